package dev.tern.internal.body;

import dev.tern.internal.platform.Platform;
import java.io.IOException;
import okio.Buffer;
import okio.BufferedSource;

/** Reads a body into memory, unless it could not fit there. */
public final class WholeBody {
  /** The largest array, or half the heap: the segments are held while the array is filled. */
  static final long MAX_SIZE = Platform.withinHeap(Integer.MAX_VALUE - 8, 2);

  /** An application's own body may overstate its length, so this much must bear a length out. */
  private static final long SAMPLE_SIZE = 64 * 1024;

  private WholeBody() {}

  /** Returns a source of the rest of {@code source}, which has been read to its end. */
  public static BufferedSource load(BufferedSource source, long declaredLength) throws IOException {
    if (!source.isOpen()) {
      return source; // What a read does now is for the source to say.
    }
    if (source.request(declaredLength > MAX_SIZE ? SAMPLE_SIZE : MAX_SIZE + 1)) {
      throw new IOException(
          "The body is over the limit of "
              + MAX_SIZE
              + " bytes that can be read into memory; stream it instead");
    }
    // Closing empties the source's buffer, and another thread may do so at any time.
    Buffer whole = new Buffer();
    whole.writeAll(source.getBuffer());
    if (!source.isOpen()) {
      throw new IOException("The body was closed while it was being read");
    }
    return whole;
  }
}
