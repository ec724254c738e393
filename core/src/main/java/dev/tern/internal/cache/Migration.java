package dev.tern.internal.cache;

import dev.tern.internal.cache.OkHttpJournal.Lengths;
import dev.tern.internal.store.Background;
import dev.tern.internal.store.Folder;
import dev.tern.internal.store.StoreLog;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import okhttp3.Response;
import okio.BufferedSource;
import okio.ByteString;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/**
 * Moves the entries that OkHttp left in a directory to the shelf: in the background, and at once
 * for a URL that a call needs. Old files go only after the new one is in place, and the journal
 * goes last, so a migration that is cut short resumes at the next opening.
 */
final class Migration {
  private static final long MAX_HEAD_LENGTH = 4 * 1024 * 1024;
  private static final String[] JOURNALS = {"journal", "journal.bkp", "journal.tmp"};

  private final Folder directory;
  private final Shelf shelf;
  private final String userAgent;
  private volatile boolean finished;
  private volatile boolean paused;

  /** Fair, so that a call waits for one entry of the background's work at most. */
  private final ReentrantLock lock = new ReentrantLock(true);

  // Guarded by lock.
  private @Nullable Map<String, Lengths> waiting;

  /** Entries that could not be moved. They stay for the next opening, unless invalidated. */
  private final Set<String> leftBehind = ConcurrentHashMap.newKeySet();

  Migration(Folder directory, Shelf shelf, String userAgent) {
    this.directory = directory;
    this.shelf = shelf;
    this.userAgent = userAgent;
  }

  /** Makes sure that no entry for {@code key} is still waiting. */
  void bring(String key) {
    if (finished) {
      return;
    }
    lock.lock();
    try {
      Map<String, Lengths> entries = waiting();
      if (!entries.isEmpty()) {
        move(name(key), entries);
      }
    } finally {
      lock.unlock();
    }
  }

  /** Moves all entries that are still waiting. */
  void finish() {
    while (!finished) {
      moveNext(false);
    }
  }

  private void finishInBackground() {
    while (!finished && !paused) {
      moveNext(true);
    }
  }

  private void moveNext(boolean unlessPaused) {
    lock.lock();
    try {
      Map<String, Lengths> entries = waiting();
      if (!entries.isEmpty() && !(unlessPaused && paused)) {
        move(entries.keySet().iterator().next(), entries);
      }
    } finally {
      lock.unlock();
    }
  }

  /** Ends the background's work, and waits until it has let go of the directory. */
  void pause() {
    lock.lock();
    try {
      paused = true;
    } finally {
      lock.unlock();
    }
  }

  /** Deletes the entry for {@code key} that was left behind, or all of them if that is null. */
  void dropLeftBehind(@Nullable String key) {
    if (leftBehind.isEmpty()) {
      return;
    }
    for (String name : key == null ? leftBehind : Collections.singleton(name(key))) {
      try {
        if (leftBehind.contains(name)) {
          delete(name);
        }
      } catch (IOException e) {
        StoreLog.warn("Cannot delete OkHttp's entry", e);
      }
    }
  }

  private static String name(String key) {
    return ByteString.encodeUtf8(key).md5().hex();
  }

  private Map<String, Lengths> waiting() {
    if (waiting == null) {
      Map<String, Lengths> entries = readJournal();
      waiting = entries != null ? entries : Collections.emptyMap();
      if (entries == null) {
        finished = true;
      } else if (entries.isEmpty()) {
        end();
      } else {
        Background.run(this::finishInBackground, 0);
      }
    }
    return waiting;
  }

  private @Nullable Map<String, Lengths> readJournal() {
    try {
      String journal = JOURNALS[directory.length(JOURNALS[0]) >= 0 ? 0 : 1];
      return directory.length(journal) >= 0 ? OkHttpJournal.read(directory.source(journal)) : null;
    } catch (IOException e) {
      StoreLog.warn("Cannot read OkHttp's journal in " + directory, e);
      return null;
    }
  }

  private void move(String name, Map<String, Lengths> entries) {
    Lengths lengths = entries.remove(name);
    if (lengths == null) {
      return;
    }
    Response response = readHead(name, lengths);
    try {
      if (response != null && Storability.allows(response)) {
        try (Source body = directory.source(name + ".1")) {
          adopt(response, body);
        }
      }
      delete(name);
    } catch (IOException e) {
      if (leftBehind.isEmpty()) {
        StoreLog.warn("Cannot migrate all of OkHttp's entries in " + directory, e);
      }
      leftBehind.add(name);
    }
    if (entries.isEmpty()) {
      end();
    }
  }

  private void delete(String name) throws IOException {
    for (String suffix : new String[] {".0", ".1", ".0.tmp", ".1.tmp"}) {
      directory.delete(name + suffix);
    }
  }

  private void adopt(Response response, Source body) throws IOException {
    String key = Shelf.key(response.request().url());
    try (StoredResponse newer = shelf.find(key, response.request().headers(), null)) {
      if (newer == null || newer.head.receivedMillis() < response.receivedResponseAtMillis()) {
        // The first ticket of all, as the entry predates every invalidation.
        shelf.put(key, StoredHead.of(response, null), body, 0);
      }
    }
  }

  /** OkHttp's files have no checksum, so their lengths are all there is to check. */
  private @Nullable Response readHead(String name, Lengths lengths) {
    try {
      long headLength = directory.length(name + ".0");
      if (lengths.head() < 0 || headLength < 0) {
        return null;
      }
      if (headLength != lengths.head()
          || headLength > MAX_HEAD_LENGTH
          || lengths.body() < 0
          || directory.length(name + ".1") != lengths.body()) {
        throw new IOException("its files are not as long as the journal says");
      }
      try (BufferedSource head = Okio.buffer(directory.source(name + ".0"))) {
        return OkHttpEntry.parse(head.readByteArray(), userAgent);
      }
    } catch (IOException e) {
      StoreLog.warn("Discarding OkHttp's entry " + name + " in " + directory, e);
      return null;
    }
  }

  private void end() {
    if (leftBehind.isEmpty()) {
      for (String name : JOURNALS) {
        try {
          directory.delete(name);
        } catch (IOException harmless) {
          // The next opening finds that the journal's entries are gone.
        }
      }
    }
    finished = true;
  }
}
