package dev.tern.internal.text;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.Locale;

/**
 * Reads and writes the dates of RFC 9110 §5.6.7.
 *
 * <p>Reading takes the three standard forms and the variants that servers send: spaces or dashes
 * between the fields, names in full or in any case, and a numeric or named zone.
 */
public final class HttpDates {
  /** What {@link #parse} returns for text that is not a date. */
  public static final long NONE = Long.MIN_VALUE;

  private static final String[] DAYS = {
    "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"
  };
  private static final String[] MONTHS = {
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December"
  };
  private static final int UNKNOWN_ZONE = Integer.MIN_VALUE;

  private final String text;
  private int position;
  private boolean malformed;

  private HttpDates(String text) {
    this.text = text;
  }

  /** Returns a date such as {@code Sun, 06 Nov 1994 08:49:37 GMT}. */
  public static String format(long epochMillis) {
    LocalDateTime time = utc(epochMillis);
    StringBuilder out = new StringBuilder(29);
    out.append(DAYS[time.getDayOfWeek().getValue() - 1], 0, 3).append(", ");
    pad(out, time.getDayOfMonth(), 2).append(' ');
    out.append(MONTHS[time.getMonthValue() - 1], 0, 3).append(' ');
    pad(out, time.getYear(), 4).append(' ');
    pad(out, time.getHour(), 2).append(':');
    pad(out, time.getMinute(), 2).append(':');
    return pad(out, time.getSecond(), 2).append(" GMT").toString();
  }

  /** Returns the date's milliseconds since the epoch, or {@link #NONE}. */
  public static long parse(String text) {
    return new HttpDates(text).read();
  }

  private long read() {
    name(DAYS);
    position = Tokens.skipAny(text, position, ", \t");
    boolean monthFirst = position < text.length() && Tokens.isLetter(text.charAt(position));
    int month = monthFirst ? name(MONTHS) : 0;
    int day = number();
    if (!monthFirst) {
      month =
          position + 1 < text.length() && Tokens.isDigit(text.charAt(position + 1))
              ? number() - 1
              : name(MONTHS);
    }
    // Only asctime puts the year last, and it has no zone.
    int nextFieldEnd = Tokens.findAny(text, Tokens.skipBlanks(text, position), " :");
    boolean asctime = monthFirst && text.startsWith(":", nextFieldEnd);
    int year = asctime ? 0 : year();
    long seconds = number() * 3600L + clockField() * 60L + clockField();
    if (asctime) {
      year = year();
    }
    int zoneStart = Tokens.skipBlanks(text, position);
    int zoneMinutes = asctime ? 0 : zoneMinutes();
    if (malformed) {
      return NONE;
    }
    // Fields past their range carry over, which also covers a leap second.
    long days = LocalDate.of(year, 1, 1).plusMonths(month).toEpochDay() + day - 1;
    long localMillis = (days * 86_400 + seconds) * 1000;
    return zoneMinutes == UNKNOWN_ZONE
        ? inPlatformZone(localMillis, text.substring(zoneStart))
        : localMillis - zoneMinutes * 60_000L;
  }

  /** Asks the platform about a rare zone, which costs it the loading of every zone's names. */
  @SuppressWarnings("JavaUtilDate")
  private static long inPlatformZone(long localMillis, String zone) {
    if (zone.isEmpty() || !Tokens.isLetter(zone.charAt(0))) {
      return NONE;
    }
    String written = format(localMillis).replace("GMT", zone);
    Date date =
        new SimpleDateFormat("EEE, dd MMM yyyy HH:mm:ss z", Locale.US)
            .parse(written, new ParsePosition(0));
    return date == null ? NONE : date.getTime();
  }

  private int name(String[] names) {
    String word = word();
    for (int i = 0; i < names.length; i++) {
      if ((word.length() == 3 || word.length() == names[i].length())
          && names[i].regionMatches(true, 0, word, 0, word.length())) {
        return i;
      }
    }
    malformed = true;
    return 0;
  }

  private String word() {
    int start = Tokens.skipAny(text, position, " \t-");
    position = start;
    while (position < text.length() && Tokens.isLetter(text.charAt(position))) {
      position++;
    }
    return text.substring(start, position);
  }

  private int clockField() {
    if (text.startsWith(":", position) || text.startsWith("-", position)) {
      position++;
    } else {
      malformed = true;
    }
    return number();
  }

  private int number() {
    int start = Tokens.skipAny(text, position, " \t-");
    position = Tokens.skipAny(text, start, "0123456789");
    if (position == start || position - start > 8) {
      malformed = true;
      return 0;
    }
    return Integer.parseInt(text.substring(start, position));
  }

  private int year() {
    int start = Tokens.skipAny(text, position, " \t-");
    int year = number();
    if (position - start != 2) {
      return year;
    }
    // As in POSIX. Servers write the epoch with two digits to say that something has expired.
    return year + (year >= 69 ? 1900 : 2000);
  }

  private int zoneMinutes() {
    position = Tokens.skipBlanks(text, position);
    if (atSign()) {
      return offsetMinutes();
    }
    return switch (word().toUpperCase(Locale.ROOT)) {
      case "GMT" -> atSign() ? offsetMinutes() : 0;
      case "UTC", "UT", "Z", "WET" -> 0;
      case "BST", "CET", "WEST" -> 60;
      case "CEST", "EET" -> 2 * 60;
      case "EEST", "MSK" -> 3 * 60;
      case "HKT", "SGT" -> 8 * 60;
      case "JST", "KST" -> 9 * 60;
      case "AEST" -> 10 * 60;
      case "AEDT" -> 11 * 60;
      case "EDT" -> -4 * 60;
      case "EST", "CDT" -> -5 * 60;
      case "CST", "MDT" -> -6 * 60;
      case "MST", "PDT" -> -7 * 60;
      case "PST" -> -8 * 60;
      default -> UNKNOWN_ZONE;
    };
  }

  private boolean atSign() {
    return text.startsWith("+", position) || text.startsWith("-", position);
  }

  private int offsetMinutes() {
    int sign = text.charAt(position++) == '-' ? -1 : 1;
    int digitsStart = position;
    int hhmm = number();
    boolean colon = text.startsWith(":", position);
    if (colon || position - digitsStart <= 2) {
      hhmm = Math.min(hhmm, 24) * 100 + (colon ? clockField() : 0);
    }
    return hhmm < 2400 && hhmm % 100 < 60 ? sign * (hhmm / 100 * 60 + hhmm % 100) : UNKNOWN_ZONE;
  }

  private static LocalDateTime utc(long epochMillis) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(epochMillis), ZoneOffset.UTC);
  }

  private static StringBuilder pad(StringBuilder out, int number, int width) {
    String digits = Integer.toString(number);
    for (int i = digits.length(); i < width; i++) {
      out.append('0');
    }
    return out.append(digits);
  }
}
