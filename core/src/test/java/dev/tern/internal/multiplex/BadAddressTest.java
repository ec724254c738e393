package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Settings;
import dev.tern.testing.Loopback;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SilentPort;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A host whose first address speaks HTTP/2 and fails, and whose second is healthy. */
class BadAddressTest extends Http2Scenario {
  interface Fault {
    void meet(Http2Peer peer, int stream) throws IOException;
  }

  @AutoClose
  private final ScriptedServer bad = new ScriptedServer(Loopback.address(2), server.port(), null);

  @Override
  Request.Builder get() {
    return new Request.Builder().url(server.url("two.test", "/"));
  }

  private void failEveryStream(Fault fault) {
    configure(
        builder ->
            builder
                .fastFallback(false)
                .dns(host -> List.of(Loopback.address(2), Loopback.ADDRESS)));
    bad.onEveryConnection(
        socket -> {
          Http2Peer peer = new Http2Peer(socket).greet(Settings.NONE);
          while (true) {
            fault.meet(peer, peer.readHead().stream());
          }
        });
  }

  static Stream<Named<Fault>> faultsBeforeAnAnswer() {
    return Stream.of(
        named("refuses", (peer, id) -> peer.reset(id, ErrorCode.REFUSED_STREAM)),
        named("resets", (peer, id) -> peer.reset(id, ErrorCode.INTERNAL_ERROR)),
        named("asks for calm", (peer, id) -> peer.reset(id, ErrorCode.ENHANCE_YOUR_CALM)),
        named("goes away", (peer, id) -> peer.goAway(0, ErrorCode.NO_ERROR)),
        named("babbles", (peer, id) -> peer.socket().write("not a frame at all")),
        named("hangs up", (peer, id) -> peer.socket().close()));
  }

  @ParameterizedTest
  @MethodSource("faultsBeforeAnAnswer")
  void getMovesToTheSecondAddress(Fault fault) throws Exception {
    failEveryStream(fault);
    Future<String> call = text(get());
    Http2Peer healthy = accept().answer("ok");

    assertThat(await(call)).isEqualTo("ok");
    healthy.goAway(1, ErrorCode.NO_ERROR).awaitHangUp();
    assertNextCallDials();
    assertThat(bad.connectionCount()).isOne();
  }

  static Stream<Named<Fault>> faultsThatFailACall() {
    return Stream.of(
        named("answers only pings", (peer, id) -> peer.answerPing()),
        named("stalls in the body", (peer, id) -> peer.head(id, 200).answerPing()),
        named(
            "cuts the body", (peer, id) -> peer.head(id, 200, "content-length", "9").end(id, "a")),
        named("gives no status", (peer, id) -> peer.trailers(id, "a", "b")));
  }

  @ParameterizedTest
  @MethodSource("faultsThatFailACall")
  void nextCallGoesToTheSecondAddress(Fault fault) throws Exception {
    failEveryStream(fault);
    OkHttpClient hasty = client.newBuilder().readTimeout(Duration.ofMillis(500)).build();
    assertFails(text(hasty.newCall(get().build())));

    assertNextCallDials();
  }

  @Test
  void refusedRequestGoesBackWhenTheOtherAddressIsSilent() throws Exception {
    try (SilentPort unused = new SilentPort(Loopback.address(3), server.port())) {
      configure(builder -> builder.dns(host -> List.of(Loopback.address(3), Loopback.ADDRESS)));
      Future<String> call = text(post("order"));
      Http2Peer busy = accept();
      busy.reset(busy.readHead().stream(), ErrorCode.REFUSED_STREAM);
      accept().answer("ok");

      assertThat(await(call)).isEqualTo("ok");
    }
  }

  @Test
  void addressThatStartsRefusingAfterItHasWorkedIsLeft() throws Exception {
    failEveryStream(
        (peer, id) -> {
          if (id == 1) {
            peer.respond(id, "once");
          } else {
            peer.reset(id, ErrorCode.REFUSED_STREAM);
          }
        });
    assertThat(await(text(get()))).isEqualTo("once");

    assertNextCallDials();
  }
}
