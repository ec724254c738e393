package dev.tern.internal.io;

import java.io.IOException;
import java.io.InputStream;
import okio.Source;
import okio.Timeout;

/** A source that can also read straight into an array, which spares a copy through segments. */
public abstract class ByteSource extends InputStream implements Source {
  @Override
  public abstract int read(byte[] target, int offset, int count) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public Timeout timeout() {
    return Timeout.NONE;
  }
}
