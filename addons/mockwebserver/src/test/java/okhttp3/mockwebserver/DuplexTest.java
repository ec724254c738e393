package okhttp3.mockwebserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import okhttp3.Headers;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.internal.duplex.MwsDuplexAccess;
import okhttp3.internal.http2.ErrorCode;
import okhttp3.internal.http2.Http2Stream;
import okhttp3.internal.http2.Settings;
import okhttp3.mockwebserver.internal.duplex.MockDuplexResponseBody;
import okio.BufferedSink;
import okio.Okio;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Duplex bodies and HTTP/2 settings. */
class DuplexTest {
  private static final List<Protocol> H2C = List.of(Protocol.H2_PRIOR_KNOWLEDGE);

  private final MockWebServer server = new MockWebServer();
  private final OkHttpClient client = new OkHttpClient.Builder().protocols(H2C).build();
  private BufferedSink upload;

  @BeforeEach
  void useHttp2() {
    server.setProtocols(H2C);
  }

  @AfterEach
  void close() throws IOException {
    server.close();
  }

  @Test
  void scriptTakesTurnsWithTheClient() throws IOException {
    MockDuplexResponseBody script =
        new MockDuplexResponseBody()
            .receiveRequest("é")
            .sendResponse("1")
            .receiveRequest("b")
            .sendResponse("2")
            .exhaustRequest()
            .exhaustResponse();
    server.enqueue(new MockResponse().setBody(script).setTrailers(Headers.of("status", "0")));

    try (Response response = openDuplex()) {
      upload.writeUtf8("é").flush();
      assertThat(response.body().source().readUtf8(1)).isEqualTo("1");
      upload.writeUtf8("b").close();
      assertThat(response.body().source().readUtf8()).isEqualTo("2");
      assertThat(response.trailers().get("status")).isEqualTo("0");
    }
    script.awaitSuccess();
  }

  @Test
  void scriptReportsTheStepThatFailed() throws IOException {
    MockDuplexResponseBody script = new MockDuplexResponseBody().receiveRequest("a");
    MockResponse scripted = new MockResponse();
    MwsDuplexAccess.instance.setBody(scripted, script);
    server.enqueue(scripted);

    try (Response unused = openDuplex()) {
      upload.writeUtf8("b").flush();
      assertThatThrownBy(script::awaitSuccess).hasMessageEndingWith("expected:<a> but was:<b>");
    }
  }

  @Test
  void scriptResetsTheStream() throws IOException {
    MockDuplexResponseBody script =
        new MockDuplexResponseBody().receiveRequest("a").cancelStream(ErrorCode.ENHANCE_YOUR_CALM);
    server.enqueue(new MockResponse().setBody(script));

    try (Response response = openDuplex()) {
      upload.writeUtf8("a").flush();
      assertThatIOException()
          .isThrownBy(response.body()::string)
          .withMessage("stream was reset: ENHANCE_YOUR_CALM");
    }
    script.awaitSuccess();
  }

  @Test
  void scriptNoticesACancel() throws IOException {
    MockDuplexResponseBody script = new MockDuplexResponseBody().requestIOException();
    server.enqueue(new MockResponse().setBody(script));
    var call = client.newCall(duplexRequest());

    try (Response unused = call.execute()) {
      call.cancel();
      script.awaitSuccess();
    }
  }

  @Test
  void streamOutlivesTheBodysMethod() throws IOException {
    CompletableFuture<Http2Stream> opened = new CompletableFuture<>();
    server.enqueue(new MockResponse().setBody((request, stream) -> opened.complete(stream)));

    try (Response response = openDuplex()) {
      Http2Stream stream = opened.join();
      stream.enqueueTrailers(Headers.of("status", "7"));
      Okio.buffer(stream.getSink()).writeUtf8("early").close();
      assertThat(response.body().source().readUtf8(5)).isEqualTo("early");
      upload.writeUtf8("late").close();

      assertThat(Okio.buffer(stream.getSource()).readUtf8()).isEqualTo("late");
      assertThat(response.trailers().get("status")).isEqualTo("7");
    }
  }

  @Test
  void settingsLimitTheClientsStreams() throws Exception {
    Settings one = new Settings().set(Settings.MAX_CONCURRENT_STREAMS, 1);
    server.enqueue(new MockResponse().withSettings(one).setBody((request, stream) -> {}));
    server.enqueue(new MockResponse());

    try (Response unused = openDuplex()) {
      client.newCall(new Request.Builder().url(server.url("/")).build()).execute().close();
    }

    server.takeRequest();
    assertThat(server.takeRequest().getSequenceNumber()).as("on a new connection").isZero();
  }

  @Test
  void uploadPassesThroughAnyScriptedWindow() throws Exception {
    Request post =
        new Request.Builder()
            .url(server.url("/"))
            .post(RequestBody.create(new byte[300_000]))
            .build();
    for (int window : new int[] {1000, 1 << 20, 65_535}) {
      Settings settings = new Settings().set(Settings.INITIAL_WINDOW_SIZE, window);
      server.enqueue(new MockResponse().withSettings(settings));

      client.newCall(post).execute().close();

      assertThat(server.takeRequest().getBodySize()).isEqualTo(300_000);
    }
  }

  private Response openDuplex() throws IOException {
    return client.newCall(duplexRequest()).execute();
  }

  private Request duplexRequest() {
    RequestBody duplex =
        new RequestBody() {
          @Override
          public MediaType contentType() {
            return null;
          }

          @Override
          public boolean isDuplex() {
            return true;
          }

          @Override
          public void writeTo(BufferedSink sink) {
            upload = sink;
          }
        };
    return new Request.Builder().url(server.url("/")).post(duplex).build();
  }
}
