package dev.tern.internal.tls;

import dev.tern.internal.Insides;
import dev.tern.internal.platform.Alpn;
import dev.tern.internal.platform.Platform;
import dev.tern.internal.url.Hosts;
import java.io.IOException;
import java.net.Socket;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import okhttp3.CertificatePinner;
import okhttp3.ConnectionSpec;
import okhttp3.Handshake;
import okhttp3.Protocol;
import okhttp3.internal.tls.OkHostnameVerifier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a connected socket into a TLS socket whose peer is verified. The caller owns the timeouts,
 * and closes the connected socket on failure.
 */
public final class TlsHandshaker {
  /** A socket that is ready for a request; {@code negotiated} is null if ALPN chose nothing. */
  public record Secured(SSLSocket socket, Handshake handshake, @Nullable Protocol negotiated) {}

  /** RFC 7507: lets a server notice that someone forced us down to a weaker offer. */
  private static final String FALLBACK_SIGNAL = "TLS_FALLBACK_SCSV";

  private final TlsTrust trust;
  private final HostnameVerifier verifier;
  private final CertificatePinner pinner;

  public TlsHandshaker(TlsTrust trust, HostnameVerifier verifier, CertificatePinner pinner) {
    this.trust = trust;
    this.verifier = verifier;
    this.pinner = pinner;
  }

  /**
   * Shakes hands under the next of {@code specs} that suits the socket. Which ones do is known only
   * once the factory has made the socket, so the choice is made here.
   *
   * @throws java.net.UnknownServiceException if none does
   */
  public Secured secure(
      Socket connected, String host, int port, SpecFallback specs, List<Protocol> protocols)
      throws IOException {
    SSLSocket socket = layer(connected, host, port);
    ConnectionSpec spec = specs.next(socket);
    return shakeHands(socket, host, port, spec, specs, protocols);
  }

  /**
   * Returns whether a connection made with {@code handshake} proves that it is also {@code
   * otherHost} (RFC 9113 §9.1.1). A custom verifier cannot be asked without a session for that
   * host.
   */
  public static boolean mayCoalesce(
      Handshake handshake, HostnameVerifier verifier, CertificatePinner pinner, String otherHost) {
    if (!(verifier instanceof OkHostnameVerifier)
        || !(handshake.peerCertificates() instanceof VerifiedChain chain)
        || chain.presented().isEmpty()
        || !HostnameCheck.covers(chain.presented().get(0), otherHost)
        // Trust that was waived for one host does not extend to another.
        || !chain.isValid()) {
      return false;
    }
    List<? extends Certificate> path = chain.pathFor(otherHost);
    try {
      pinner.check(otherHost, path);
      return !path.isEmpty();
    } catch (SSLPeerUnverifiedException mismatch) {
      return false;
    }
  }

  private SSLSocket layer(Socket connected, String host, int port) throws IOException {
    try {
      return (SSLSocket) trust.socketFactory().createSocket(connected, host, port, true);
    } catch (IllegalStateException e) {
      throw new SSLException("Cannot start TLS with " + host + ": " + e.getMessage(), e);
    }
  }

  private Secured shakeHands(
      SSLSocket socket,
      String host,
      int port,
      ConnectionSpec spec,
      SpecFallback specs,
      List<Protocol> protocols)
      throws IOException {
    Insides.get().restrict(spec, socket);
    if (specs.isFallback()) {
      signalFallback(socket);
    }
    Alpn alpn = Alpn.NONE;
    if (spec.supportsTlsExtensions()) {
      if (!specs.isNameWithheld() && ServerName.add(socket, host)) {
        specs.onNameAdded(host);
      }
      Platform.useSessionTickets(socket);
      alpn = Alpn.of(socket);
      alpn.offer(socket, alpnNames(protocols));
    }
    try {
      socket.startHandshake();
    } catch (SSLHandshakeException e) {
      throw Refusals.untrusted(Hosts.bracketed(host) + ":" + port, e);
    }
    Handshake handshake = verify(socket.getSession(), host);
    String selected = alpn.selected(socket);
    return new Secured(socket, handshake, selected == null ? null : Protocol.get(selected));
  }

  private Handshake verify(SSLSession session, String host) throws IOException {
    Handshake raw = Handshake.get(session);
    List<X509Certificate> presented = Refusals.x509(raw.peerCertificates());
    VerifiedChain chain = new VerifiedChain(presented, trust.trustManager(), host);
    try {
      if (!verifier.verify(host, session)) {
        throw Refusals.wrongHost(host, presented, !(verifier instanceof OkHostnameVerifier));
      }
      pinner.check(host, chain);
    } catch (SSLPeerUnverifiedException e) {
      // Resuming would bring back the refused certificate after the server has replaced it.
      session.invalidate();
      throw e;
    }
    return Handshake.get(raw.tlsVersion(), raw.cipherSuite(), chain, raw.localCertificates());
  }

  private static List<String> alpnNames(List<Protocol> protocols) {
    List<String> names = new ArrayList<>(2);
    for (Protocol protocol : protocols) {
      if (protocol == Protocol.HTTP_2 || protocol == Protocol.HTTP_1_1) {
        names.add(protocol.toString());
      }
    }
    return names;
  }

  private static void signalFallback(SSLSocket socket) {
    if (Arrays.asList(socket.getSupportedCipherSuites()).contains(FALLBACK_SIGNAL)) {
      List<String> suites = new ArrayList<>(Arrays.asList(socket.getEnabledCipherSuites()));
      suites.add(FALLBACK_SIGNAL);
      socket.setEnabledCipherSuites(suites.toArray(new String[0]));
    }
  }
}
