package dev.tern.internal.transport;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import okhttp3.internal.http2.ConnectionShutdownException;
import okhttp3.internal.http2.StreamResetException;

/** Copies exceptions, since one that is thrown twice may be asked to suppress itself. */
public final class Exceptions {
  private Exceptions() {}

  /** Returns an exception of the nearest well-known type, with the same message and cause. */
  public static IOException copyOf(IOException model) {
    IOException copy = sameKind(model);
    copy.initCause(model.getCause());
    for (Throwable suppressed : model.getSuppressed()) {
      copy.addSuppressed(suppressed);
    }
    return copy;
  }

  private static IOException sameKind(IOException model) {
    String message = model.getMessage();
    if (model instanceof StreamResetException reset) {
      return new StreamResetException(reset.errorCode);
    } else if (model instanceof ConnectionShutdownException) {
      return new ConnectionShutdownException();
    } else if (model instanceof SocketTimeoutException) {
      return new SocketTimeoutException(message);
    } else if (model instanceof InterruptedIOException) {
      return new InterruptedIOException(message);
    } else if (model instanceof ProtocolException) {
      return new ProtocolException(message);
    } else if (model instanceof SocketException) {
      return new SocketException(message);
    } else if (model instanceof SSLHandshakeException) {
      return new SSLHandshakeException(message);
    } else if (model instanceof SSLException) {
      return new SSLException(message);
    }
    return new IOException(message);
  }
}
