package dev.tern.internal.store;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A store of one file an entry. A file is complete before it is renamed into place and never
 * changes afterwards, so readers need no lock, and processes need no agreement.
 *
 * <p>A key leads straight to its files. The list of all entries serves only eviction, so a long one
 * is built in the background while reads and writes go on.
 */
public final class DiskStore implements Store {
  private static final int STRIPES = 64;

  /**
   * So few files are listed by the first write, as a brief program may end before a thread could.
   */
  private static final int SCAN_AT_ONCE_LIMIT = 500;

  private static final long SAVE_USES_DELAY_MILLIS = 10_000;

  private final StoreDirectory directory;
  private final long maxSize;
  private final Recency recency = new Recency();

  /** A key's stripe keeps its files and their records in {@link #recency} in step. */
  private final ReentrantLock[] stripes = new ReentrantLock[STRIPES];

  /**
   * Removed entries whose files could not be deleted. They are not read, and a flush tries again.
   */
  private final Set<Long> undeletable = ConcurrentHashMap.newKeySet();

  private final AtomicBoolean scanRequested = new AtomicBoolean();
  private final AtomicBoolean saveRequested = new AtomicBoolean();
  private final ReentrantLock scanLock = new ReentrantLock();
  private final ReentrantLock saveLock = new ReentrantLock();
  private volatile boolean scanned;

  public DiskStore(File directory, long maxSize) {
    this.directory = new StoreDirectory(directory);
    this.maxSize = maxSize;
    for (int i = 0; i < STRIPES; i++) {
      stripes[i] = new ReentrantLock();
    }
  }

  @Override
  public void initialize() throws IOException {
    if (scanned) {
      return;
    }
    directory.create();
    scan();
  }

  private void scan() throws IOException {
    scanLock.lock();
    try {
      if (!scanned) {
        for (StoreDirectory.Found found : directory.scan()) {
          adopt(found.address(), found.usedMicros());
        }
        trim();
        scanned = true;
      }
    } finally {
      scanLock.unlock();
    }
    // Covers an entry that was published between the first trim and the flag.
    trim();
  }

  /** Records a file that this store did not write, if it is still there. */
  private void adopt(long address, long usedMicros) {
    ReentrantLock stripe = lock(address);
    try {
      File file = directory.entry(address);
      long size = file.length();
      if ((size > 0 || file.isFile()) && !undeletable.contains(address)) {
        recency.addOldest(address, size, usedMicros);
      }
    } finally {
      stripe.unlock();
    }
  }

  @Override
  public @Nullable Entry read(String key, int fromSlot) {
    long first = Addresses.first(key);
    for (int slot = fromSlot; slot < SLOTS; slot++) {
      // Slot 0 is usually there. For the others, asking is cheaper than an exception.
      if (slot > 0 && !directory.entry(first + slot).exists()) {
        continue;
      }
      Entry entry = open(first + slot);
      if (entry != null) {
        if (entry.key.equals(key)) {
          return entry;
        }
        entry.close();
      }
    }
    return null;
  }

  private @Nullable Entry open(long address) {
    if (!undeletable.isEmpty() && undeletable.contains(address)) {
      return null;
    }
    File file = directory.entry(address);
    try {
      return read(file, address);
    } catch (FileNotFoundException e) {
      // A file that can be read now was published just after the attempt.
      if (recency.contains(address) && isUnreadable(address)) {
        StoreLog.warn("Cannot open the cache file " + file, e);
      }
    } catch (EntryFormat.DamageException e) {
      StoreLog.warn("Discarding the cache file " + file, e);
      removeAt(address);
    } catch (IOException e) {
      StoreLog.warn("Cannot read the cache file " + file, e);
    }
    return null;
  }

  private Entry read(File file, long address) throws IOException {
    try {
      return EntryFormat.read(file, address);
    } catch (FileNotFoundException e) {
      if (!recency.contains(address)) {
        throw e;
      }
      // On Windows, the name is vacant for a moment while its file is replaced under the stripe.
      ReentrantLock stripe = lock(address);
      try {
        return EntryFormat.read(file, address);
      } finally {
        stripe.unlock();
      }
    }
  }

  private boolean isUnreadable(long address) {
    ReentrantLock stripe = lock(address);
    try {
      File file = directory.entry(address);
      return !forgetIfGone(address) && !(file.isFile() && file.canRead());
    } finally {
      stripe.unlock();
    }
  }

  private boolean forgetIfGone(long address) {
    ReentrantLock stripe = lock(address);
    try {
      boolean gone = !directory.entry(address).exists();
      if (gone) {
        recency.remove(address);
      }
      return gone;
    } finally {
      stripe.unlock();
    }
  }

  @Override
  public void markUsed(Entry entry) {
    if (!recency.use(entry.address)) {
      adopt(entry.address, 0);
      recency.use(entry.address);
    }
    requestSave();
  }

  @Override
  public Draft draft(String key, byte[] metadata) {
    return new FileDraft(this, directory, key, metadata);
  }

  /** Renames a finished draft into place. */
  void publish(String key, File draft, long size, Predicate<byte[]> supersedes) throws IOException {
    long first = Addresses.first(key);
    ReentrantLock stripe = lock(first);
    try {
      long address = chooseSlot(key, first, supersedes);
      try {
        directory.install(draft, address);
      } catch (IOException e) {
        removeAt(address);
        throw e;
      }
      undeletable.remove(address);
      recency.put(address, size);
    } finally {
      stripe.unlock();
    }
    if (scanned) {
      trim();
    } else {
      requestScan();
    }
    requestSave();
  }

  /** Keeps one superseded file for the rename to replace, so that readers never find a gap. */
  private long chooseSlot(String key, long first, Predicate<byte[]> supersedes) {
    Long replaced = null;
    for (int slot = 0; slot < SLOTS; slot++) {
      long address = first + slot;
      try (Entry old = directory.entry(address).exists() ? open(address) : null) {
        if (old == null) {
          recency.remove(address);
        } else if (!old.key.equals(key) || !supersedes.test(old.metadata())) {
          adopt(address, 0);
        } else if (replaced == null) {
          replaced = address;
        } else {
          removeAt(address);
        }
      }
    }
    return replaced != null ? replaced : recency.vacancy(first);
  }

  private void trim() {
    for (Long excess; (excess = recency.excess(maxSize)) != null; ) {
      removeAt(excess);
    }
  }

  @Override
  public void remove(Entry entry) {
    removeAt(entry.address);
  }

  @Override
  public void remove(String key) {
    long first = Addresses.first(key);
    for (int slot = 0; slot < SLOTS; slot++) {
      if (directory.entry(first + slot).exists()) {
        removeAt(first + slot);
      }
    }
  }

  private boolean removeAt(long address) {
    ReentrantLock stripe = lock(address);
    try {
      recency.remove(address);
      directory.delete(address);
      undeletable.remove(address);
      return true;
    } catch (IOException e) {
      if (undeletable.add(address)) {
        StoreLog.warn("Cannot delete a cache file", e);
      }
      return false;
    } finally {
      stripe.unlock();
    }
  }

  @Override
  public void clear() throws IOException {
    int failures = 0;
    for (StoreDirectory.Found found : directory.scan()) {
      failures += removeAt(found.address()) ? 0 : 1;
    }
    for (long address : recency.addresses()) {
      forgetIfGone(address);
    }
    if (failures > 0) {
      throw new IOException("cannot delete " + failures + " cache files in " + directory);
    }
  }

  @Override
  public List<Long> addresses() throws IOException {
    initialize();
    return recency.addresses();
  }

  @Override
  public @Nullable String keyAt(long address) {
    try (Entry entry = open(address)) {
      return entry == null ? null : entry.key;
    }
  }

  @Override
  public long size() throws IOException {
    initialize();
    trim();
    return recency.size();
  }

  @Override
  public long maxSize() {
    return maxSize;
  }

  /** Finishes evicting, and saves each entry's last use as its file's modification time. */
  @Override
  public void flush() {
    if (scanRequested.get()) {
      scanOrLog();
    }
    for (long address : undeletable) {
      ReentrantLock stripe = lock(address);
      try {
        if (undeletable.contains(address)) {
          removeAt(address);
        }
      } finally {
        stripe.unlock();
      }
    }
    saveLock.lock();
    try {
      for (Recency.Use use : recency.takeUnsaved()) {
        try {
          FileTime time = FileTime.from(use.micros(), TimeUnit.MICROSECONDS);
          Files.setLastModifiedTime(directory.entry(use.address()).toPath(), time);
        } catch (IOException ignored) {
          // The file is gone or read-only, and the time only orders evictions.
        }
      }
    } finally {
      saveLock.unlock();
    }
  }

  private void scanOrLog() {
    try {
      scan();
    } catch (IOException e) {
      StoreLog.warn("Cannot list the cache directory " + directory, e);
      // What this store writes must still stay within the limit.
      scanned = true;
      trim();
    }
  }

  /** Only a write can call for eviction, so a process that just reads never lists the files. */
  private void requestScan() {
    if (!scanRequested.compareAndSet(false, true)) {
      return;
    }
    if (directory.hasMoreFilesThan(SCAN_AT_ONCE_LIMIT)) {
      Background.run(this::scanOrLog, 0);
    } else {
      scanOrLog();
    }
  }

  private void requestSave() {
    if (!saveRequested.get() && saveRequested.compareAndSet(false, true)) {
      Background.run(new SaveUses(), SAVE_USES_DELAY_MILLIS);
    }
  }

  /** Not a lambda, whose linking would delay the first hit. */
  private final class SaveUses implements Runnable {
    @Override
    public void run() {
      saveRequested.set(false);
      flush();
    }
  }

  private ReentrantLock lock(long address) {
    ReentrantLock stripe = stripes[(int) (address >>> 4) & (STRIPES - 1)];
    stripe.lock();
    return stripe;
  }
}
