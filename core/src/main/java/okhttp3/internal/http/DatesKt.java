package okhttp3.internal.http;

/** Dates in headers, under OkHttp 4's name. */
public final class DatesKt extends DateFormattingKt {
  private DatesKt() {}
}
