package dev.tern.interop.tls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Loopback;
import dev.tern.testing.Nginx;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.util.List;
import javax.net.ssl.SSLSocketFactory;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What nginx sees of a handshake. */
class ServerNameTest {
  private static OkHttpClient.Builder client(SSLSocketFactory sockets) {
    return new OkHttpClient.Builder()
        .dns(host -> List.of(Loopback.ADDRESS))
        .sslSocketFactory(sockets, TestCertificates.trustManager());
  }

  @ParameterizedTest
  @ValueSource(strings = {"my_service", "my_bucket.example.test"})
  void hostWithAnUnderscoreIsNamed(String host) throws IOException {
    try (Nginx nginx =
            Nginx.builder()
                .identity(TestCertificates.leaf(host))
                .server("location / { return 200 $ssl_server_name; }")
                .start();
        OkHttpClient client = client(TestCertificates.socketFactory()).build()) {
      Request request =
          new Request.Builder().url("https://" + host + ":" + nginx.tlsPort()).build();

      assertThat(client.newCall(request).execute().body().string()).isEqualTo(host);
    }
  }

  @Test
  void wrapperThatCannotBeAskedBeforeItsHandshakeGetsHttp2() throws IOException {
    try (Nginx nginx = Nginx.start("location / { return 204; }");
        OkHttpClient client =
            client(new WrappingSockets(TestCertificates.socketFactory())).build();
        Response response =
            client.newCall(new Request.Builder().url(nginx.tlsUrl("/")).build()).execute()) {
      assertThat(response.protocol()).isEqualTo(Protocol.HTTP_2);
    }
  }
}
