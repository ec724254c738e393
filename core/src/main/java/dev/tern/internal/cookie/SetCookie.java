package dev.tern.internal.cookie;

import dev.tern.internal.text.HttpDates;
import dev.tern.internal.text.Tokens;
import dev.tern.internal.url.Hosts;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a {@code Set-Cookie} value says (RFC 6265 §5.2). A malformed attribute is passed over. */
public final class SetCookie {
  private static final String WHITE_SPACE = " \t\r\n\f";

  public final String name;
  public final String value;
  public @Nullable String domain;
  public @Nullable String path;
  public @Nullable String sameSite;
  public long expiresAt = CookieDates.LATEST;
  public boolean persistent;
  public boolean secure;
  public boolean httpOnly;

  /** Whether the last {@code Domain} attribute is no host name. */
  boolean malformedDomain;

  private boolean hasMaxAge;

  SetCookie(String name, String value) {
    this.name = name;
    this.value = value;
  }

  /** Returns null unless {@code header} starts with a name and an equals sign. */
  public static @Nullable SetCookie parse(String header, long now) {
    String[] pieces = header.split(";", -1);
    String name = nameOf(pieces[0]);
    String value = valueOf(pieces[0]);
    if (name.isEmpty() || pieces[0].indexOf('=') < 0) {
      return null;
    }
    SetCookie cookie = new SetCookie(name, value);
    for (int i = 1; i < pieces.length; i++) {
      cookie.readAttribute(nameOf(pieces[i]), valueOf(pieces[i]), now);
    }
    return cookie;
  }

  /** Whether the name and the value are all printable ASCII. */
  public boolean isPrintable() {
    String pair = name + value;
    for (int i = 0; i < pair.length(); i++) {
      if (pair.charAt(i) < ' ' || pair.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  private void readAttribute(String attribute, String text, long now) {
    switch (attribute.toLowerCase(Locale.ROOT)) {
      case "expires" -> readExpires(text);
      case "max-age" -> readMaxAge(text, now);
      case "domain" -> readDomain(text);
      case "path" -> path = text.startsWith("/") ? text : null;
      case "samesite" -> sameSite = text;
      case "secure" -> secure = true;
      case "httponly" -> httpOnly = true;
      default -> {}
    }
  }

  private void readExpires(String text) {
    long date = CookieDates.parse(text);
    // RFC 6265 §5.3, step 3: Max-Age wins, wherever it stands.
    if (date != HttpDates.NONE && !hasMaxAge) {
      expiresAt = date;
      persistent = true;
    }
  }

  private void readMaxAge(String text, long now) {
    boolean negative = text.startsWith("-");
    int start = negative || text.startsWith("+") ? 1 : 0;
    if (start == text.length() || Tokens.skipAny(text, start, "0123456789") < text.length()) {
      return;
    }
    long seconds = 0;
    for (int i = start; i < text.length(); i++) {
      seconds = Math.min(seconds * 10 + (text.charAt(i) - '0'), CookieDates.LATEST / 1000);
    }
    expiresAt =
        negative || seconds == 0
            ? CookieDates.EXPIRED
            : Math.min(now + seconds * 1000, CookieDates.LATEST);
    persistent = true;
    hasMaxAge = true;
  }

  private void readDomain(String text) {
    String host =
        text.endsWith(".")
            ? null
            : Hosts.canonicalize(text.substring(text.startsWith(".") ? 1 : 0));
    if (host != null) {
      domain = host;
    }
    if (!text.isEmpty()) {
      malformedDomain = host == null && !text.equals(".");
    }
  }

  static String nameOf(String piece) {
    int equals = piece.indexOf('=');
    return trim(equals < 0 ? piece : piece.substring(0, equals), false);
  }

  static String valueOf(String piece) {
    int equals = piece.indexOf('=');
    return equals < 0 ? "" : trim(piece.substring(equals + 1), false);
  }

  /** Removes white space of any script from both ends: a cookie's builder refuses it there. */
  public static String strip(String text) {
    return trim(text, true);
  }

  private static String trim(String text, boolean anyScript) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start), anyScript)) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1), anyScript)) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c, boolean anyScript) {
    return anyScript
        ? Character.isWhitespace(c) || Character.isSpaceChar(c)
        : WHITE_SPACE.indexOf(c) >= 0;
  }
}
