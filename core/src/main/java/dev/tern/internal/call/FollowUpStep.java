package dev.tern.internal.call;

import dev.tern.internal.body.UnreadableBody;
import dev.tern.internal.transport.Delivery;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Proxy;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/** Repeats the steps below until a response is final: resends, redirects and authentication. */
final class FollowUpStep implements Interceptor {
  private static final int MAX_FOLLOW_UPS = 20;

  /** The final response keeps every earlier head, and a field weighs far more than its bytes. */
  private static final int MAX_PRIOR_FIELDS = 100_000;

  @Override
  public Response intercept(Interceptor.Chain api) throws IOException {
    StepChain chain = (StepChain) api;
    CallConnection connection = chain.call.connection;
    connection.startRequest();
    Tap tap = chain.call.tap;
    if (tap != null) {
      tap.entered(chain);
    }
    boolean returned = false;
    try {
      Response response = followUp(chain);
      returned = true;
      return tap == null ? response : tap.answered(response);
    } finally {
      if (!returned) {
        connection.abandonExchange();
      }
    }
  }

  private static Response followUp(StepChain chain) throws IOException {
    EngineCall call = chain.call;
    Request request = chain.request();
    Response prior = null;
    int priorFields = 0;
    for (int followUps = 1; ; followUps++) {
      Response response = send(chain, request);
      if (prior != null) {
        response = response.newBuilder().priorResponse(prior).build();
      }
      Exchange exchange = call.connection.attempt;
      Request next = null;
      boolean decided = false;
      try {
        next = nextRequest(response, exchange, chain.settings);
        next = next == null ? null : ResendPolicy.replayable(next, response.request(), exchange);
        decided = true;
      } finally {
        if (next != null || !decided) {
          response.close();
          call.connection.abandonExchange();
        }
      }
      priorFields += response.headers().size();
      if (next != null && (followUps > MAX_FOLLOW_UPS || priorFields > MAX_PRIOR_FIELDS)) {
        call.events().followUpDecision(call, response, null);
        throw new ProtocolException(
            followUps > MAX_FOLLOW_UPS
                ? "Too many follow-up requests: " + followUps
                : "Followed responses passed the limit of " + MAX_PRIOR_FIELDS + " header fields");
      }
      call.events().followUpDecision(call, response, next);
      if (next == null) {
        if (exchange != null && exchange.duplex) {
          call.stopTimeout(); // A stream that is open both ways lasts as long as its ends like.
        }
        return response;
      }
      call.connection.startRequest();
      prior = UnreadableBody.strip(response);
      request = next;
    }
  }

  /** Sends one request, again if its connection fails and the policy allows. */
  @SuppressWarnings("ReferenceEquality")
  private static Response send(StepChain chain, Request request) throws IOException {
    EngineCall call = chain.call;
    CallConnection connection = call.connection;
    IOException earlier = null;
    while (true) {
      call.checkLive();
      connection.attempt = null;
      try {
        Response response = chain.proceed(request);
        connection.reachedServer(request);
        return response;
      } catch (IOException e) {
        Exchange failed = connection.attempt;
        Delivery delivery = ResendPolicy.deliveryOf(failed);
        if (delivery.mayHaveBeenProcessed()) {
          connection.reachedServer(request);
        }
        connection.abandonExchange();
        Request again = null;
        if (failed != null && ResendPolicy.resends(failed, request, e, delivery)) {
          again = ResendPolicy.replayable(request, request, failed);
        }
        call.events().retryDecision(call, e, again != null);
        if (earlier != null && earlier != e) {
          e.addSuppressed(earlier);
        }
        if (again == null || failed == null) {
          connection.lastFailure = e;
          throw e;
        }
        connection.prepareResend(failed.lease, delivery);
        // Each failure holds the one before it, which a long run of lost turns would overdo.
        earlier = earlier != null && delivery.isLostTurn() ? earlier : e;
        request = again;
      }
    }
  }

  private static @Nullable Request nextRequest(
      Response response, @Nullable Exchange exchange, Settings settings) throws IOException {
    Request request = response.request();
    Route route = exchange == null ? null : exchange.lease.connection.route();
    Proxy forwarder =
        exchange != null && exchange.lease.connection.isForwarding()
            ? exchange.lease.connection.route().proxy()
            : null;
    return switch (response.code()) {
      case 300, 301, 302, 303, 307, 308 -> Redirects.follow(response, settings, forwarder);
      case 401 -> settings.authenticator.authenticate(route, response);
      case 407 -> exchange == null ? null : signForProxy(response, exchange);
      // Servers also send these two when they gave up midway, so they prove nothing.
      case 408 -> repeatOnce(response, settings, "0") ? request : null;
      case 503 -> repeatOnce(response, settings, null) ? request : null;
      case 421 -> {
        // RFC 9110 §15.5.20: any request may go again on another connection.
        if (exchange == null || !exchange.lease.isCoalesced()) {
          yield null;
        }
        exchange.lease.stopCoalescing();
        exchange.call.connection.wasMisdirected();
        yield request;
      }
      default -> {
        // Many proxies forward an upgrade. Those that strip it, and sign their work, need a tunnel.
        if (exchange == null
            || !exchange.call.forUpgrade
            || exchange.upgraded
            || forwarder == null
            || response.header("Via") == null) {
          yield null;
        }
        exchange.call.connection.insistOnTunnel();
        yield request;
      }
    };
  }

  private static boolean repeatOnce(Response response, Settings settings, @Nullable String delay) {
    Response prior = response.priorResponse();
    String retryAfter = response.header("Retry-After", delay);
    boolean allowed =
        response.code() == 503
            ? settings.resendUnsafeRequests || ResendPolicy.isSafeToRepeat(response.request())
            : ResendPolicy.allowsRepeat(settings, response.request());
    return allowed
        && (prior == null || prior.code() != response.code())
        && retryAfter != null
        && !retryAfter.isEmpty()
        && retryAfter.replace("0", "").isEmpty();
  }

  private static @Nullable Request signForProxy(Response response, Exchange exchange)
      throws IOException {
    Route route = exchange.lease.connection.route();
    if (route.proxy().type() != Proxy.Type.HTTP) {
      throw new ProtocolException("Received HTTP_PROXY_AUTH (407) code while not using proxy");
    }
    if (!exchange.lease.connection.isForwarding()) {
      return null; // Inside a tunnel it is the origin that asks.
    }
    Request signed = exchange.settings.dial.proxyAuthenticator.authenticate(route, response);
    ConnectStep.SignedFor proxy = new ConnectStep.SignedFor(route.proxy());
    return signed == null
        ? null
        : signed.newBuilder().tag(ConnectStep.SignedFor.class, proxy).build();
  }
}
