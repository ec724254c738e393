package dev.tern.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import okio.Source;
import org.jspecify.annotations.Nullable;

/**
 * A store on an Okio file system, with the files that {@link DiskStore} has. It lists them once,
 * and then goes by that list, so it must have the directory to itself. Guarded by its own monitor.
 */
public final class FileSystemStore implements Store {
  private static final Pattern ENTRY = Pattern.compile("[0-9a-f]{16}\\.tern");
  private static final Pattern DRAFT = Pattern.compile("[0-9a-f]{16}-[0-9a-f]{16}\\.tern-draft");

  final OkioFolder folder;
  private final long maxSize;
  private final Recency recency = new Recency();

  /** Removed entries whose files remain. Some file systems delete no file that is being read. */
  private final Set<Long> lingering = new HashSet<>();

  private final Map<Long, Held> held = new HashMap<>();
  private boolean listed;

  /** A file that entries are reading. They may open it again, even after its removal. */
  final class Held {
    private final long address;
    private int readers;
    private @Nullable String setAsideAs;

    private Held(long address) {
      this.address = address;
    }

    Source source() throws IOException {
      synchronized (FileSystemStore.this) {
        return folder.source(setAsideAs != null ? setAsideAs : name(address));
      }
    }

    void release() {
      synchronized (FileSystemStore.this) {
        if (--readers > 0) {
          return;
        }
        if (setAsideAs != null) {
          deleteDraft(setAsideAs);
        } else {
          held.remove(address);
          deleteIfLingering(address);
        }
      }
    }
  }

  public FileSystemStore(OkioFolder folder, long maxSize) {
    this.folder = folder;
    this.maxSize = maxSize;
  }

  static String draftName(long id, long part) {
    return String.format(Locale.ROOT, "%016x-%016x.tern-draft", id, part);
  }

  private static String name(long address) {
    return String.format(Locale.ROOT, "%016x.tern", address);
  }

  @Override
  public synchronized void initialize() throws IOException {
    if (listed) {
      return;
    }
    folder.create();
    List<StoreDirectory.Found> entries = new ArrayList<>();
    for (String name : folder.names()) {
      if (ENTRY.matcher(name).matches()) {
        long address = Long.parseUnsignedLong(name.substring(0, 16), 16);
        entries.add(new StoreDirectory.Found(address, folder.modifiedMillis(name) * 1000));
      } else if (DRAFT.matcher(name).matches()) {
        deleteDraft(name);
      }
    }
    entries.sort(null);
    for (StoreDirectory.Found entry : entries) {
      long size = folder.length(name(entry.address()));
      if (size >= 0) {
        recency.addOldest(entry.address(), size, entry.usedMicros());
      }
    }
    listed = true;
    trim();
  }

  private boolean isReady() {
    try {
      initialize();
    } catch (IOException e) {
      StoreLog.warn("Cannot list the cache directory " + folder, e);
    }
    return listed;
  }

  void deleteDraft(String name) {
    try {
      folder.delete(name);
    } catch (IOException e) {
      StoreLog.warn("Cannot delete an unfinished cache file in " + folder, e);
    }
  }

  @Override
  public synchronized @Nullable Entry read(String key, int fromSlot) {
    if (!isReady()) {
      return null;
    }
    for (int slot = fromSlot; slot < SLOTS; slot++) {
      Entry entry = open(Addresses.first(key) + slot);
      if (entry != null && entry.key.equals(key)) {
        return entry;
      } else if (entry != null) {
        entry.close();
      }
    }
    return null;
  }

  private @Nullable Entry open(long address) {
    if (!recency.contains(address)) {
      return null;
    }
    Held file = held.computeIfAbsent(address, Held::new);
    file.readers++;
    try {
      return SequentialEntry.open(file, address);
    } catch (IOException e) {
      StoreLog.warn("Discarding the cache file " + name(address) + " in " + folder, e);
      removeAt(address);
      return null;
    }
  }

  @Override
  public void markUsed(Entry entry) {
    recency.use(entry.address);
  }

  @Override
  public Draft draft(String key, byte[] metadata) {
    return new SequentialDraft(this, key, metadata);
  }

  /** Renames a finished draft into place. */
  synchronized void publish(String key, String draft, long size, Predicate<byte[]> supersedes)
      throws IOException {
    long first = Addresses.first(key);
    for (long address = first; address - first < SLOTS; address++) {
      boolean superseded;
      try (Entry old = open(address)) {
        superseded = old != null && old.key.equals(key) && supersedes.test(old.metadata());
      }
      if (superseded) {
        removeAt(address);
      }
    }
    long address = freeSlot(first);
    folder.move(draft, name(address));
    lingering.remove(address);
    recency.put(address, Math.max(size, folder.length(name(address))));
    trim();
  }

  private long freeSlot(long first) {
    for (long address = first; address - first < SLOTS; address++) {
      if (!recency.contains(address) && !lingering.contains(address)) {
        return address;
      }
    }
    long stalest = recency.vacancy(first);
    removeAt(stalest);
    return stalest;
  }

  private void trim() {
    for (Long excess = recency.excess(maxSize); excess != null; excess = recency.excess(maxSize)) {
      removeAt(excess);
    }
  }

  private void removeAt(long address) {
    recency.remove(address);
    lingering.add(address);
    deleteIfLingering(address);
  }

  private void deleteIfLingering(long address) {
    if (!lingering.contains(address)) {
      return;
    }
    try {
      Held file = held.get(address);
      if (file == null) {
        folder.delete(name(address));
      } else {
        // Under a draft's name, it cannot come back as an entry if the process dies.
        String aside = draftName(ThreadLocalRandom.current().nextLong(), 0);
        folder.move(name(address), aside);
        file.setAsideAs = aside;
        held.remove(address);
      }
      lingering.remove(address);
    } catch (IOException stillOpen) {
      // It is tried again when a reader closes it, and at each flush.
    }
  }

  @Override
  public synchronized void remove(Entry entry) {
    removeAt(entry.address);
  }

  @Override
  public synchronized void remove(String key) {
    long first = Addresses.first(key);
    for (int slot = 0; slot < SLOTS && isReady(); slot++) {
      if (recency.contains(first + slot)) {
        removeAt(first + slot);
      }
    }
  }

  @Override
  public synchronized void clear() throws IOException {
    addresses().forEach(this::removeAt);
  }

  @Override
  public List<Long> addresses() throws IOException {
    initialize();
    return recency.addresses();
  }

  @Override
  public synchronized @Nullable String keyAt(long address) {
    try (Entry found = open(address)) {
      return found != null ? found.key : null;
    }
  }

  @Override
  public long size() throws IOException {
    initialize();
    return recency.size();
  }

  @Override
  public long maxSize() {
    return maxSize;
  }

  /** Okio cannot set a file's time, so the order of use is not saved. */
  @Override
  public synchronized void flush() {
    new ArrayList<>(lingering).forEach(this::deleteIfLingering);
  }
}
