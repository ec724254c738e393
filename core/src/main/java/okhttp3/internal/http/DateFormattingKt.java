package okhttp3.internal.http;

import dev.tern.internal.text.HttpDates;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** Dates in headers, under OkHttp 5's name. */
@SuppressWarnings("JavaUtilDate")
public class DateFormattingKt {
  /** The end of the year 9999. */
  public static final long MAX_DATE = 253_402_300_799_999L;

  DateFormattingKt() {}

  public static @Nullable Date toHttpDateOrNull(String text) {
    long millis = HttpDates.parse(text);
    return millis == HttpDates.NONE ? null : new Date(millis);
  }

  public static String toHttpDateString(Date date) {
    return HttpDates.format(date.getTime());
  }
}
