package mockwebserver3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import javax.net.ssl.SSLHandshakeException;
import mockwebserver3.SocketEffect.CloseSocket;
import mockwebserver3.SocketEffect.CloseStream;
import mockwebserver3.SocketEffect.ShutdownConnection;
import mockwebserver3.SocketEffect.Stall;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class FaultsTest extends Fixture {
  private interface Moment
      extends BiFunction<MockResponse.Builder, SocketEffect, MockResponse.Builder> {}

  static List<Arguments> faults() {
    Map<String, Moment> moments =
        Map.of(
            "request body", MockResponse.Builder::onRequestBody,
            "response start", MockResponse.Builder::onResponseStart,
            "response body", MockResponse.Builder::onResponseBody);
    Map<String, SocketEffect> effects =
        Map.of(
            "close", new CloseSocket(),
            "half close", new CloseSocket(false, false, true),
            "reset", new CloseStream(2),
            "shutdown", ShutdownConnection.INSTANCE);
    List<Arguments> all = new ArrayList<>();
    for (Wire wire : Wire.values()) {
      all.add(Arguments.of(wire, reply("lost").onRequestStart(new CloseSocket())));
      moments.forEach(
          (when, moment) ->
              effects.forEach(
                  (what, effect) ->
                      all.add(
                          Arguments.of(
                              wire,
                              Named.of(
                                  what + " at " + when, moment.apply(reply("lost"), effect))))));
    }
    return all;
  }

  @ParameterizedTest
  @MethodSource("faults")
  void faultFailsOneCallAndUsesUpItsResponse(Wire wire, MockResponse.Builder faulty)
      throws IOException {
    start(wire);
    server.enqueue(faulty.build());
    server.enqueue(reply("next").build());

    assertThatIOException()
        .isThrownBy(() -> post("abcdef"))
        .isNotInstanceOf(InterruptedIOException.class);
    assertThat(get()).isEqualTo("next");
  }

  @ParameterizedTest
  @EnumSource(names = {"HTTP_1", "H2C"})
  void stallLastsUntilTheClientGivesUp(Wire wire) throws Exception {
    start(wire);
    OkHttpClient patient = client;
    server.enqueue(reply("abcd").onResponseBody(Stall.INSTANCE).build());
    server.enqueue(reply("never").onResponseStart(Stall.INSTANCE).build());

    try (Response response = patient.newCall(request().build()).execute()) {
      assertThat(response.body().source().readUtf8(2)).isEqualTo("ab");
      client = patient.newBuilder().readTimeout(Duration.ofMillis(200)).build();
      assertThatThrownBy(this::get).isInstanceOf(InterruptedIOException.class);
      server.close();
      assertThatIOException().isThrownBy(() -> response.body().string());
    }
  }

  @Test
  void throttleOfNoBytesStalls() throws IOException {
    start(Wire.HTTP_1);
    server.enqueue(reply("never").throttleBody(0, 1, TimeUnit.NANOSECONDS).build());
    client = client.newBuilder().readTimeout(Duration.ofMillis(200)).build();

    assertThatThrownBy(this::get).isInstanceOf(InterruptedIOException.class);
  }

  @Test
  void stallAtTheStartReadsNothing() throws Exception {
    start(Wire.HTTP_1);
    server.enqueue(reply("never").onRequestStart(Stall.INSTANCE).build());
    client = client.newBuilder().readTimeout(Duration.ofMillis(200)).build();

    assertThatThrownBy(() -> post("abc")).isInstanceOf(InterruptedIOException.class);
    assertThat(server.takeRequest().getRequestLine()).isEqualTo("GET / HTTP/1.1");
  }

  @Test
  void resetCarriesItsCodeAndSparesTheConnection() throws Exception {
    start(Wire.H2C);
    server.enqueue(reply("").onRequestStart(new CloseStream(11)).build());
    server.enqueue(reply("next").build());

    assertThatIOException().isThrownBy(this::get).withMessageContaining("ENHANCE_YOUR_CALM");
    assertThat(get()).isEqualTo("next");
    assertThat(server.getRequestCount()).isEqualTo(2);
  }

  @Test
  void goAwayAtTheEndMovesTheClientToANewConnection() throws Exception {
    start(Wire.H2);
    server.enqueue(reply("last").onResponseEnd(ShutdownConnection.INSTANCE).build());
    server.enqueue(reply("next").build());

    assertThat(List.of(get(), get())).containsExactly("last", "next");
    server.takeRequest();
    assertThat(server.takeRequest().getConnectionIndex()).isEqualTo(1);
  }

  @Test
  void handshakeFailsOnce() throws IOException {
    start(Wire.H2);
    server.enqueue(reply("").failHandshake().build());
    server.enqueue(reply("next").build());

    assertThatThrownBy(this::get).isInstanceOf(SSLHandshakeException.class);
    assertThat(get()).isEqualTo("next");
  }

  private static RequestBody chunks(int count) {
    return new RequestBody() {
      @Override
      public MediaType contentType() {
        return null;
      }

      @Override
      public void writeTo(BufferedSink sink) throws IOException {
        for (int i = 0; i < count; i++) {
          sink.write(new byte[8192]);
        }
      }
    };
  }

  @ParameterizedTest
  @EnumSource(names = {"HTTP_1", "H2C"})
  void bodyOfUnknownLengthIsCutAfterItsFirstByte(Wire wire) throws Exception {
    start(wire);
    server.enqueue(reply("").onRequestBody(new CloseSocket()).build());

    assertThatIOException().isThrownBy(() -> text(request().post(chunks(2))));
    assertThat(server.takeRequest().getBodySize()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource
  void earlyAnswerReachesAClientThatIsStillSending(Wire wire) throws Exception {
    start(wire);
    server.enqueue(reply("too large").code(413).doNotReadRequestBody().build());

    assertThat(text(request().post(chunks(256)))).isEqualTo("too large");
    assertThat(server.takeRequest().getBody()).isNull();
  }

  @Test
  void unreadRequestBodyClosesTheConnection() throws Exception {
    start(Wire.HTTP_1);
    server.enqueue(reply("").doNotReadRequestBody().build());

    try (Socket raw = new Socket(server.getSocketAddress().getAddress(), server.getPort())) {
      OutputStream out = raw.getOutputStream();
      out.write("POST / HTTP/1.1\r\nContent-Length: 268435456\r\n\r\n".getBytes(UTF_8));
      assertThatIOException()
          .isThrownBy(
              () -> {
                for (int i = 0; i < 4096; i++) {
                  out.write(new byte[65_536]);
                }
              });
    }
  }
}
