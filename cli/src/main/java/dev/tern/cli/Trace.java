package dev.tern.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.security.cert.X509Certificate;
import okhttp3.Call;
import okhttp3.CertificatePinner;
import okhttp3.Connection;
import okhttp3.EventListener;
import okhttp3.Handshake;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * What {@code -v} prints: {@code *} for events, {@code >} for requests, {@code <} for responses.
 */
final class Trace extends EventListener {
  private final Shell shell;
  private volatile boolean dialled;
  private Protocol protocol = Protocol.HTTP_1_1;

  Trace(Shell shell) {
    this.shell = shell;
  }

  @Override
  public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
    dialled = true;
    shell.note("* Trying " + Diagnosis.firstHop(address, proxy) + "...");
  }

  @Override
  public void connectFailed(
      Call call,
      InetSocketAddress address,
      Proxy proxy,
      @Nullable Protocol protocol,
      IOException e) {
    Failure.reason(e).lines().forEach(line -> shell.note("* " + line));
  }

  @Override
  public void secureConnectEnd(Call call, @Nullable Handshake handshake) {
    if (handshake == null) {
      return;
    }
    shell.note(
        "* TLS connection using "
            + handshake.tlsVersion().javaName()
            + " / "
            + handshake.cipherSuite());
    if (!handshake.peerCertificates().isEmpty()
        && handshake.peerCertificates().get(0) instanceof X509Certificate leaf) {
      shell.note("* Server certificate:");
      shell.note("*  subject: " + leaf.getSubjectX500Principal());
      shell.note("*  issuer: " + leaf.getIssuerX500Principal());
      shell.note("*  expire date: " + leaf.getNotAfter().toInstant());
      shell.note("*  public key: " + CertificatePinner.pin(leaf).replaceFirst("/", "//"));
    }
  }

  @Override
  public void connectionAcquired(Call call, Connection connection) {
    HttpUrl url = call.request().url();
    protocol = connection.protocol();
    shell.note(
        (dialled ? "* Connected to " : "* Re-using the connection to ")
            + url.host()
            + " port "
            + url.port());
    dialled = false;
  }

  @Override
  public void requestHeadersEnd(Call call, Request request) {
    String query = request.url().encodedQuery();
    String target = request.url().encodedPath() + (query == null ? "" : "?" + query);
    head("> ", request.method() + " " + target + " " + Heads.version(protocol), request.headers());
  }

  @Override
  public void responseHeadersEnd(Call call, Response response) {
    head("< ", Heads.statusLine(response), response.headers());
  }

  @Override
  public void cacheHit(Call call, Response response) {
    shell.note("* Served from the cache");
  }

  @Override
  public void cacheConditionalHit(Call call, Response cachedResponse) {
    shell.note("* Revalidating the cached response");
  }

  private void head(String mark, String firstLine, Headers headers) {
    shell.note(mark + firstLine);
    for (int i = 0; i < headers.size(); i++) {
      shell.note(mark + headers.name(i) + ": " + Secrets.masked(headers.name(i), headers.value(i)));
    }
    shell.note(mark);
  }
}
