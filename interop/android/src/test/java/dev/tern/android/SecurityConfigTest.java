package dev.tern.android;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import android.security.net.config.ApplicationConfig;
import android.security.net.config.CertificateSource;
import android.security.net.config.CertificatesEntryRef;
import android.security.net.config.ConfigSource;
import android.security.net.config.Domain;
import android.security.net.config.NetworkSecurityConfig;
import android.security.net.config.NetworkSecurityConfigProvider;
import android.security.net.config.Pin;
import android.security.net.config.PinSet;
import android.util.Pair;
import com.android.org.conscrypt.ct.CTLogInfo;
import com.android.org.conscrypt.ct.CTLogStoreImpl;
import dev.tern.internal.tls.ChainWitness;
import dev.tern.testing.Identity;
import dev.tern.testing.Nginx;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.security.KeyStore;
import java.security.Security;
import java.util.Base64;
import java.util.Set;
import javax.net.ssl.SSLHandshakeException;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.robolectric.util.ReflectionHelpers;
import org.robolectric.util.ReflectionHelpers.ClassParameter;

/** Two hosts have one certificate, and the network security configuration has rules for one. */
public class SecurityConfigTest extends OnAndroid {
  private final NetworkSecurityConfigProvider provider = new NetworkSecurityConfigProvider();
  private final Identity root = TestCertificates.authority();
  private final Identity stranger = TestCertificates.named("Stranger").authority().build();
  private Nginx nginx;

  /** Android parses its Certificate Transparency logs in native code, which Robolectric lacks. */
  @Before
  public void knowNoLogs() {
    ReflectionHelpers.setStaticField(CTLogStoreImpl.class, "defaultFallbackLogs", new CTLogInfo[0]);
  }

  @Before
  public void startServer() {
    nginx =
        Nginx.builder()
            .identity(TestCertificates.leaf("open.test", "strict.test"))
            .server("location / { return 200 $connection; }")
            .start();
  }

  @After
  public void stopServer() {
    Security.removeProvider(provider.getName());
    if (nginx != null) {
      nginx.close();
    }
  }

  @Test
  public void aSharedConnectionDoesNotSkipThePins() throws Exception {
    assertStrictHostIsRefused(
        clientWith(trusting(root).setPinSet(pinOf(stranger))), "Pin verification failed");
  }

  @Test
  public void aSharedConnectionDoesNotSkipTheAnchors() throws Exception {
    assertStrictHostIsRefused(clientWith(trusting(stranger)), "Trust anchor");
  }

  @Test
  public void aWrappedTrustManagerDoesNotHideThePins() throws Exception {
    OkHttpClient plain = clientWith(trusting(root).setPinSet(pinOf(stranger)));
    OkHttpClient wrapped =
        loopbackClient()
            .sslSocketFactory(
                plain.sslSocketFactory(), ChainWitness.around(plain.x509TrustManager()))
            .build();

    assertStrictHostIsRefused(wrapped, "Pin verification failed");
  }

  @Test
  public void aHostWhosePinsMatchSharesTheConnection() throws Exception {
    OkHttpClient client = clientWith(trusting(root).setPinSet(pinOf(root)));

    assertThat(connectionTo(client, "open.test")).isEqualTo(connectionTo(client, "strict.test"));
  }

  private void assertStrictHostIsRefused(OkHttpClient client, String reason) throws IOException {
    connectionTo(client, "open.test");

    assertThatThrownBy(() -> connectionTo(client, "strict.test"))
        .isInstanceOf(SSLHandshakeException.class)
        .hasMessageContaining(reason);
  }

  /** Returns the number that nginx gave the connection. */
  private String connectionTo(OkHttpClient client, String host) throws IOException {
    Request request = new Request.Builder().url("https://" + host + ":" + nginx.tlsPort()).build();
    try (Response response = client.newCall(request).execute()) {
      assertThat(response.protocol()).isEqualTo(Protocol.HTTP_2);
      return response.body().string();
    }
  }

  /** Installs a configuration as Android does when an app starts, and returns a default client. */
  private OkHttpClient clientWith(NetworkSecurityConfig.Builder strictHost) throws Exception {
    NetworkSecurityConfig base = trusting(root).build();
    ApplicationConfig.setDefaultInstance(
        new ApplicationConfig(
            new ConfigSource() {
              @Override
              public Set<Pair<Domain, NetworkSecurityConfig>> getPerDomainConfigs() {
                return Set.of(Pair.create(new Domain("strict.test", false), strictHost.build()));
              }

              @Override
              public NetworkSecurityConfig getDefaultConfig() {
                return base;
              }
            }));
    Security.insertProviderAt(provider, 1);
    return loopbackClient().build();
  }

  private static NetworkSecurityConfig.Builder trusting(Identity anchor) throws Exception {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setCertificateEntry("anchor", anchor.certificate());
    CertificateSource source =
        ReflectionHelpers.callConstructor(
            Class.forName("android.security.net.config.KeyStoreCertificateSource")
                .asSubclass(CertificateSource.class),
            ClassParameter.from(KeyStore.class, store));
    return new NetworkSecurityConfig.Builder()
        .addCertificatesEntryRef(new CertificatesEntryRef(source, false));
  }

  private static PinSet pinOf(Identity identity) {
    byte[] digest = Base64.getDecoder().decode(identity.pin().substring("sha256/".length()));
    return new PinSet(Set.of(new Pin("SHA-256", digest)), Long.MAX_VALUE);
  }
}
