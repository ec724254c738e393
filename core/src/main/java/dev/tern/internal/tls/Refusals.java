package dev.tern.internal.tls;

import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.security.auth.x500.X500Principal;
import okhttp3.CertificatePinner;
import org.jspecify.annotations.Nullable;

/** Says in plain words why a server's certificate was refused, and what the server presented. */
public final class Refusals {
  private static final int MAX_CAUSES = 16;

  private Refusals() {}

  /** Explains a failure that is about the certificate. Its first line stays the platform's. */
  static SSLHandshakeException untrusted(String peer, SSLHandshakeException failure) {
    CertificateException refusal = causeOf(failure, CertificateException.class);
    if (refusal == null) {
      return failure;
    }
    List<X509Certificate> chain = witnessed(refusal);
    String listing = presented(chain);
    if (chain.isEmpty()) {
      CertPathValidatorException invalid = causeOf(failure, CertPathValidatorException.class);
      if (invalid != null && invalid.getCertPath() != null) {
        chain = x509(invalid.getCertPath().getCertificates());
      }
      listing =
          chain.isEmpty()
              ? "\n  The client's SSLSocketFactory does not reveal the presented chain."
              : presented(chain);
    }
    SSLHandshakeException explained =
        new SSLHandshakeException(
            (failure.getMessage() + "\n  The certificate of " + peer + " is not trusted: ")
                + (why(refusal, chain) + listing));
    explained.initCause(failure.getCause());
    return explained;
  }

  private static List<X509Certificate> witnessed(CertificateException refusal) {
    Throwable cause = refusal;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      for (Throwable note : cause.getSuppressed()) {
        if (note instanceof ChainWitness.Presented presented) {
          return presented.chain();
        }
      }
    }
    return Collections.emptyList();
  }

  private static String why(CertificateException refusal, List<X509Certificate> chain) {
    boolean expired = causeOf(refusal, CertificateExpiredException.class) != null;
    boolean early = causeOf(refusal, CertificateNotYetValidException.class) != null;
    List<X509Certificate> path = new VerifiedChain(chain, null, "").path();
    String untimely = untimely(path);
    if (expired || early) {
      return untimely != null ? untimely : expired ? "it has expired" : "it is not yet valid";
    }
    CertPathValidatorException invalid = causeOf(refusal, CertPathValidatorException.class);
    // Android reports a missing root as a validation failure.
    boolean noRoot =
        causeOf(refusal, CertPathBuilderException.class) != null
            || String.valueOf(refusal.getMessage()).contains("anchor");
    if (!noRoot) {
      return clean(invalid != null ? invalid.getMessage() : refusal.getMessage());
    }
    if (path.isEmpty()) {
      return "unknown issuer (self-signed, an untrusted root or a missing intermediate)";
    }
    X509Certificate top = path.get(path.size() - 1);
    String reason;
    if (!VerifiedChain.signed(top, top)) {
      reason =
          "unknown issuer or missing intermediate: "
              + name(top.getIssuerX500Principal())
              + " is neither trusted nor among the authorities that the server sent";
    } else if (path.size() == 1) {
      reason = "unknown issuer: it is self-signed";
    } else {
      reason =
          "unknown issuer: its root " + name(top.getSubjectX500Principal()) + " is not trusted";
    }
    return untimely == null ? reason : reason + "; also, " + untimely;
  }

  private static @Nullable String untimely(List<X509Certificate> path) {
    Instant now = Instant.now();
    for (X509Certificate each : path) {
      String subject = name(each.getSubjectX500Principal());
      Instant from = each.getNotBefore().toInstant();
      Instant until = each.getNotAfter().toInstant();
      if (now.isAfter(until)) {
        return subject + " expired at " + until + " (it is now " + now + ")";
      }
      if (now.isBefore(from)) {
        return subject + " is not yet valid: it starts at " + from + " (it is now " + now + ")";
      }
    }
    return null;
  }

  /** The first four lines are OkHttp's, which applications match. */
  static SSLPeerUnverifiedException wrongHost(
      String host, List<X509Certificate> chain, boolean customVerifier) {
    if (chain.isEmpty()) {
      return new SSLPeerUnverifiedException("Hostname " + host + " not verified (no certificates)");
    }
    X509Certificate leaf = chain.get(0);
    List<String> names = HostnameCheck.names(leaf);
    String reason;
    if (customVerifier && HostnameCheck.covers(leaf, host)) {
      reason = "The client's HostnameVerifier refused the certificate.";
    } else if (names.isEmpty()) {
      reason = "Wrong host: the certificate has no subjectAltNames, and its CN does not count.";
    } else {
      reason = "Wrong host: the certificate is not for " + host + ".";
      if (names.toString().contains("*")) {
        reason += " A wildcard stands only for the whole first label of a name.";
      }
    }
    return new SSLPeerUnverifiedException(
        ("Hostname " + host + " not verified:")
            + ("\n    certificate: " + CertificatePinner.pin(leaf))
            + ("\n    DN: " + name(leaf.getSubjectX500Principal()))
            + ("\n    subjectAltNames: " + clean(names.toString()))
            + ("\n  " + reason + presented(chain)));
  }

  /** The text up to the end of the pins is OkHttp's, which applications match. */
  public static SSLPeerUnverifiedException pinMismatch(
      String host, List<? extends Certificate> checked, List<CertificatePinner.Pin> pins) {
    StringBuilder message = new StringBuilder("Certificate pinning failure!");
    message.append(listing("Peer certificate chain", x509(checked)));
    message.append("\n  Pinned certificates for ").append(host).append(':');
    for (CertificatePinner.Pin pin : pins) {
      message.append("\n    ").append(pin);
    }
    if (checked instanceof VerifiedChain verified) {
      message.append("\n  Pin mismatch: ");
      message.append(
          verified.isEmpty()
              ? "no chain leads from the server to an issuer that the trust manager lists."
              : "no certificate of the verified chain, listed first, has a pinned key.");
      message.append(presented(verified.presented()));
    }
    return new SSLPeerUnverifiedException(message.toString());
  }

  private static String presented(List<X509Certificate> chain) {
    return listing("Chain that the server presented", chain);
  }

  private static String listing(String title, List<X509Certificate> chain) {
    StringBuilder text = new StringBuilder("\n  ").append(title).append(':');
    for (X509Certificate each : chain) {
      text.append("\n    ").append(CertificatePinner.pin(each));
      text.append(": ").append(name(each.getSubjectX500Principal()));
    }
    return text.toString();
  }

  private static String name(X500Principal principal) {
    return clean(principal.toString());
  }

  /** The server chose this text, so it must not forge lines or drive a terminal. */
  private static String clean(@Nullable String text) {
    return text == null ? "no reason given" : text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }

  static List<X509Certificate> x509(List<? extends Certificate> certificates) {
    List<X509Certificate> result = new ArrayList<>(certificates.size());
    for (Certificate each : certificates) {
      if (each instanceof X509Certificate x509) {
        result.add(x509);
      }
    }
    return result;
  }

  /** Returns the first {@code type} among {@code failure} and its causes. */
  static <T extends Throwable> @Nullable T causeOf(Throwable failure, Class<T> type) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (type.isInstance(cause)) {
        return type.cast(cause);
      }
    }
    return null;
  }
}
