package dev.tern.internal.store;

import dev.tern.internal.io.Segments;
import dev.tern.internal.platform.Platform;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** A store on the heap. */
public final class MemoryStore implements Store {
  /** An entry is held twice over while it is committed. */
  private static final long MAX_ENTRY_SIZE = Platform.withinHeap(1L << 30, 4);

  /** Roughly what an entry's objects take, so that tiny entries cannot outgrow the limit. */
  private static final int ENTRY_OVERHEAD = 256;

  private final long maxSize;
  private final Map<Long, Entry> entries = new HashMap<>();
  private final Recency recency = new Recency();

  /** The drafts that hold bytes, oldest first. Together they hold no more than one entry may. */
  private final Set<MemoryDraft> drafts = new LinkedHashSet<>();

  private long draftedBytes;

  public MemoryStore(long maxSize) {
    this.maxSize = maxSize;
  }

  @Override
  public void initialize() {}

  @Override
  public synchronized @Nullable Entry read(String key, int fromSlot) {
    long first = Addresses.first(key);
    for (int slot = fromSlot; slot < SLOTS; slot++) {
      Entry entry = entries.get(first + slot);
      if (entry != null && entry.key.equals(key)) {
        return entry;
      }
    }
    return null;
  }

  @Override
  public void markUsed(Entry entry) {
    recency.use(entry.address);
  }

  @Override
  public Draft draft(String key, byte[] metadata) {
    return new MemoryDraft(key, metadata);
  }

  @Override
  public void remove(Entry entry) {
    removeAt(entry.address);
  }

  @Override
  public synchronized void remove(String key) {
    for (Entry entry = read(key, 0); entry != null; entry = read(key, entry.slot() + 1)) {
      remove(entry);
    }
  }

  private synchronized void removeAt(long address) {
    entries.remove(address);
    recency.remove(address);
  }

  @Override
  public synchronized void clear() {
    for (long address : recency.addresses()) {
      removeAt(address);
    }
  }

  @Override
  public List<Long> addresses() {
    return recency.addresses();
  }

  @Override
  public synchronized @Nullable String keyAt(long address) {
    Entry entry = entries.get(address);
    return entry == null ? null : entry.key;
  }

  @Override
  public synchronized long size() {
    return recency.size();
  }

  @Override
  public long maxSize() {
    return maxSize;
  }

  @Override
  public void flush() {}

  private final class MemoryDraft implements Draft {
    private final String key;
    private final byte[] metadata;

    // Guarded by the store, since another draft may abort this one.
    private final Buffer body = new Buffer();
    private long size;
    private boolean over;

    MemoryDraft(String key, byte[] metadata) {
      this.key = key;
      this.metadata = metadata;
      this.size = (long) ENTRY_OVERHEAD + key.length() + metadata.length;
    }

    private long limit() {
      return Math.min(maxSize, MAX_ENTRY_SIZE);
    }

    @Override
    public boolean append(Buffer source, long offset, long length) throws IOException {
      synchronized (MemoryStore.this) {
        size += length;
        if (over || size > limit()) {
          abort();
          return false;
        }
        drafts.add(this);
        Segments.copy(source, offset, length, body);
        draftedBytes += length;
        // The oldest goes, since it may belong to a response that was never closed.
        while (draftedBytes > limit()) {
          drafts.iterator().next().abort();
        }
        return !over;
      }
    }

    @Override
    public boolean commit(Predicate<byte[]> supersedes) {
      if (!withdraw() || size > limit()) {
        return false;
      }
      byte[] bytes = body.readByteArray();
      synchronized (MemoryStore.this) {
        for (Entry old = read(key, 0); old != null; old = read(key, old.slot() + 1)) {
          if (supersedes.test(old.metadata())) {
            remove(old);
          }
        }
        long address = recency.vacancy(Addresses.first(key));
        entries.put(address, new ArrayEntry(address, key, metadata, bytes, 0, bytes.length));
        recency.put(address, size);
        for (Long excess; (excess = recency.excess(maxSize)) != null; ) {
          removeAt(excess);
        }
      }
      return true;
    }

    @Override
    public void abort() {
      synchronized (MemoryStore.this) {
        if (withdraw()) {
          body.clear();
        }
      }
    }

    /** Leaves the drafts, after which no other touches the body. Returns false if it had left. */
    private boolean withdraw() {
      synchronized (MemoryStore.this) {
        if (over) {
          return false;
        }
        over = true;
        drafts.remove(this);
        draftedBytes -= body.size();
        return true;
      }
    }
  }
}
