package dev.tern.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** Reads URLs as people type them. */
final class Urls {
  private static final Pattern SCHEME = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]*):/");

  private Urls() {}

  /** A URL without a scheme is an {@code http} one. */
  static HttpUrl parse(String text) throws Failure {
    try {
      return HttpUrl.get(hasHttpScheme(text) ? text : "http://" + text);
    } catch (IllegalArgumentException e) {
      // The parser quotes the part at fault, which before an @ may be part of a password.
      throw new Failure(
          Exit.MALFORMED_URL,
          text.contains("@")
              ? "Expected a URL such as http://user:password@host:port/, with the password percent-encoded"
              : Failure.reason(e));
    }
  }

  static HttpUrl resolve(HttpUrl base, String location) throws Failure {
    HttpUrl url = hasHttpScheme(location) ? HttpUrl.parse(location) : base.resolve(location);
    if (url == null) {
      throw new Failure(Exit.MALFORMED_URL, base.host() + " redirected to a malformed URL");
    }
    return url;
  }

  /** Returns false if there is no scheme, and refuses a foreign one. */
  private static boolean hasHttpScheme(String text) throws Failure {
    Matcher scheme = SCHEME.matcher(text.strip());
    if (!scheme.lookingAt()) {
      return false;
    }
    if (!scheme.group(1).matches("(?i)https?")) {
      throw new Failure(
          Exit.UNSUPPORTED_PROTOCOL,
          "Protocol \"" + scheme.group(1) + "\" is not supported: use http or https");
    }
    return true;
  }
}
