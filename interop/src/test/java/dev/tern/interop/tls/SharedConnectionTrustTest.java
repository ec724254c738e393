package dev.tern.interop.tls;

import static dev.tern.testing.TestCertificates.authority;
import static dev.tern.testing.TestCertificates.leaf;
import static dev.tern.testing.TestCertificates.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.Identity;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import mockwebserver3.MockWebServer;
import mockwebserver3.QueueDispatcher;
import mockwebserver3.junit5.StartStop;
import okhttp3.CertificatePinner;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.tls.HandshakeCertificates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An open HTTP/2 connection gives no call more trust than its own handshake would. */
class SharedConnectionTrustTest {
  @StartStop private final MockWebServer server = new MockWebServer();

  private final HandshakeCertificates trust =
      new HandshakeCertificates.Builder()
          .addTrustedCertificate(authority().certificate())
          .addInsecureHost("dev.test")
          .build();
  private final OkHttpClient client =
      new OkHttpClient.Builder()
          .dns(host -> List.of(InetAddress.getLoopbackAddress()))
          .sslSocketFactory(trust.sslSocketFactory(), trust.trustManager())
          .build();

  private void serve(Identity identity) {
    server.useHttps(identity.sslContext().getSocketFactory());
    ((QueueDispatcher) server.getDispatcher()).setFailFast(true);
  }

  /** Returns the index of the connection that carried the call. */
  private int get(OkHttpClient with, String host) throws IOException, InterruptedException {
    HttpUrl url = server.url("/").newBuilder().host(host).build();
    with.newCall(new Request.Builder().url(url).build()).execute().close();
    return server.takeRequest().getConnectionIndex();
  }

  @Test
  void validCertificateCarriesAllItsHosts() throws Exception {
    serve(leaf("dev.test", "bank.test"));

    assertThat(List.of(get(client, "dev.test"), get(client, "bank.test"))).containsExactly(0, 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void waiverStaysWithItsHost(boolean signedButExpired) throws Exception {
    var bad = named("bad").hosts("dev.test", "bank.test");
    serve((signedButExpired ? bad.signedBy(authority()).expired() : bad).build());
    get(client, "dev.test");

    assertThatThrownBy(() -> get(client, "bank.test")).isInstanceOf(SSLHandshakeException.class);
    assertThat(server.getRequestCount()).isEqualTo(1);
  }

  @Test
  void pinsHoldOnConnectionsThatWereOpenedWithoutThem() throws Exception {
    serve(leaf("dev.test", "bank.test"));
    CertificatePinner pins =
        new CertificatePinner.Builder().add("bank.test", leaf("x").pin()).build();
    OkHttpClient pinning = client.newBuilder().certificatePinner(pins).build();
    get(client, "bank.test");
    get(pinning, "dev.test");

    assertThatThrownBy(() -> get(pinning, "bank.test"))
        .isInstanceOf(SSLPeerUnverifiedException.class);
    assertThat(server.getRequestCount()).isEqualTo(2);
  }
}
