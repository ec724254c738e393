package okhttp3.internal.http;

/** The statuses that {@code HttpURLConnection} has no constants for, under OkHttp 5's name. */
public final class HttpStatusCodesKt {
  public static final int HTTP_CONTINUE = 100;
  public static final int HTTP_SWITCHING_PROTOCOLS = 101;
  public static final int HTTP_PROCESSING = 102;
  public static final int HTTP_EARLY_HINTS = 103;
  public static final int HTTP_TEMP_REDIRECT = 307;
  public static final int HTTP_PERM_REDIRECT = 308;
  public static final int HTTP_MISDIRECTED_REQUEST = 421;

  private HttpStatusCodesKt() {}
}
