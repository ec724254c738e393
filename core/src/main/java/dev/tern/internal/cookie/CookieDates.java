package dev.tern.internal.cookie;

import dev.tern.internal.text.HttpDates;
import dev.tern.internal.text.Tokens;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;

/** Reads an {@code Expires} attribute, whose fields may come in any order (RFC 6265 §5.1.1). */
public final class CookieDates {
  /** The last millisecond of the year 9999. */
  public static final long LATEST = 253_402_300_799_999L;

  /** The expiry of a cookie that is to go at once. */
  public static final long EXPIRED = Long.MIN_VALUE;

  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
  private static final String DIGITS = "0123456789";
  private static final int UNSET = -1;

  private int hour = UNSET;
  private int minute;
  private int second;
  private int day = UNSET;
  private int month = UNSET;
  private int year = UNSET;

  private CookieDates() {}

  /** Returns milliseconds since the epoch, or {@link HttpDates#NONE}. */
  static long parse(String text) {
    CookieDates date = new CookieDates();
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || isDelimiter(text.charAt(i))) {
        date.readToken(text.substring(start, i));
        start = i + 1;
      }
    }
    return date.toMillis();
  }

  private static boolean isDelimiter(char c) {
    return c == '\t' || (c >= ' ' && c <= '~' && c != ':' && !Character.isLetterOrDigit(c));
  }

  private void readToken(String token) {
    int digits = Tokens.skipAny(token, 0, DIGITS);
    if (digits == 0) {
      if (month == UNSET && token.length() >= 3) {
        int at = MONTHS.indexOf(token.substring(0, 3).toLowerCase(Locale.ROOT) + ' ');
        month = at < 0 ? UNSET : at / 4 + 1;
      }
    } else if ((hour != UNSET || !readTime(token)) && endsWithoutDigits(token, digits)) {
      if (day == UNSET && digits <= 2) {
        day = Integer.parseInt(token.substring(0, digits));
      } else if (year == UNSET && digits >= 2 && digits <= 4) {
        year = Integer.parseInt(token.substring(0, digits));
      }
    }
  }

  private boolean readTime(String token) {
    int[] fields = new int[3];
    int start = 0;
    for (int i = 0; i < fields.length; i++) {
      int end = Tokens.skipAny(token, start, DIGITS);
      if (end == start || end - start > 2 || (i < 2 && !token.startsWith(":", end))) {
        return false;
      }
      fields[i] = Integer.parseInt(token.substring(start, end));
      start = end + 1;
    }
    if (!endsWithoutDigits(token, start)) {
      return false;
    }
    hour = fields[0];
    minute = fields[1];
    second = fields[2];
    return true;
  }

  /** The RFC lets anything follow a field. OkHttp lets no more digits follow, and Tern agrees. */
  private static boolean endsWithoutDigits(String token, int start) {
    return Tokens.findAny(token, start, DIGITS) >= token.length();
  }

  private long toMillis() {
    int fullYear = year == UNSET || year > 99 ? year : year + (year < 70 ? 2000 : 1900);
    if (fullYear < 1601) {
      return HttpDates.NONE;
    }
    try {
      LocalDateTime time = LocalDateTime.of(fullYear, month, day, hour, minute, second);
      return time.toEpochSecond(ZoneOffset.UTC) * 1000;
    } catch (DateTimeException missingOrOutOfRange) {
      return HttpDates.NONE;
    }
  }
}
