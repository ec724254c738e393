package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.multiplex.Http2Peer.GoAway;
import dev.tern.internal.multiplex.Http2Peer.Head;
import dev.tern.internal.multiplex.Http2Peer.Reset;
import dev.tern.internal.text.HeaderBytes;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import okhttp3.Headers;
import okhttp3.Protocol;
import okhttp3.Response;
import okio.BufferedSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests and responses that go well. */
class ExchangeTest extends Http2Scenario {
  @Test
  void requestHasOkHttpsFieldsInOkHttpsOrder() throws Exception {
    launch(
        post("hi")
            .url(server.url("/a?b#c"))
            .header("X-A", "b")
            .header("TE", "gzip")
            .header("Keep-Alive", "timeout=5")
            .header("Host", "h.example")
            .header("User-Agent", "test"));
    Http2Peer peer = accept();

    assertThat(String.join(" ", peer.readHead().fields()))
        .isEqualTo(
            ":method POST :path /a?b :authority h.example :scheme http"
                + " x-a b user-agent test content-length 2 accept-encoding gzip");
    assertThat(peer.readText(1)).isEqualTo("hi");
    assertThat(peer.clientSettings().get(Settings.ENABLE_PUSH, 1)).isZero();
  }

  @Test
  void responseHasItsHeadersBodyAndTrailers() throws Exception {
    Future<Response> call = response(get().header("TE", "trailers"));
    Http2Peer peer = accept();
    Head request = peer.readHead();
    peer.head(1, 103, "link", "</a>").head(1, 201, "a", " b ", "connection", "close");
    peer.data(1, "one ").data(1, "two").trailers(1, "grpc-status", "0");

    assertThat(request.end()).isTrue();
    assertThat(request.get("te")).isEqualTo("trailers");
    try (Response response = await(call)) {
      assertThat(response.protocol()).isEqualTo(Protocol.H2_PRIOR_KNOWLEDGE);
      assertThat(response.code()).isEqualTo(201);
      assertThat(response.message()).isEmpty();
      assertThat(response.headers()).isEqualTo(Headers.of("a", "b"));
      assertThat(response.body().source().readUtf8()).isEqualTo("one two");
      assertThat(response.trailers()).isEqualTo(Headers.of("grpc-status", "0"));
    }
    assertThat(peer.sync().unclaimed()).isEmpty();
  }

  @Test
  void trailersFollowAnEmptyBodyOfDeclaredLength() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200, "content-length", "0");

    try (Response response = await(call)) {
      peer.trailers(1, "grpc-status", "5");
      assertThat(response.trailers()).isEqualTo(Headers.of("grpc-status", "5"));
    }
  }

  @Test
  void requestLeavesACrowdedConnectionThoughNoOtherFollowsIt() throws Exception {
    Http2Peer peer = pooled();
    for (int unanswered = 0; unanswered < 30; unanswered++) {
      launch(get());
      peer.readHead();
    }

    assertStillCarriesCalls(peer);
  }

  @Test
  void responsesComeInAnyOrderAndInterleaved() throws Exception {
    Http2Peer peer = pooled();
    Future<String> a = text(get());
    int first = peer.readHead().stream();
    Future<String> b = text(get());
    int second = peer.readHead().stream();

    peer.head(second, 200).head(first, 200).data(first, "a").data(second, "b").end(second, "B");
    assertThat(await(b)).isEqualTo("bB");
    peer.end(first, "A");
    assertThat(await(a)).isEqualTo("aA");
  }

  @Test
  void largeHeadersTravelInContinuationFrames() throws Exception {
    String large = "~".repeat(100_000);
    Future<Response> call = response(get().header("large", large));
    Http2Peer peer = accept();

    assertThat(peer.readHead().get("large")).isEqualTo(large);
    peer.headOnly(1, 200, "large", large);
    assertThat(await(call).header("large")).isEqualTo(large);
  }

  @Test
  void byteThatIsNotUtf8GoesBackAsItCame() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.readHead();
    byte[] block = {(byte) 0x88, 0x0F, 0x13, 1, (byte) 0xE4}; // 200, and an etag of one byte.
    peer.send(f -> f.frame(Frames.HEADERS, Frames.END_HEADERS | Frames.END_STREAM, 1, block));

    launch(get().header("If-None-Match", await(call).header("ETag")));
    assertThat(HeaderBytes.encode(peer.readHead().get("if-none-match"))).containsExactly(0xE4);
  }

  @ParameterizedTest
  @CsvSource({"GET, 204", "GET, 304", "HEAD, 200"})
  void responseThatCanHaveNoBodyHasNone(String method, int status) throws Exception {
    Future<String> call = text(get().method(method, null));
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), status, "content-length", "5");

    assertThat(await(call)).isEmpty();
    assertStillCarriesCalls(peer.end(1, "stray"));
  }

  @Test
  void duplexBodiesTakeTurns() throws Exception {
    CompletableFuture<BufferedSink> sink = new CompletableFuture<>();
    Future<Response> call = response(duplex(sink));
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200);

    try (Response response = await(call)) {
      for (String word : List.of("one", "two")) {
        await(sink).writeUtf8(word).flush();
        peer.data(1, peer.readBytes(1, 3), false);
        assertThat(response.body().source().readUtf8(3)).isEqualTo(word);
      }
      await(sink).close();
      assertThat(peer.readBody(1)).isEmpty();
      peer.trailers(1, "done", "yes");
      assertThat(response.trailers().get("done")).isEqualTo("yes");
    }
    assertStillCarriesCalls(peer);
  }

  @Test
  void duplexRequestOutlivesItsResponse() throws Exception {
    CompletableFuture<BufferedSink> sink = new CompletableFuture<>();
    Future<String> call = text(duplex(sink));
    Http2Peer peer = accept().answer("early");
    assertThat(await(call)).isEqualTo("early");

    await(sink).writeUtf8("late").close();
    assertThat(peer.readText(1)).isEqualTo("late");
  }

  @Test
  void closingAnUnfinishedBodyCancelsOnlyItsStream() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200).data(1, "part");
    await(call).close();

    assertThat(peer.read(Reset.class)).isEqualTo(new Reset(1, ErrorCode.CANCEL));
    // What was in flight still counts for the header table.
    assertStillCarriesCalls(peer.data(1, "more").trailers(1, "late", "field"));
  }

  @Test
  void unknownFramesAndSettingsArePassedOver() throws Exception {
    Http2Peer peer = pooled(Settings.NONE.with(0x4A4A, 7).with(Settings.HEADER_TABLE_SIZE, 0));
    peer.send(frames -> frames.frame(0x2A, 0xFF, 99, new byte[20]));
    peer.send(frames -> frames.frame(Frames.PRIORITY, 0, 101, new byte[5]));

    assertStillCarriesCalls(peer);
  }

  @Test
  void evictedConnectionSaysGoodbye() throws Exception {
    Http2Peer peer = pooled();
    client.connectionPool().evictAll();

    assertThat(peer.awaitHangUp().unclaimed()).containsExactly(new GoAway(ErrorCode.NO_ERROR, ""));
  }
}
