package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.multiplex.Http2Peer.Data;
import dev.tern.internal.multiplex.Http2Peer.Reset;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import okhttp3.Calls;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers that answer before the request has ended. */
class EarlyResponseTest extends Http2Scenario {
  @Test
  void refusalEndsAnUploadThatWaitsForCredit() throws Exception {
    Future<Response> call = response(endlessPost());
    Http2Peer peer = accept();
    peer.readBytes(peer.readHead().stream(), Settings.DEFAULT_WINDOW);
    peer.head(1, 413);

    try (Response response = await(call)) {
      assertThat(response.code()).isEqualTo(413);
      peer.end(1, "too large");
      assertThat(response.body().string()).isEqualTo("too large");
    }
    // END_STREAM would tell the server that it had the whole body.
    assertThat(peer.sync().unclaimed()).containsExactly(new Reset(1, ErrorCode.CANCEL));
    assertStillCarriesCalls(peer);
  }

  @Test
  void refusalEndsAnUploadThatFillsTheSocket() throws Exception {
    Http2Peer peer = pooledWithHugeWindows();
    Future<Response> call = response(endlessPost());
    peer.headOnly(peer.readHead().stream(), 413);

    assertThat(await(call).code()).isEqualTo(413);
  }

  @Test
  void refusalIsReturnedThoughTheServerHangsUpBehindIt() throws Exception {
    Future<String> call = text(endlessPost());
    Http2Peer peer = accept();
    peer.readBytes(peer.readHead().stream(), Settings.DEFAULT_WINDOW);
    peer.head(1, 413).end(1, "too large").socket().close();

    assertThat(await(call)).isEqualTo("too large");
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_ERROR", "CANCEL"})
  void wholeResponseSurvivesTheResetThatStopsTheUpload(ErrorCode code) throws Exception {
    Future<String> call = text(endlessPost());
    accept().answer("enough").reset(1, code);

    assertThat(await(call)).isEqualTo("enough");
  }

  @Test
  void wholeResponseSurvivesTheTimeoutOfAnUploadThatGetsNoCredit() throws Exception {
    Http2Peer peer = pooled();
    configure(builder -> builder.writeTimeout(Duration.ofSeconds(1)));
    Future<String> call = text(endlessPost());
    peer.answer("enough");

    assertThat(await(call)).isEqualTo("enough");
    assertThat(peer.read(Reset.class)).isEqualTo(new Reset(3, ErrorCode.CANCEL));
    assertThat(peer.unclaimed()).noneMatch(frame -> frame instanceof Data data && data.end());
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 413, 503})
  void uploadGoesOnForAServerThatEndsItsRefusalOnlyAfterIt(int status) throws Exception {
    byte[] body = randomBytes(4 * MIB);
    Future<String> call = text(post(body));
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), status).sync().allow(1, body.length);

    assertThat(peer.readBody(1)).isEqualTo(body);
    peer.end(1, "the reason");
    assertThat(await(call)).isEqualTo("the reason");
  }

  @Test
  void uploadGoesOnUntilARefusalsStreamEnds() throws Exception {
    Future<String> call = text(post(new byte[MIB]));
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 400, "content-length", "3").data(1, "bad").sync();
    peer.allow(1, MIB).readBody(1);
    peer.end(1, "");

    assertThat(await(call)).isEqualTo("bad");
  }

  @Test
  void duplexRequestStaysOpenAfterARefusal() throws Exception {
    CompletableFuture<BufferedSink> sink = new CompletableFuture<>();
    Future<Response> call = response(duplex(sink));
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 403);
    Response response = await(call);
    await(sink).writeUtf8("please").close();
    peer.end(1, peer.readText(1));

    assertThat(response.body().string()).isEqualTo("please");
  }

  @Test
  void duplexSinkThatFailsAndIsClosedThrowsAnIoException() throws Exception {
    CompletableFuture<BufferedSink> handedOver = new CompletableFuture<>();
    launch(duplex(handedOver));
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200).reset(1, ErrorCode.REFUSED_STREAM).sync();

    assertFails(
            inBackground(
                () -> {
                  try (BufferedSink sink = await(handedOver)) {
                    sink.writeUtf8("a").flush();
                  }
                  return null;
                }))
        .hasMessage("stream was reset: REFUSED_STREAM");
  }

  @Test
  void bodyWaitsForContinue() throws Exception {
    Future<String> call = text(post("order").header("Expect", "100-continue"));
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 100);

    assertThat(peer.readText(1)).isEqualTo("order");
    peer.respond(1, "ok");
    assertThat(await(call)).isEqualTo("ok");
  }

  @Test
  void bodyGoesAnywayWhenExpectIsIgnored() throws Exception {
    Future<String> call = text(post("order").header("Expect", "100-continue"));
    Http2Peer peer = accept();

    assertThat(peer.readText(peer.readHead().stream())).isEqualTo("order");
    peer.head(1, 100).respond(1, "ok");
    assertThat(await(call)).isEqualTo("ok");
  }

  @Test
  void bodyFollowsAHeadThatCameInPlaceOfContinueAndHasNoEnd() throws Exception {
    Future<String> call = text(post("order").header("Expect", "100-continue"));
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200).end(1, peer.readText(1));

    assertThat(await(call)).isEqualTo("order");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 417})
  void finalAnswerToExpectKeepsTheBodyBack(int status) throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(post("order").header("Expect", "100-continue"));
    peer.head(peer.readHead().stream(), status).end(3, "no need");

    assertThat(await(call)).isEqualTo("no need");
    assertThat(peer.sync().unclaimed()).containsExactly(new Reset(3, ErrorCode.CANCEL));
  }

  @Test
  void bodyThatThrowsIsNeverEnded() throws Exception {
    Http2Peer peer = pooled();
    RequestBody broken =
        Calls.streamed(
            -1,
            false,
            sink -> {
              sink.writeUtf8("half").flush();
              throw new IOException("the disk failed");
            });

    assertFails(text(get().post(broken))).hasMessage("the disk failed");
    assertThat(peer.read(Reset.class)).isEqualTo(new Reset(3, ErrorCode.CANCEL));
    assertThat(peer.unclaimed()).noneMatch(frame -> frame instanceof Data data && data.end());
  }
}
