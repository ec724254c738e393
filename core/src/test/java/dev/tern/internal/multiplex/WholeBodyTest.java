package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tern.internal.http2.ErrorCode;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.file.Path;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import okhttp3.Cache;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.Buffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A body is whole, or reading it fails. */
class WholeBodyTest extends Http2Scenario {
  interface Reading {
    void read(ResponseBody body) throws IOException;
  }

  interface Ending {
    void end(Http2Peer peer) throws IOException;
  }

  static Stream<Arguments> readings() {
    return Stream.of(
        reading("bytes", ResponseBody::bytes),
        reading("string", ResponseBody::string),
        reading("byteString", ResponseBody::byteString),
        reading("byteStream", body -> body.byteStream().readAllBytes()),
        reading("charStream", body -> body.charStream().skip(Long.MAX_VALUE)),
        reading("source", body -> body.source().readAll(new Buffer())));
  }

  @ParameterizedTest
  @MethodSource("readings")
  void shortBodyFailsEveryWayOfReading(Reading reading) throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200, "content-length", "1000").data(1, new byte[400], true);

    try (Response response = await(call)) {
      assertThatThrownBy(() -> reading.read(response.body()))
          .isInstanceOf(ProtocolException.class)
          .hasMessageContainingAll("127.0.0.1:" + server.port(), "400 of 1000 bytes");
    }
    assertStillCarriesCalls(peer);
  }

  static Stream<Arguments> endings() {
    return Stream.of(
        ending("10", "4 of 10", peer -> peer.trailers(1, "a", "b")),
        ending("6", "longer than", peer -> peer.end(1, "more")),
        ending("4", "longer than", peer -> peer.end(1, "more")),
        ending("10", "reset: NO_ERROR", peer -> peer.reset(1, ErrorCode.NO_ERROR)),
        ending(null, "reset: NO_ERROR", peer -> peer.reset(1, ErrorCode.NO_ERROR)),
        ending("4", "reset: INTERNAL_ERROR", peer -> peer.reset(1, ErrorCode.INTERNAL_ERROR)),
        ending(null, "closed the connection", peer -> peer.sync().socket().close()),
        ending(null, "lost the connection", peer -> peer.sync().socket().reset()),
        ending(null, "second status", peer -> peer.head(1, 502)),
        ending(null, "second status", peer -> peer.headOnly(1, 502)));
  }

  @ParameterizedTest
  @MethodSource("endings")
  void bodyThatEndsBadlyFails(String length, String reason, Ending ending) throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    String[] fields = length == null ? new String[0] : new String[] {"content-length", length};
    peer.head(peer.readHead().stream(), 200, fields).data(1, "part");
    Response response = await(call);
    Future<String> body = inBackground(response.body()::string);
    ending.end(peer);

    assertFails(body).hasStackTraceContaining(reason);
  }

  @Test
  void lengthWithNoBodyAtAllFails() throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = accept();
    peer.headOnly(peer.readHead().stream(), 200, "content-length", "7");

    assertFails(call).hasMessageContaining("0 of 7 bytes");
  }

  @Test
  void bodyOfTheDeclaredLengthMayEndInAResetWithoutError() throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200, "content-length", "5", "content-length", "5");
    peer.data(1, "whole").reset(1, ErrorCode.NO_ERROR);

    assertThat(await(call)).isEqualTo("whole");
  }

  @Test
  void wholeResponseOutlivesItsConnection() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept().answer("whole");
    peer.socket().shutdownOutput();
    peer.awaitHangUp();

    assertThat(await(call).body().string()).isEqualTo("whole");
  }

  @Test
  void shortBodyIsNotCached(@TempDir Path folder) throws Exception {
    try (Cache cache = new Cache(folder.toFile(), MIB)) {
      configure(builder -> builder.cache(cache));
      Future<String> call = text(get());
      Http2Peer peer = accept();
      peer.head(
          peer.readHead().stream(), 200, "content-length", "9", "cache-control", "max-age=99");
      peer.end(1, "part");

      assertFails(call).hasMessageContaining("4 of 9");
      assertStillCarriesCalls(peer);
    }
  }

  private static Arguments reading(String name, Reading reading) {
    return arguments(named(name, reading));
  }

  private static Arguments ending(String length, String reason, Ending ending) {
    return arguments(length, reason, ending);
  }
}
