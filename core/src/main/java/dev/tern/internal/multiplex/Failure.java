package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Violation;
import dev.tern.internal.io.Detail;
import dev.tern.internal.transport.Delivery;
import dev.tern.internal.transport.Exceptions;
import java.io.IOException;
import java.net.ProtocolException;
import javax.net.ssl.SSLHandshakeException;
import okhttp3.internal.http2.ConnectionShutdownException;
import okhttp3.internal.http2.StreamResetException;
import org.jspecify.annotations.Nullable;

/**
 * Why a stream or a connection ended. Many threads may meet one failure, so each throws an
 * exception of its own, with its own stack and its own suppressed exceptions. The types and
 * messages are OkHttp's, which applications look for, and Tern's account is a {@link Detail}.
 */
final class Failure {
  private final IOException model;
  private final @Nullable String detail;
  final Delivery delivery;

  Failure(IOException model, Delivery delivery) {
    this(model, null, delivery);
  }

  private Failure(IOException model, @Nullable String detail, Delivery delivery) {
    this.model = model;
    this.detail = detail;
    this.delivery = delivery;
  }

  /** Describes streams that end as if they were reset with {@code code}. */
  static Failure reset(ErrorCode code, @Nullable String detail, Delivery delivery) {
    return new Failure(
        new StreamResetException(okhttp3.internal.http2.ErrorCode.valueOf(code.name())),
        detail,
        delivery);
  }

  /** Describes a stream that the peer reset. */
  static Failure reset(ErrorCode code) {
    Delivery delivery =
        switch (code) {
          // RFC 9113 §8.7: a refused stream was never processed, so even a POST may go again.
          case REFUSED_STREAM -> Delivery.NOT_PROCESSED;
          // §7: the server declines to handle the request over this protocol.
          case HTTP_1_1_REQUIRED -> Delivery.NEEDS_HTTP_1;
          default -> Delivery.UNANSWERED;
        };
    return reset(code, null, delivery);
  }

  /** Describes a connection that takes no more requests. */
  static Failure shutDown(String detail, Delivery delivery) {
    return new Failure(new ConnectionShutdownException(), detail, delivery);
  }

  static Failure of(String peer, Violation violation) {
    String message = peer + " sent " + violation.reason() + " (" + violation.code() + ")";
    // A connection in a broken state may not recur. A malformed response or a flood would.
    boolean mayPass = violation.streamId() == 0 && violation.code() != ErrorCode.ENHANCE_YOUR_CALM;
    return new Failure(
        new ProtocolException(message), mayPass ? Delivery.UNANSWERED : Delivery.FAILED);
  }

  /** Describes a read or a write that failed on the socket. */
  static Failure lost(String peer, IOException cause) {
    // TLS 1.3 refuses a client's certificate only after the client's handshake has ended.
    Delivery delivery =
        cause instanceof SSLHandshakeException ? Delivery.FAILED : Delivery.UNANSWERED;
    return new Failure(cause, "lost the connection to " + peer, delivery);
  }

  /** Returns this as it concerns a request that never left. */
  Failure unsent(Delivery known) {
    return model instanceof StreamResetException
        ? shutDown(detail != null ? detail : String.valueOf(model.getMessage()), known)
        : new Failure(model, detail, known);
  }

  IOException toException() {
    IOException exception = Exceptions.copyOf(model);
    return detail == null ? exception : Detail.add(exception, detail);
  }
}
