package dev.tern.interop.differential;

import static dev.tern.testing.TestCertificates.authority;
import static dev.tern.testing.TestCertificates.leaf;
import static dev.tern.testing.TestCertificates.named;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Identity;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import okhttp3.Call;
import okhttp3.CertificatePinner;
import okhttp3.ConnectionSpec;
import okhttp3.EventListener;
import okhttp3.Handshake;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.TlsVersion;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A TLS call offers, reports and throws what OkHttp's does. Only the messages say more. */
class TlsCallsDifferentialTest {
  private static final String HOST = "api.example.test";

  private static Arguments row(String name, Identity server, String policy) {
    return Arguments.of(Named.of(name, server), policy);
  }

  static Stream<Arguments> calls() {
    Identity good = leaf(HOST);
    Identity issuer = named("middle").authority().signedBy(authority()).build();
    Identity chained = named("api").hosts(HOST).signedBy(issuer).build();
    return Stream.of(
        row("good", good, "modern"),
        row("good", good, "restricted"),
        row("good", good, "no extensions"),
        row("good", good, "fallback"),
        row("good", good, "unsuitable"),
        row("chained", chained, authority().pin()),
        row("unpinned", good, issuer.pin()),
        row("appended", good.presenting(issuer.certificate()), issuer.pin()),
        row("no intermediate", chained.presenting(), "modern"),
        row("self-signed", named("api").hosts(HOST).build(), "fallback"),
        row("expired", named("api").hosts(HOST).signedBy(authority()).expired().build(), "modern"),
        row("wrong host", leaf("*.test"), "fallback"));
  }

  @ParameterizedTest
  @MethodSource("calls")
  void sameStory(Identity identity, String policy) {
    try (ScriptedServer server =
        ScriptedServer.tls(identity.sslContext())
            .onRequest(request -> Reply.ok("hello"))
            .onEveryConnection(
                peer -> {
                  peer.tlsSocket().setEnabledProtocols(new String[] {"TLSv1.2"});
                  peer.serve();
                })) {
      BiFunction<String, String, List<String>> real = RealOkHttp.load(Probe.class);
      String url = server.url(HOST, "/");

      List<String> expected = real.apply(url, policy);
      List<String> actual = new Probe().apply(url, policy);

      int last = expected.size() - 1;
      assertThat(actual).hasSameSizeAs(expected);
      assertThat(actual.subList(0, last)).isEqualTo(expected.subList(0, last));
      assertThat(actual.get(last)).startsWith(expected.get(last));
    }
  }

  static final class Probe extends EventListener
      implements BiFunction<String, String, List<String>> {
    private final List<String> story = new ArrayList<>();
    private final List<SSLSocket> sockets = new ArrayList<>();

    @Override
    public List<String> apply(String url, String policy) {
      OkHttpClient.Builder builder =
          new OkHttpClient.Builder()
              .dns(host -> List.of(InetAddress.getLoopbackAddress()))
              .eventListener(this)
              .sslSocketFactory(new Watching(sockets), TestCertificates.trustManager());
      if (policy.startsWith("sha256/")) {
        builder.certificatePinner(new CertificatePinner.Builder().add(HOST, policy).build());
      } else {
        builder.connectionSpecs(specs(policy));
      }
      OkHttpClient client = builder.build();
      String outcome;
      try (Response response = client.newCall(new Request.Builder().url(url).build()).execute()) {
        outcome = String.valueOf(response.handshake());
      } catch (SSLPeerUnverifiedException e) {
        outcome = e.toString();
      } catch (IOException e) {
        outcome = e.getClass().getName();
      }
      for (SSLSocket socket : sockets) {
        SSLParameters offer = socket.getSSLParameters();
        story.add(Arrays.toString(offer.getProtocols()));
        story.add(Arrays.toString(offer.getCipherSuites()));
        story.add(Arrays.toString(offer.getApplicationProtocols()) + offer.getServerNames());
      }
      client.connectionPool().evictAll();
      story.add(outcome);
      return story;
    }

    @SuppressWarnings("deprecation")
    private static List<ConnectionSpec> specs(String policy) {
      var modern = new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS);
      return switch (policy) {
        case "restricted" -> List.of(ConnectionSpec.RESTRICTED_TLS);
        case "no extensions" -> List.of(modern.supportsTlsExtensions(false).build());
        case "unsuitable" -> List.of(modern.tlsVersions(TlsVersion.SSL_3_0).build());
        case "fallback" ->
            List.of(
                modern.tlsVersions(TlsVersion.TLS_1_3).build(),
                ConnectionSpec.MODERN_TLS,
                ConnectionSpec.COMPATIBLE_TLS);
        default -> List.of(ConnectionSpec.MODERN_TLS);
      };
    }

    @Override
    public void secureConnectStart(Call call) {
      story.add("secureConnectStart");
    }

    @Override
    public void secureConnectEnd(Call call, Handshake handshake) {
      story.add("secureConnectEnd " + handshake);
    }

    @Override
    public void connectFailed(
        Call call, InetSocketAddress address, Proxy proxy, Protocol protocol, IOException e) {
      story.add("connectFailed " + e.getClass());
    }
  }

  /** Keeps the sockets that it layers, to see how the client set them up. */
  private static final class Watching extends SSLSocketFactory {
    private final SSLSocketFactory real = TestCertificates.socketFactory();
    private final List<SSLSocket> made;

    Watching(List<SSLSocket> made) {
      this.made = made;
    }

    @Override
    public Socket createSocket(Socket raw, String host, int port, boolean autoClose)
        throws IOException {
      SSLSocket socket = (SSLSocket) real.createSocket(raw, host, port, autoClose);
      made.add(socket);
      return socket;
    }

    @Override
    public Socket createSocket(String host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }

    @Override
    public String[] getDefaultCipherSuites() {
      return real.getDefaultCipherSuites();
    }

    @Override
    public String[] getSupportedCipherSuites() {
      return real.getSupportedCipherSuites();
    }
  }
}
