package okhttp3.internal.http;

import java.util.Date;
import org.jspecify.annotations.Nullable;

/** Dates in headers, under OkHttp 3's name. */
public final class HttpDate extends DateFormattingKt {
  private HttpDate() {}

  public static @Nullable Date parse(String text) {
    return toHttpDateOrNull(text);
  }

  public static String format(Date date) {
    return toHttpDateString(date);
  }
}
