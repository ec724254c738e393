package dev.tern.internal.call;

import dev.tern.internal.transport.Delivery;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/** Decides whether a request may go again, so that it has its effect at most once. */
public final class ResendPolicy {
  /** The most times that one call resends what a server has seen or refused. */
  private static final int MAX_RESENDS = 4;

  /** The most times that one call finds its connection gone before it could send a byte. */
  private static final int MAX_FALSE_STARTS = 20;

  /**
   * The most times that other calls use up a call's connection. It is high because a server may
   * take only a few requests a connection, for which many calls then compete.
   */
  private static final int MAX_LOST_TURNS = 1000;

  private ResendPolicy() {}

  /** Whether sending this twice has the effect of sending it once (RFC 9110 §9.2.2). */
  public static boolean isSafeToRepeat(Request request) {
    return switch (request.method()) {
      case "GET", "HEAD", "OPTIONS", "TRACE", "PUT", "DELETE", "QUERY" -> true;
      case "PROPFIND", "REPORT", "SEARCH" -> true;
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

  /** Whether another attempt is both safe and promising, after the stream of this one failed. */
  @SuppressWarnings("ReferenceEquality")
  static boolean resends(Exchange failed, Request request, IOException e, Delivery delivery) {
    CallConnection connection = failed.call.connection;
    if (failed.streamFailure != e
        || e instanceof InterruptedIOException
        || failed.call.isCanceled()
        || isAtLimit(failed, delivery)) {
      return false;
    }
    return switch (delivery) {
      case NOT_SENT, TOO_LATE -> true;
      case NOT_PROCESSED, PASSED_OVER -> failed.settings.retryOnConnectionFailure;
      case UNANSWERED ->
          !(e instanceof ProtocolException)
              && allowsRepeat(failed.settings, request)
              && (!failed.lease.isFresh() || failed.call.connection.hasUntriedRoute());
      case LEFT_FOR_HTTP_1 -> failed.settings.retryOnConnectionFailure && speaksHttp1(failed);
      case NEEDS_HTTP_1 -> allowsRepeat(failed.settings, request) && speaksHttp1(failed);
      case RESET ->
          connection.resends == 0
              && allowsRepeat(failed.settings, request)
              && !failed.lease.isFresh();
      case FAILED -> false;
    };
  }

  private static boolean speaksHttp1(Exchange failed) {
    return failed.settings.dial.protocols.contains(Protocol.HTTP_1_1);
  }

  private static boolean isAtLimit(Exchange failed, Delivery delivery) {
    CallConnection connection = failed.call.connection;
    if (isLostTurn(delivery)) {
      return connection.lostTurns >= MAX_LOST_TURNS;
    }
    return isFalseStart(failed, delivery)
        ? connection.falseStarts >= MAX_FALSE_STARTS
        : connection.resends >= MAX_RESENDS;
  }

  /** Counts a resend toward its limit. */
  static void count(Exchange failed, Delivery delivery) {
    CallConnection connection = failed.call.connection;
    if (isLostTurn(delivery)) {
      connection.lostTurns++;
      connection.reopenRoutes();
    } else if (isFalseStart(failed, delivery)) {
      connection.falseStarts++;
    } else {
      connection.resends++;
    }
  }

  static boolean isLostTurn(Delivery delivery) {
    return delivery == Delivery.TOO_LATE || delivery == Delivery.PASSED_OVER;
  }

  private static boolean isFalseStart(Exchange failed, Delivery delivery) {
    return delivery == Delivery.NOT_SENT && !failed.lease.isFresh();
  }

  static boolean mayHaveBeenProcessed(Delivery delivery) {
    return delivery != Delivery.NOT_SENT
        && delivery != Delivery.NOT_PROCESSED
        && delivery != Delivery.LEFT_FOR_HTTP_1
        && !isLostTurn(delivery);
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
    if (body == null || !(body.isOneShot() || body.isDuplex()) || exchange == null) {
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
