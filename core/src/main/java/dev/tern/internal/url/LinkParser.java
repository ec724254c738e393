package dev.tern.internal.url;

import org.jspecify.annotations.Nullable;

/**
 * Reads an absolute or relative link as leniently as a browser does (RFC 3986 §5.2, with the URL
 * Standard's treatment of slashes, backslashes and white space).
 */
public final class LinkParser {
  private static final String EXPECTED_SCHEME = "Expected URL scheme 'http' or 'https' but ";

  /** An input without a scheme may be a secret passed by mistake, so errors show only its start. */
  private static final int SHOWN_WITHOUT_SCHEME = 6;

  private LinkParser() {}

  /**
   * Returns the parts of {@code link}, with those that it leaves out taken from {@code base}.
   *
   * @throws IllegalArgumentException if the result is not an HTTP or HTTPS URL
   */
  public static UrlDraft parse(@Nullable Url base, String link) {
    String rest = trim(Escaping.escapeOpaqueBytes(link));
    UrlDraft draft = new UrlDraft();

    int colon = endOfScheme(rest);
    String scheme;
    if (colon > 0) {
      scheme = UrlDraft.knownScheme(rest.substring(0, colon));
      if (scheme == null) {
        throw new IllegalArgumentException(
            EXPECTED_SCHEME + "was '" + link.substring(0, link.indexOf(':')) + "'");
      }
    } else if (base != null) {
      scheme = base.scheme();
    } else {
      String shown =
          link.length() > SHOWN_WITHOUT_SCHEME
              ? link.substring(0, SHOWN_WITHOUT_SCHEME) + "..."
              : link;
      throw new IllegalArgumentException(EXPECTED_SCHEME + "no scheme was found for " + shown);
    }
    draft.scheme = scheme;

    // Take the parts off from the right: each ends the ones before it, whatever they hold.
    int hash = rest.indexOf('#');
    if (hash >= 0) {
      draft.fragment = Escaping.FRAGMENT.normalize(rest.substring(hash + 1));
      rest = rest.substring(0, hash);
    }
    int question = rest.indexOf('?');
    if (question >= 0) {
      draft.query.set(Escaping.QUERY.normalize(rest.substring(question + 1)));
      rest = rest.substring(0, question);
    }
    rest = rest.substring(colon + 1);

    int slashes = 0;
    while (slashes < rest.length() && PathDraft.isSlash(rest.charAt(slashes))) {
      slashes++;
    }
    if (base != null && slashes < 2 && scheme.equals(base.scheme())) {
      draft.copyAuthorityAndPath(base);
      if (rest.isEmpty() && question < 0) {
        draft.query.set(base.query());
      }
      draft.path.resolve(rest);
    } else {
      int pathStart = PathDraft.nextSlash(rest, slashes);
      readAuthority(rest.substring(slashes, pathStart), scheme, draft);
      draft.path.resolve(rest.substring(pathStart));
    }
    return draft;
  }

  private static void readAuthority(String authority, String scheme, UrlDraft draft) {
    int at = authority.lastIndexOf('@');
    if (at >= 0) {
      int colon = authority.indexOf(':');
      int nameEnd = colon >= 0 && colon < at ? colon : at;
      draft.username = Escaping.USER_INFO.normalize(authority.substring(0, nameEnd));
      if (nameEnd < at) {
        draft.password = Escaping.USER_INFO.normalize(authority.substring(nameEnd + 1, at));
      }
    }

    int hostEnd = endOfHost(authority, at + 1);
    int end = authority.length();
    if (hostEnd + 1 < end) {
      int digits = authority.charAt(hostEnd + 1) == '+' ? hostEnd + 2 : hostEnd + 1;
      draft.port = portNumber(authority, digits, end);
      if (draft.port < 0) {
        throw new IllegalArgumentException(
            "Invalid URL port: \"" + authority.substring(hostEnd + 1) + '"');
      }
    } else {
      draft.port = Url.defaultPort(scheme);
    }

    String host = authority.substring(at + 1, hostEnd);
    draft.host = Hosts.canonicalize(Escaping.decode(host));
    if (draft.host == null) {
      throw new IllegalArgumentException("Invalid URL host: \"" + host + '"');
    }
  }

  /** Returns the index of the first colon outside square brackets, or the length. */
  private static int endOfHost(String authority, int start) {
    boolean bracketed = false;
    for (int i = start; i < authority.length(); i++) {
      char c = authority.charAt(i);
      if (c == ':' && !bracketed) {
        return i;
      }
      bracketed = c == '[' || (bracketed && c != ']');
    }
    return authority.length();
  }

  /** Returns the port from 1 to 65535 that the range spells in decimal digits, or -1. */
  static int portNumber(String text, int start, int end) {
    int port = 0;
    for (int i = start; i < end; i++) {
      int digit = text.charAt(i) - '0';
      port = port * 10 + digit;
      if (digit < 0 || digit > 9 || port > 65535) {
        return -1;
      }
    }
    return port == 0 ? -1 : port;
  }

  /** Returns the index of the colon that ends a scheme (RFC 3986 §3.1), or -1. */
  private static int endOfScheme(String link) {
    for (int i = 0; i < link.length(); i++) {
      char c = link.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      boolean follower = (c >= '0' && c <= '9') || c == '+' || c == '-' || c == '.';
      if (!letter && !(follower && i > 0)) {
        return c == ':' && i > 0 ? i : -1;
      }
    }
    return -1;
  }

  private static String trim(String link) {
    int start = 0;
    int end = link.length();
    while (start < end && isBlank(link.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(link.charAt(end - 1))) {
      end--;
    }
    return link.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return c == ' ' || Escaping.isLayout(c);
  }
}
