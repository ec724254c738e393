package dev.tern.internal.store;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Entries by key, of which the least recently used make way for new ones. A key has {@link #SLOTS}
 * numbered slots, each empty or holding one entry. Safe for concurrent use.
 *
 * <p>Methods that declare no exception log their trouble, and act as if the entry were absent.
 */
public interface Store {
  int SLOTS = 16;

  /** Makes the store ready, waiting until it knows all its entries. */
  void initialize() throws IOException;

  /** Returns the entry in the first of the key's occupied slots from {@code fromSlot} on. */
  @Nullable Entry read(String key, int fromSlot);

  /** Makes {@code entry} the last to be evicted. */
  void markUsed(Entry entry);

  /** Starts an entry, which nobody sees until it is committed. */
  Draft draft(String key, byte[] metadata);

  /** Empties one slot. */
  void remove(Entry entry);

  /** Empties all slots of {@code key}. */
  void remove(String key);

  /** Removes every entry. */
  void clear() throws IOException;

  /** Returns the address of each entry, the least recently used first. */
  List<Long> addresses() throws IOException;

  /** Returns the key of the entry at {@code address}, or null if it has gone. */
  @Nullable String keyAt(long address);

  /** Returns the bytes that the entries take up. */
  long size() throws IOException;

  long maxSize();

  /** Saves whatever is held back in memory. */
  void flush();
}
