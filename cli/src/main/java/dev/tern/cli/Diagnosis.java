package dev.tern.cli;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.concurrent.TimeUnit;
import java.util.zip.DataFormatException;
import java.util.zip.ZipException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.EventListener;
import okhttp3.HttpUrl;
import okhttp3.Response;
import okhttp3.internal.http2.StreamResetException;
import org.jspecify.annotations.Nullable;

/** Watches how far a call gets, since curl's exit codes depend on that as well as on the fault. */
final class Diagnosis extends EventListener {
  private enum Phase {
    DIALLING,
    TLS,
    AWAITING_HEAD,
    BODY
  }

  private final HttpUrl url;
  private final long startedAt;
  private volatile Phase phase = Phase.DIALLING;
  private volatile String lookedUp;
  private volatile String hop;
  private volatile Proxy.Type proxyType = Proxy.Type.DIRECT;

  Diagnosis(HttpUrl url, long startedAt) {
    this.url = url;
    this.startedAt = startedAt;
    lookedUp = url.host();
    hop = url.host() + " port " + url.port();
  }

  /** Names what a connection is made to: the server, its proxy or a socket file. */
  static String firstHop(InetSocketAddress address, Proxy proxy) {
    InetSocketAddress hop = proxy.address() instanceof InetSocketAddress own ? own : address;
    String name = hop.getHostString();
    return hop.getPort() == 0
        ? name
        : (proxy.type() == Proxy.Type.DIRECT ? "" : "the proxy ") + name + " port " + hop.getPort();
  }

  @Override
  public void dnsStart(Call call, String name) {
    phase = Phase.DIALLING;
    lookedUp = name;
  }

  @Override
  public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
    phase = Phase.DIALLING;
    hop = firstHop(address, proxy);
    proxyType = proxy.type();
    if (proxy.address() instanceof InetSocketAddress server) {
      lookedUp = server.getHostString();
    }
  }

  @Override
  public void secureConnectStart(Call call) {
    phase = Phase.TLS;
  }

  @Override
  public void connectionAcquired(Call call, Connection connection) {
    phase = Phase.AWAITING_HEAD;
  }

  @Override
  public void requestHeadersStart(Call call) {
    phase = Phase.AWAITING_HEAD;
  }

  @Override
  public void responseHeadersEnd(Call call, Response response) {
    phase = Phase.BODY;
  }

  @Override
  public void cacheHit(Call call, Response response) {
    phase = Phase.BODY;
  }

  Failure explain(IOException e, Call call) {
    Failure known = cause(e, Failure.class);
    if (known != null) {
      return known;
    }
    // Only a time limit cancels a call.
    if (e instanceof InterruptedIOException || call.isCanceled()) {
      long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedAt);
      boolean connected = phase == Phase.AWAITING_HEAD || phase == Phase.BODY;
      String what = connected ? "Operation" : "Connecting to " + hop;
      return new Failure(Exit.TIMEOUT, what + " timed out after " + millis + " milliseconds");
    }
    if (e instanceof PinnedKeys.Mismatch) {
      return new Failure(Exit.PIN_MISMATCH, Failure.reason(e));
    }
    if (e instanceof SSLPeerUnverifiedException || cause(e, CertificateException.class) != null) {
      return untrusted(e);
    }
    Exception coding =
        e.getCause() instanceof DataFormatException damage ? damage : cause(e, ZipException.class);
    if (coding != null) {
      Exit exit = e instanceof EOFException ? Exit.PARTIAL_BODY : Exit.BAD_ENCODING;
      String about = coding instanceof ZipException ? "" : "The body is damaged gzip: ";
      return new Failure(exit, about + Failure.reason(coding));
    }
    return switch (phase) {
      case DIALLING -> dialling(e);
      case TLS -> handshake(e);
      case AWAITING_HEAD -> awaitingHead(e);
      case BODY -> readingBody(e);
    };
  }

  /** Keeps the reason, and leaves the listing of the chain to {@code -v}. */
  private static Failure untrusted(IOException e) {
    String message = Failure.reason(e);
    String reason =
        message
            .lines()
            .filter(line -> line.contains("Wrong host") || line.contains("is not trusted"))
            .findFirst()
            .orElse(message.lines().findFirst().orElse(""));
    return new Failure(Exit.UNTRUSTED_SERVER, reason.strip() + " (see -v and --cacert)");
  }

  private Failure dialling(IOException e) {
    if (e instanceof UnknownHostException) {
      return lookedUp.equals(url.host()) && proxyType == Proxy.Type.DIRECT
          ? new Failure(Exit.UNKNOWN_HOST, "Could not resolve host: " + lookedUp)
          : new Failure(Exit.UNKNOWN_PROXY, "Could not resolve proxy: " + lookedUp);
    }
    if (e instanceof SSLException) {
      return handshake(e);
    }
    if (e instanceof ConnectException || proxyType == Proxy.Type.DIRECT) {
      String reason = Failure.reason(e.getCause() instanceof IOException cause ? cause : e);
      return new Failure(Exit.NO_CONNECTION, "Failed to connect to " + hop + ": " + reason);
    }
    return new Failure(
        proxyType == Proxy.Type.SOCKS ? Exit.SOCKS_HANDSHAKE : Exit.CANNOT_RECEIVE,
        Failure.reason(e));
  }

  private Failure handshake(IOException e) {
    return new Failure(Exit.TLS_HANDSHAKE, "TLS with " + hop + " failed: " + Failure.reason(e));
  }

  private Failure awaitingHead(IOException e) {
    if (isStreamReset(e)) {
      return new Failure(Exit.HTTP2_STREAM, Failure.reason(e));
    }
    if (e instanceof ProtocolException) {
      return new Failure(Exit.MALFORMED_REPLY, Failure.reason(e));
    }
    if (cause(e, EOFException.class) != null) {
      return new Failure(Exit.EMPTY_REPLY, "Empty reply from " + hop);
    }
    return new Failure(Exit.CANNOT_RECEIVE, "No reply from " + hop + ": " + Failure.reason(e));
  }

  private static Failure readingBody(IOException e) {
    String message = Failure.reason(e);
    if (isStreamReset(e)) {
      return new Failure(Exit.HTTP2_STREAM, message);
    }
    boolean cut = e instanceof EOFException || message.contains("ended the body");
    if (e.getCause() instanceof ZipException gzip) {
      message = Failure.reason(gzip);
    } else if (e.getCause() instanceof DataFormatException damage) {
      message = "The gzip body is damaged: " + Failure.reason(damage);
    }
    Exit exit = message.contains("gzip") ? Exit.BAD_ENCODING : Exit.CANNOT_RECEIVE;
    return new Failure(cut ? Exit.PARTIAL_BODY : exit, message);
  }

  private static boolean isStreamReset(IOException e) {
    // The streams of a connection that closes are reported as reset too.
    return e instanceof StreamResetException
        && !Failure.reason(e).contains("closed the connection");
  }

  private static <T> @Nullable T cause(Throwable failure, Class<T> type) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < 16; depth++, cause = cause.getCause()) {
      if (type.isInstance(cause)) {
        return type.cast(cause);
      }
    }
    return null;
  }
}
