package okhttp3.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import okhttp3.Headers;
import okhttp3.MediaType;
import org.jspecify.annotations.Nullable;

/** Adds headers that hold more than ASCII. A name must still be valid, and a value one line. */
public final class Internal {
  /** OkHttp 3's way in. */
  public static final Internal instance = new Internal();

  private Internal() {}

  public static Headers.Builder addHeaderLenient(Headers.Builder builder, String line) {
    int colon = line.indexOf(':');
    return colon < 0
        ? builder.add(line)
        : addHeaderLenient(builder, line.substring(0, colon), line.substring(colon + 1));
  }

  public static Headers.Builder addHeaderLenient(
      Headers.Builder builder, String name, String value) {
    return builder.addUnsafeNonAscii(name, value);
  }

  public void addLenient(Headers.Builder builder, String line) {
    addHeaderLenient(builder, line);
  }

  public void addLenient(Headers.Builder builder, String name, String value) {
    addHeaderLenient(builder, name, value);
  }

  public static Charset charsetOrUtf8(@Nullable MediaType type) {
    Charset declared = type == null ? null : type.charset();
    return declared != null ? declared : StandardCharsets.UTF_8;
  }
}
