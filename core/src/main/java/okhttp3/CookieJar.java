package okhttp3;

import java.util.Collections;
import java.util.List;

/**
 * Decides which cookies to keep, and keeps them. Calls use a jar from many threads at once. {@code
 * dev.tern.BrowserCookieJar} is a ready one.
 */
public interface CookieJar {
  /** A jar that keeps nothing. */
  CookieJar NO_COOKIES =
      new CookieJar() {
        @Override
        public void saveFromResponse(HttpUrl url, List<Cookie> cookies) {}

        @Override
        public List<Cookie> loadForRequest(HttpUrl url) {
          return Collections.emptyList();
        }
      };

  /** Offers the cookies that a response from {@code url} set. An expired one asks for removal. */
  void saveFromResponse(HttpUrl url, List<Cookie> cookies);

  /** Returns the cookies to send to {@code url}, in the order to send them. */
  List<Cookie> loadForRequest(HttpUrl url);
}
