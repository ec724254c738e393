package dev.tern.internal.body;

import dev.tern.internal.text.ByteOrderMark;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;

/** Decodes a body, and leaves the choice of charset to the first read since that may block. */
public final class BodyReader extends Reader {
  private final BufferedSource source;
  private final Charset unmarked;
  private @Nullable Reader decoder;
  private boolean closed;

  public BodyReader(BufferedSource source, Charset unmarked) {
    this.source = source;
    this.unmarked = unmarked;
  }

  @Override
  public int read(char[] chars, int offset, int length) throws IOException {
    if (closed) {
      throw new IOException("Stream closed");
    }
    if (decoder == null) {
      Charset charset = ByteOrderMark.consume(source, unmarked);
      decoder = new InputStreamReader(source.inputStream(), charset);
    }
    return decoder.read(chars, offset, length);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    source.close();
  }
}
