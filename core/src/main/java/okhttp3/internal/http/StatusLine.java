package okhttp3.internal.http;

import java.io.IOException;
import okhttp3.Protocol;
import okhttp3.Response;

/** The first line of an HTTP/1 response. */
public final class StatusLine {
  public static final int HTTP_CONTINUE = HttpStatusCodesKt.HTTP_CONTINUE;
  public static final int HTTP_TEMP_REDIRECT = HttpStatusCodesKt.HTTP_TEMP_REDIRECT;
  public static final int HTTP_PERM_REDIRECT = HttpStatusCodesKt.HTTP_PERM_REDIRECT;
  public static final int HTTP_MISDIRECTED_REQUEST = HttpStatusCodesKt.HTTP_MISDIRECTED_REQUEST;

  public final Protocol protocol;
  public final int code;
  public final String message;

  public StatusLine(Protocol protocol, int code, String message) {
    this.protocol = protocol;
    this.code = code;
    this.message = message;
  }

  public static StatusLine get(Response response) {
    return new StatusLine(response.protocol(), response.code(), response.message());
  }

  public static StatusLine parse(String statusLine) throws IOException {
    var line = dev.tern.internal.http1.StatusLine.parse(statusLine);
    return new StatusLine(
        line.old() ? Protocol.HTTP_1_0 : Protocol.HTTP_1_1, line.code(), line.reason());
  }

  @Override
  public String toString() {
    return (protocol == Protocol.HTTP_1_0 ? "HTTP/1.0 " : "HTTP/1.1 ") + code + " " + message;
  }
}
