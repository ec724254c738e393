package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Violation;
import dev.tern.internal.transport.Delivery;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;

/**
 * Why a stream or a connection ended. Many threads may meet one failure, so each throws an
 * exception of its own, with its own stack and its own suppressed exceptions.
 */
final class Failure {
  private final IOException model;
  final Delivery delivery;

  Failure(IOException model, Delivery delivery) {
    this.model = model;
    this.delivery = delivery;
  }

  Failure(String message, Delivery delivery) {
    this(new IOException(message), delivery);
  }

  static Failure of(String peer, Violation violation) {
    String message = peer + " sent " + violation.reason() + " (" + violation.code() + ")";
    return new Failure(new ProtocolException(message), Delivery.FAILED);
  }

  static Failure reset(ErrorCode code) {
    Delivery delivery = Delivery.RESET;
    if (code == ErrorCode.REFUSED_STREAM) {
      // RFC 9113 §8.7: a refused stream was never processed, so even a POST may go again.
      delivery = Delivery.NOT_PROCESSED;
    } else if (code == ErrorCode.ENHANCE_YOUR_CALM) {
      delivery = Delivery.FAILED;
    } else if (code == ErrorCode.HTTP_1_1_REQUIRED) {
      delivery = Delivery.NEEDS_HTTP_1;
    }
    // These are OkHttp's words, which applications look for.
    return new Failure("stream was reset: " + code, delivery);
  }

  /** Describes a read or a write that failed on the socket. */
  static Failure lost(String peer, IOException cause) {
    if (cause instanceof SSLHandshakeException) {
      // TLS 1.3 refuses a client's certificate only after the client's handshake has ended.
      return new Failure(cause, Delivery.FAILED);
    }
    IOException model = sameKind(cause, "lost the connection to " + peer + ": " + cause);
    model.initCause(cause);
    return new Failure(model, Delivery.UNANSWERED);
  }

  Failure as(Delivery known) {
    return new Failure(model, known);
  }

  IOException toException() {
    IOException exception = sameKind(model, String.valueOf(model.getMessage()));
    exception.initCause(model.getCause());
    return exception;
  }

  private static IOException sameKind(IOException kind, String message) {
    if (kind instanceof SocketTimeoutException) {
      return new SocketTimeoutException(message);
    } else if (kind instanceof InterruptedIOException) {
      return new InterruptedIOException(message);
    } else if (kind instanceof ProtocolException) {
      return new ProtocolException(message);
    } else if (kind instanceof SocketException) {
      return new SocketException(message);
    } else if (kind instanceof SSLHandshakeException) {
      return new SSLHandshakeException(message);
    } else if (kind instanceof SSLException) {
      return new SSLException(message);
    }
    return new IOException(message);
  }
}
