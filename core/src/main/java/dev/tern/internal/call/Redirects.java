package dev.tern.internal.call;

import static dev.tern.internal.route.Destination.sameOrigin;

import dev.tern.internal.url.Hosts;
import java.net.ProtocolException;
import java.net.Proxy;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Makes the request that a redirect asks for (RFC 9110 §15.4). */
final class Redirects {
  /** Each relative redirect may add to the URL, and the call holds every URL on the way. */
  private static final int MAX_URL_LENGTH = 256 * 1024;

  private Redirects() {}

  /**
   * Returns null if the redirect is not to be followed.
   *
   * @param forwarder the proxy that read the request, if one did
   */
  static @Nullable Request follow(Response response, Settings settings, @Nullable Proxy forwarder)
      throws ProtocolException {
    Request request = response.request();
    HttpUrl from = request.url();
    String location = response.header("Location");
    HttpUrl to = location == null || !settings.followRedirects ? null : from.resolve(location);
    if (to == null || (to.isHttps() != from.isHttps() && !settings.followSslRedirects)) {
      return null;
    }
    if (to.toString().length() > Math.max(MAX_URL_LENGTH, from.toString().length())) {
      throw new ProtocolException(from.redact() + " redirected to a URL over the limit of 256 KiB");
    }
    Request.Builder next = request.newBuilder().url(to).cacheUrlOverride(null);
    if (becomesGet(request, response.code())) {
      next.get()
          .removeHeader("Content-Type")
          .removeHeader("Content-Length")
          .removeHeader("Transfer-Encoding")
          .removeHeader("Content-Encoding")
          .removeHeader("Expect");
    }
    if (!sameOrigin(from, to)) {
      for (String secret : settings.secretHeaders) {
        if (forwarder != null && secret.equalsIgnoreCase("Proxy-Authorization")) {
          // These are the proxy's, and ConnectStep lets them go nowhere else.
          next.tag(ConnectStep.SignedFor.class, new ConnectStep.SignedFor(forwarder));
        } else if (!(secret.equalsIgnoreCase("Cookie") && isUpgrade(from, to))) {
          next.removeHeader(secret);
        }
      }
      // A hand-set name still applies where a server redirects to an address, which has none.
      if (!to.host().equals(from.host()) && !Hosts.looksLikeAddress(to.host())) {
        next.removeHeader("Host");
      }
    }
    String credentials = request.header("Authorization");
    if (credentials != null && credentials.startsWith("Digest ")) {
      // RFC 7616 §3.4.6: the answer names the old target, so the new one would reply 400.
      next.removeHeader("Authorization");
    }
    return next.build();
  }

  /** Whether a site only moves the request from HTTP to HTTPS, where its cookies are safer. */
  private static boolean isUpgrade(HttpUrl from, HttpUrl to) {
    return to.isHttps()
        && from.host().equals(to.host())
        && !from.isHttps()
        && from.port() == 80
        && to.port() == 443;
  }

  private static boolean becomesGet(Request request, int code) {
    if (code == 307 || code == 308) {
      return false;
    }
    return switch (request.method()) {
      case "HEAD", "PROPFIND" -> false;
      case "GET" -> code == 303 && request.body() != null;
      case "QUERY" -> code == 303;
      default -> true;
    };
  }
}
