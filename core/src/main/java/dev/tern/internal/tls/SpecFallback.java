package dev.tern.internal.tls;

import java.io.IOException;
import java.net.UnknownServiceException;
import java.security.cert.CertificateException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import okhttp3.ConnectionSpec;

/**
 * Steps through a client's connection specs for one route. Pass the same instance to {@link
 * TlsHandshaker#secure} with a new socket for as long as {@link #canRetryAfter} says so.
 */
public final class SpecFallback {
  private final List<ConnectionSpec> specs;
  private final Queue<ConnectionSpec> untried = new ArrayDeque<>();
  private int attempts;

  public SpecFallback(List<ConnectionSpec> specs) {
    this.specs = specs;
  }

  /** Takes the next spec that suits {@code socket}, which no spec has restricted yet. */
  ConnectionSpec next(SSLSocket socket) throws UnknownServiceException {
    if (attempts++ == 0) {
      for (ConnectionSpec spec : specs) {
        if (spec.isCompatible(socket)) {
          untried.add(spec);
        }
      }
    }
    ConnectionSpec spec = untried.poll();
    if (spec == null) {
      throw new UnknownServiceException(
          ("Unable to find acceptable protocols. isFallback=" + isFallback())
              + (", modes=" + specs)
              + (", supported protocols=" + Arrays.toString(socket.getEnabledProtocols())));
    }
    return spec;
  }

  /** Returns whether the spec last taken follows one that failed. */
  boolean isFallback() {
    return attempts > 1;
  }

  /**
   * Returns whether another spec is left and might avoid {@code failure}. No spec mends a refused
   * certificate, a timeout or a broken network.
   */
  public boolean canRetryAfter(IOException failure) {
    return !untried.isEmpty()
        && failure instanceof SSLException
        && !(failure instanceof SSLPeerUnverifiedException)
        && Refusals.causeOf(failure, CertificateException.class) == null;
  }
}
