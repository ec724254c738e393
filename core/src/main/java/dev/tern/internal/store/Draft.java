package dev.tern.internal.store;

import java.io.IOException;
import java.util.function.Predicate;
import okio.Buffer;

/** An entry whose body is being written. For one thread at a time. */
public interface Draft {
  /**
   * Appends a copy of some bytes of {@code source}.
   *
   * @return false if the store has no room for the entry, which is then aborted
   */
  boolean append(Buffer source, long offset, long length) throws IOException;

  /**
   * Publishes the entry in place of those of its key whose metadata {@code supersedes} accepts. If
   * that leaves no slot free, it replaces the key's least recently used entry.
   *
   * @return false if the store has no room for the entry
   */
  boolean commit(Predicate<byte[]> supersedes) throws IOException;

  /** Releases what the draft holds. Call it after any failure; after a commit it does nothing. */
  void abort();
}
