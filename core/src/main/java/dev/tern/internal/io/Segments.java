package dev.tern.internal.io;

import java.io.IOException;
import okio.Buffer;

/** Keeps bytes that pass through a buffer, without keeping its segments. */
public final class Segments {
  private Segments() {}

  /**
   * Appends a copy of some of {@code source} to {@code kept}. Copying from one buffer straight to
   * another shares segments, so a body that came a byte at a time would hold 8 KiB for each.
   */
  public static void copy(Buffer source, long offset, long count, Buffer kept) throws IOException {
    source.copyTo(kept.outputStream(), offset, count);
  }
}
