package dev.tern.internal.url;

import java.io.IOException;
import java.io.InputStream;
import okio.Buffer;

/** Reads the data files that ship in the jar. */
final class Bundled {
  private Bundled() {}

  /**
   * Returns the whole resource at an absolute {@code path}.
   *
   * @throws IllegalStateException if a shrinker or a packager has left it out
   */
  static Buffer read(String path) {
    // Some class loaders read through channels, which an interrupt would close.
    boolean interrupted = Thread.interrupted();
    try (InputStream in = Bundled.class.getResourceAsStream(path)) {
      if (in == null) {
        throw new IllegalStateException("Tern's resource " + path + " is not on the class path");
      }
      return new Buffer().readFrom(in);
    } catch (IOException e) {
      throw new IllegalStateException("cannot read Tern's resource " + path, e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
