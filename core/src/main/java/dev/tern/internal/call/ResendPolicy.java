package dev.tern.internal.call;

import dev.tern.internal.transport.Delivery;
import java.io.IOException;
import java.io.InterruptedIOException;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/** Decides whether a request may go again, so that it has its effect at most once. */
public final class ResendPolicy {
  private ResendPolicy() {}

  /** Whether sending this twice has the effect of sending it once (RFC 9110 §9.2.2). */
  public static boolean isSafeToRepeat(Request request) {
    return switch (request.method()) {
      case "GET", "HEAD", "OPTIONS", "TRACE", "PUT", "DELETE", "QUERY" -> true;
      // WebDAV's, as IANA's registry of methods marks them.
      case "PROPFIND", "PROPPATCH", "REPORT", "SEARCH", "ACL" -> true;
      case "MKCOL", "MKCALENDAR", "COPY", "MOVE", "UNLOCK" -> true;
      default -> {
        String key = request.header("Idempotency-Key");
        yield key != null && !key.isEmpty();
      }
    };
  }

  /** Whether the client may by itself repeat a request that the server may have processed. */
  static boolean allowsRepeat(Settings settings, Request request) {
    return settings.retryOnConnectionFailure
        && (settings.resendUnsafeRequests || isSafeToRepeat(request));
  }

  /** Whether {@code request} could go again, whatever becomes of its connection. */
  static boolean survivesLoss(Settings settings, Request request) {
    RequestBody body = request.body();
    return allowsRepeat(settings, request) && (body == null || !body.isOneShot());
  }

  /** Whether another attempt is both safe and promising, after the stream of this one failed. */
  @SuppressWarnings("ReferenceEquality")
  static boolean resends(Exchange failed, Request request, IOException e, Delivery delivery) {
    CallConnection connection = failed.call.connection;
    if (failed.streamFailure != e
        || e instanceof InterruptedIOException
        || failed.call.isCanceled()
        || !connection.resendCount().allows(failed.lease, delivery)) {
      return false;
    }
    Settings settings = failed.settings;
    boolean promising = connection.mayDoBetterThan(failed.lease);
    return switch (delivery) {
      case NOT_SENT, TOO_LATE -> true;
      case UNREAD -> settings.retryOnConnectionFailure && promising;
      case NOT_PROCESSED, PASSED_OVER -> settings.retryOnConnectionFailure;
      case NEEDS_HTTP_1 ->
          settings.retryOnConnectionFailure
              && (promising || settings.dial.protocols.contains(Protocol.HTTP_1_1));
      case UNANSWERED -> allowsRepeat(settings, request) && promising;
      case FAILED -> false;
    };
  }

  static Delivery deliveryOf(@Nullable Exchange exchange) {
    if (exchange == null || !exchange.started) {
      return Delivery.NOT_SENT;
    }
    return exchange.streamFailure != null ? exchange.stream.delivery() : Delivery.FAILED;
  }

  /**
   * Returns {@code next} ready to send, or null if its body is the one-shot body of {@code sent}
   * and has been used up.
   */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable Request replayable(Request next, Request sent, @Nullable Exchange exchange)
      throws IOException {
    RequestBody body = next.body();
    if (body == null || !body.isOneShot() || exchange == null) {
      return next;
    }
    RequestBody used = sent.body();
    if (used == null) {
      return next;
    }
    // Where an interceptor or an authenticator wrapped the body, who has read what is unknown.
    KeptBody kept = exchange.kept;
    RequestBody replay = kept != null ? kept.replay(body) : null;
    return replay == null ? null : next.newBuilder().method(next.method(), replay).build();
  }
}
