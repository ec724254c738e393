package dev.tern;

import static dev.tern.internal.route.Destination.sameOrigin;

import java.io.IOException;
import java.net.ProtocolException;
import okhttp3.Authenticator;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/**
 * One call's use of credentials that belong to one origin. It signs the first request, and answers
 * that origin's 401s from inside the redirect loop, where the right request to repeat is known.
 */
abstract class OriginAuth implements Authenticator {
  static final String AUTHORIZATION = "Authorization";

  private final HttpUrl origin;
  final Interceptor.Chain chain;

  OriginAuth(HttpUrl origin, Interceptor.Chain chain) {
    this.origin = origin;
    this.chain = chain;
  }

  /** Returns the credentials to send unasked, if any. */
  abstract @Nullable String sign(Request request) throws IOException;

  /** Returns the credentials to try after a 401, or null to give up. */
  abstract @Nullable String answer(Response response) throws IOException;

  final Response proceed() throws IOException {
    Request request = chain.request();
    if (chain.connection() != null) {
      throw new IllegalStateException("add authentication with addInterceptor()");
    }
    if (sameOrigin(request.url(), origin)) {
      if (request.header(AUTHORIZATION) != null) {
        return chain.proceed(request);
      }
      String credentials = sign(request);
      request = credentials == null ? request : signed(request, credentials);
    }
    return chain.withAuthenticator(this).proceed(request);
  }

  @Override
  public final @Nullable Request authenticate(@Nullable Route route, Response response)
      throws IOException {
    String credentials = sameOrigin(response.request().url(), origin) ? answer(response) : null;
    return credentials == null
        ? chain.getAuthenticator().authenticate(route, response)
        : signed(response.request(), credentials);
  }

  private Request signed(Request request, String credentials) throws IOException {
    // The credentials are those of whoever is signed in now.
    SessionGuard.check(chain.call());
    // A Digest answer repeats the server's realm, which need not be ASCII.
    Headers.Builder headers = request.headers().newBuilder().removeAll(AUTHORIZATION);
    try {
      headers.addUnsafeNonAscii(AUTHORIZATION, credentials);
    } catch (IllegalArgumentException e) {
      throw new ProtocolException(request.url().host() + " sent a malformed challenge");
    }
    return request.newBuilder().headers(headers.build()).build();
  }
}
