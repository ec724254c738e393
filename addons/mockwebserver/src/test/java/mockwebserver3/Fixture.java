package mockwebserver3;

import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;

/** A server, and a Tern client that never retries. */
abstract class Fixture {
  /** The ways that a client can reach the server. */
  enum Wire {
    HTTP_1,
    HTTPS_1,
    H2C,
    H2
  }

  final MockWebServer server = new MockWebServer();

  OkHttpClient client =
      new OkHttpClient.Builder()
          .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
          .readTimeout(Duration.ofSeconds(30))
          .writeTimeout(Duration.ofSeconds(30))
          .retryOnConnectionFailure(false)
          .build();

  void start(Wire wire) throws IOException {
    if (wire == Wire.HTTPS_1 || wire == Wire.H2) {
      server.useHttps(TestCertificates.localhost().sslContext().getSocketFactory());
      server.setProtocolNegotiationEnabled(wire == Wire.H2);
    } else if (wire == Wire.H2C) {
      server.setProtocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE));
      client = client.newBuilder().protocols(server.getProtocols()).build();
    }
    server.start();
  }

  static MockResponse.Builder reply(String body) {
    return new MockResponse.Builder().body(body);
  }

  Request.Builder request() {
    return new Request.Builder().url(server.url("/"));
  }

  String get() throws IOException {
    return text(request());
  }

  String post(String body) throws IOException {
    return text(request().post(RequestBody.create(ByteString.encodeUtf8(body), null)));
  }

  String text(Request.Builder request) throws IOException {
    try (Response response = client.newCall(request.build()).execute()) {
      return response.body().string();
    }
  }

  @AfterEach
  void closeBothEnds() {
    server.close();
    client.connectionPool().evictAll();
  }
}
