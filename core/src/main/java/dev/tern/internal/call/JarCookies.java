package dev.tern.internal.call;

import dev.tern.internal.cookie.HeaderReadingJar;
import dev.tern.internal.text.HeaderRules;
import java.util.List;
import java.util.StringJoiner;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * Carries cookies between a jar and calls. Only choosing a jar makes one, so a shrinker removes the
 * code for cookies from an app that has none.
 */
final class JarCookies {
  final CookieJar jar;

  JarCookies(CookieJar jar) {
    this.jar = jar;
  }

  /** Joins hand-set cookies with the jar's. The jar wins a clash of names, as the server set it. */
  @Nullable String header(Request request) {
    List<Cookie> stored = jar.loadForRequest(request.url());
    if (stored.isEmpty()) {
      return null;
    }
    StringJoiner header = new StringJoiner("; ");
    for (String field : request.headers("Cookie")) {
      for (String pair : field.split(";", -1)) {
        int equals = pair.indexOf('=');
        String name = (equals < 0 ? pair : pair.substring(0, equals)).trim();
        if (!pair.trim().isEmpty() && !hasCookieNamed(stored, name)) {
          header.add(pair.trim());
        }
      }
    }
    for (Cookie cookie : stored) {
      header.add(cookie.name() + "=" + cookie.value());
    }
    HeaderRules.checkSingleLine("Cookie", header.toString());
    return header.toString();
  }

  private static boolean hasCookieNamed(List<Cookie> cookies, String name) {
    for (Cookie cookie : cookies) {
      if (cookie.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Takes cookies from the network alone: a cached response's may since have been replaced. */
  void save(Request request, Response response) {
    Response network = response.networkResponse();
    if (network == null) {
      return;
    }
    try {
      save(request.url(), network.headers());
    } catch (RuntimeException e) {
      response.close();
      throw e;
    }
  }

  void save(HttpUrl url, Headers fields) {
    HeaderReadingJar.save(jar, url, fields.values("Set-Cookie"));
  }
}
