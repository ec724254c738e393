package dev.tern.internal.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** A store on the heap. */
public final class MemoryStore implements Store {
  private static final long MAX_ENTRY_SIZE = 1L << 30;

  /** Roughly what an entry's objects take, so that tiny entries cannot outgrow the limit. */
  private static final int ENTRY_OVERHEAD = 256;

  private final long maxSize;
  private final Map<Long, Entry> entries = new HashMap<>();
  private final Recency recency = new Recency();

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
    private final Buffer body = new Buffer();
    private long size;

    MemoryDraft(String key, byte[] metadata) {
      this.key = key;
      this.metadata = metadata;
      this.size = (long) ENTRY_OVERHEAD + key.length() + metadata.length;
    }

    private boolean fits() {
      return size <= Math.min(maxSize, MAX_ENTRY_SIZE);
    }

    @Override
    public boolean append(Buffer source, long offset, long length) {
      size += length;
      if (!fits()) {
        abort();
        return false;
      }
      source.copyTo(body, offset, length);
      return true;
    }

    @Override
    public boolean commit(Predicate<byte[]> supersedes) {
      if (!fits()) {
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
      body.clear();
    }
  }
}
