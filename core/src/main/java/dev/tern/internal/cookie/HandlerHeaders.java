package dev.tern.internal.cookie;

import dev.tern.internal.text.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import okhttp3.Cookie;

/** Converts cookies to and from the headers in which a {@code java.net.CookieHandler} deals. */
public final class HandlerHeaders {
  private HandlerHeaders() {}

  /** Returns the response headers that set {@code cookies}. */
  public static Map<String, List<String>> write(List<Cookie> cookies) {
    List<String> values = new ArrayList<>();
    for (Cookie cookie : cookies) {
      StringBuilder value = new StringBuilder(cookie.toString());
      if (!cookie.hostOnly()) {
        // The JDK follows RFC 2965, where only a leading dot lets subdomains match.
        int pairEnd = cookie.name().length() + 1 + cookie.value().length();
        value.insert(value.indexOf("; domain=", pairEnd) + "; domain=".length(), '.');
      }
      values.add(value.toString());
    }
    return Collections.singletonMap("Set-Cookie", values);
  }

  /** Returns the cookies in the headers of a request to {@code host}. */
  public static List<Cookie> read(Map<String, List<String>> headers, String host) {
    List<Cookie> cookies = new ArrayList<>();
    for (Map.Entry<String, List<String>> header : headers.entrySet()) {
      String name = header.getKey();
      if ("Cookie".equalsIgnoreCase(name) || "Cookie2".equalsIgnoreCase(name)) {
        for (String pairs : header.getValue()) {
          readPairs(pairs, host, cookies);
        }
      }
    }
    return Collections.unmodifiableList(cookies);
  }

  /** RFC 2965 §3.3.4: commas separate too, values may be quoted, and "$" starts an attribute. */
  private static void readPairs(String pairs, String host, List<Cookie> cookies) {
    for (int start = 0; start < pairs.length(); ) {
      int end = Tokens.findAny(pairs, start, ";,");
      String pair = pairs.substring(start, end);
      String name = SetCookie.strip(SetCookie.nameOf(pair));
      String value = SetCookie.valueOf(pair);
      boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
      value = SetCookie.strip(quoted ? value.substring(1, value.length() - 1) : value);
      if (!name.startsWith("$")) {
        cookies.add(new Cookie.Builder().name(name).value(value).domain(host).build());
      }
      start = end + 1;
    }
  }
}
