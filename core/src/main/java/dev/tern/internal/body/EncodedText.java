package dev.tern.internal.body;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import okhttp3.MediaType;
import org.jspecify.annotations.Nullable;

/** Text in its media type's charset. A type without one gains {@code charset=utf-8}. */
public final class EncodedText {
  public final @Nullable MediaType type;
  public final byte[] bytes;

  public EncodedText(String text, @Nullable MediaType declared) {
    Charset charset = declared == null ? UTF_8 : declared.charset();
    type = charset != null ? declared : MediaType.parse(declared + "; charset=utf-8");
    bytes = text.getBytes(charset != null ? charset : UTF_8);
  }
}
