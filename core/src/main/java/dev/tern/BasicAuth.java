package dev.tern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * An application interceptor that sends Basic credentials (RFC 7617, in UTF-8) to one origin,
 * without waiting to be asked. A request's own {@code Authorization} header wins.
 */
public final class BasicAuth implements Interceptor {
  private final HttpUrl origin;
  private final String credentials;

  /** Of {@code origin}, only the scheme, host and port count. */
  public BasicAuth(HttpUrl origin, String username, String password) {
    if (username.indexOf(':') >= 0) {
      throw new IllegalArgumentException("a Basic username cannot contain a colon");
    }
    this.origin = requireNonNull(origin, "origin");
    credentials = Credentials.basic(username, password, UTF_8);
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    return new OriginAuth(origin, chain) {
      @Override
      String sign(Request request) {
        return credentials;
      }

      @Override
      @Nullable String answer(Response response) {
        // A request comes unsigned when another origin has redirected it here.
        return response.request().header(AUTHORIZATION) == null ? credentials : null;
      }
    }.proceed();
  }
}
