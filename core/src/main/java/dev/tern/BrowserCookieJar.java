package dev.tern;

import dev.tern.internal.cookie.CookieFile;
import dev.tern.internal.cookie.CookieLog;
import dev.tern.internal.cookie.CookieRules;
import dev.tern.internal.cookie.CookieTable;
import dev.tern.internal.cookie.PrivateFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe cookie jar that follows RFC 6265 and its revision, in memory or in a file. Files
 * are in the Netscape format of curl and of browsers' exports.
 */
public final class BrowserCookieJar implements CookieJar {
  private final CookieTable table = new CookieTable();
  private final Clock clock;
  private final @Nullable Path file;

  /** Held while a file is written, so that an older state never replaces a newer one. */
  private final ReentrantLock writeLock = new ReentrantLock();

  /** The table's revision that the file holds. */
  private volatile long savedRevision;

  private BrowserCookieJar(@Nullable Path file, Clock clock) {
    this.file = file;
    this.clock = Objects.requireNonNull(clock, "clock");
  }

  /** Returns an empty jar that has no file. */
  public static BrowserCookieJar inMemory() {
    return inMemory(Clock.systemUTC());
  }

  /** Like {@link #inMemory()}, with cookies that expire by {@code clock}. */
  public static BrowserCookieJar inMemory(Clock clock) {
    return new BrowserCookieJar(null, clock);
  }

  /**
   * Returns a jar that starts from {@code file}, and {@linkplain #save saves} each change there
   * before the call that made it goes on. A write that fails is logged, and is tried again when a
   * response next sets a cookie.
   *
   * @throws IOException if the file is unreadable or malformed, or is absent and cannot be created
   */
  public static BrowserCookieJar persistent(Path file) throws IOException {
    return persistent(file, Clock.systemUTC());
  }

  /** Like {@link #persistent(Path)}, with cookies that expire by {@code clock}. */
  public static BrowserCookieJar persistent(Path file, Clock clock) throws IOException {
    BrowserCookieJar jar = new BrowserCookieJar(file, clock);
    if (Files.notExists(file)) {
      jar.save(file);
    } else {
      jar.read(file);
    }
    PrivateFile.removeDrafts(file);
    jar.savedRevision = jar.table.revision();
    return jar;
  }

  /**
   * Adds the cookies of {@code source}, which is only read.
   *
   * @throws IOException naming the line, if the file is malformed. No cookie is added then.
   */
  public void load(Path source) throws IOException {
    read(source);
    persist();
  }

  /**
   * Replaces {@code target}, atomically, with a file of all cookies that only its owner can read.
   * Session cookies are included.
   */
  public void save(Path target) throws IOException {
    writeLock.lock();
    try {
      PrivateFile.write(target, CookieFile.format(cookies()));
    } finally {
      writeLock.unlock();
    }
  }

  /** Returns a copy of the cookies that have not expired, the oldest first. */
  public List<Cookie> cookies() {
    return table.all(clock.millis());
  }

  /**
   * Removes every cookie.
   *
   * @throws UncheckedIOException if the jar's file could not be written, and so still holds them
   */
  public void clear() {
    remove(false);
  }

  /** Like {@link #clear}, but keeps the cookies that have an expiry, as closing a browser does. */
  public void clearSession() {
    remove(true);
  }

  @Override
  public List<Cookie> loadForRequest(HttpUrl url) {
    return table.matching(url, clock.millis());
  }

  @Override
  public void saveFromResponse(HttpUrl url, List<Cookie> cookies) {
    long now = clock.millis();
    table.addAll(CookieRules.admit(url, cookies, now), url.isHttps(), now);
    try {
      persist();
    } catch (IOException e) {
      CookieLog.warn("cookies are in memory only: " + e.getMessage());
    }
  }

  /**
   * Keeps the cookies of a response's {@code Set-Cookie} values. A client calls this, since {@link
   * Cookie#parse} drops cookies beyond ASCII and knows nothing of this jar's clock.
   */
  public void saveFromHeaders(HttpUrl url, List<String> setCookies) {
    List<Cookie> cookies = new ArrayList<>();
    for (String setCookie : setCookies) {
      Cookie cookie = CookieRules.read(url, setCookie, clock.millis());
      if (cookie != null) {
        cookies.add(cookie);
      }
    }
    if (!cookies.isEmpty()) {
      saveFromResponse(url, cookies);
    }
  }

  private void read(Path source) throws IOException {
    long now = clock.millis();
    table.addAll(CookieFile.read(source, now), true, now);
  }

  private void remove(boolean onlySession) {
    table.clear(onlySession);
    try {
      persist();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (file != null) {
      PrivateFile.removeDrafts(file);
    }
  }

  private void persist() throws IOException {
    long needed = table.revision();
    if (file == null || savedRevision >= needed) {
      return;
    }
    writeLock.lock();
    try {
      // One write serves all the threads that waited for it.
      if (savedRevision < needed) {
        long latest = table.revision();
        save(file);
        savedRevision = latest;
      }
    } finally {
      writeLock.unlock();
    }
  }
}
