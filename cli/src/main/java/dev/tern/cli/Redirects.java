package dev.tern.cli;

import dev.tern.internal.route.Destination;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * Follows redirects by curl's rules. The client's own differ: they would turn an upload or a DELETE
 * that meets a 301 into a GET, which then seems to succeed.
 */
final class Redirects {
  private static final int LIMIT = 50;

  private final Options options;
  private int followed;

  Redirects(Options options) {
    this.options = options;
  }

  /** Returns the request that {@code response} asks for in place of {@code request}, if any. */
  @Nullable Request next(Request request, Response response) throws Failure {
    String location = response.header("Location");
    if (!options.follow || !response.isRedirect() || location == null || location.isEmpty()) {
      return null;
    }
    if (++followed > LIMIT) {
      throw new Failure(Exit.TOO_MANY_REDIRECTS, "Maximum (" + LIMIT + ") redirects followed");
    }
    HttpUrl url = Urls.resolve(request.url(), location);
    Request.Builder next = request.newBuilder().url(url);
    RequestBody body = request.body();
    int code = response.code();
    if (body != null && (code == 303 || (code < 303 && options.uploads.isEmpty()))) {
      Requests.withBody(next, options.method != null ? options.method : "GET", null);
      next.removeHeader("Content-Type").removeHeader("Content-Length");
      next.removeHeader("Transfer-Encoding");
    } else if (body != null && body.isOneShot()) {
      throw new Failure(
          Exit.CANNOT_RESEND, "A redirect asks for the body again, but it came from a pipe");
    }
    if (!Destination.sameOrigin(url, request.url())) {
      next.tag(Login.class, null).removeHeader("Authorization").removeHeader("Cookie");
      next.removeHeader("Proxy-Authorization").removeHeader("Host");
    }
    return next.build();
  }
}
