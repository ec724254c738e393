package dev.tern.internal.tls;

import java.io.IOException;
import java.io.InterruptedIOException;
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
import org.jspecify.annotations.Nullable;

/**
 * Steps through a client's connection specs for one route. Pass the same instance to {@link
 * TlsHandshaker#secure} with a new socket for as long as {@link #retriesAfter} says so.
 */
public final class SpecFallback {
  private final List<ConnectionSpec> specs;
  private final Queue<ConnectionSpec> untried = new ArrayDeque<>();
  private int attempts;
  private @Nullable ConnectionSpec current;

  /** The server's name, if the last handshake sent one that the platform would have left out. */
  private @Nullable String addedName;

  private boolean nameWithheld;
  private boolean repeatsSpec;

  public SpecFallback(List<ConnectionSpec> specs) {
    this.specs = specs;
  }

  /** Takes the next spec that suits {@code socket}, which no spec has restricted yet. */
  ConnectionSpec next(SSLSocket socket) throws UnknownServiceException {
    addedName = null;
    if (repeatsSpec && current != null) {
      repeatsSpec = false;
      return current;
    }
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
    current = spec;
    return spec;
  }

  /** Returns whether the spec last taken follows one that failed. */
  boolean isFallback() {
    return attempts > 1;
  }

  boolean isNameWithheld() {
    return nameWithheld;
  }

  void onNameAdded(String name) {
    addedName = name;
  }

  /**
   * Returns whether another handshake might avoid {@code failure}, and prepares for it. None mends
   * a refused certificate or a timeout.
   *
   * @param mayFallBack whether a further spec may be tried
   */
  public boolean retriesAfter(IOException failure, boolean mayFallBack) {
    if (failure instanceof InterruptedIOException
        || failure instanceof SSLPeerUnverifiedException
        || Refusals.causeOf(failure, CertificateException.class) != null) {
      return false;
    }
    // Servers that work without such a name may refuse it. Java's take an underscore for illegal.
    if (addedName != null
        && (addedName.contains("_")
            || String.valueOf(failure.getMessage()).contains("unrecognized_name"))) {
      nameWithheld = true;
      repeatsSpec = true;
      return true;
    }
    return mayFallBack && !untried.isEmpty() && failure instanceof SSLException;
  }
}
