package okhttp3.internal;

import dev.tern.internal.call.Settings;
import dev.tern.internal.io.Workers;
import dev.tern.internal.text.ByteOrderMark;
import dev.tern.internal.transport.Http1Heads;
import dev.tern.internal.url.Hosts;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import okhttp3.EventListener;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Response;
import okhttp3.internal.http.HttpHeaders;
import okhttp3.internal.http2.Header;
import okio.Buffer;
import okio.BufferedSource;
import okio.Okio;
import okio.Source;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/** OkHttp 5's helpers for the JDK's types and its own. {@link Util} inherits them for 3 and 4. */
public class _UtilJvmKt extends _UtilCommonKt {
  public static final TimeZone UTC = TimeZone.getTimeZone("GMT");
  public static final String okHttpName = "OkHttp";

  _UtilJvmKt() {}

  public static void closeQuietly(@Nullable Socket socket) {
    closeQuietly((Closeable) socket);
  }

  public static void closeQuietly(@Nullable ServerSocket serverSocket) {
    closeQuietly((Closeable) serverSocket);
  }

  public static ThreadFactory threadFactory(String name, boolean daemon) {
    return new Workers(name, daemon);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String format, @Nullable Object... args) {
    return String.format(Locale.US, format, args);
  }

  public static String toHexString(long value) {
    return Long.toHexString(value);
  }

  public static String toHexString(int value) {
    return Integer.toHexString(value);
  }

  /** Returns a timeout in milliseconds, if a client would accept it. */
  public static int checkDuration(String name, long duration, TimeUnit unit) {
    return Settings.millis(name, duration, unit);
  }

  public static String toHostHeader(HttpUrl url, boolean includeDefaultPort) {
    return includeDefaultPort
        ? Hosts.bracketed(url.host()) + ":" + url.port()
        : Http1Heads.authority(url);
  }

  public static boolean canReuseConnectionFor(HttpUrl url, HttpUrl other) {
    return url.isHttps() == other.isHttps()
        && toHostHeader(url, true).equals(toHostHeader(other, true));
  }

  public static long headersContentLength(Response response) {
    return HttpHeaders.contentLength(response);
  }

  public static Headers toHeaders(List<Header> fields) {
    Headers.Builder headers = new Headers.Builder();
    fields.forEach(field -> headers.addUnsafeNonAscii(field.name.utf8(), field.value.utf8()));
    return headers.build();
  }

  public static List<Header> toHeaderList(Headers headers) {
    List<Header> fields = new ArrayList<>();
    while (fields.size() < headers.size()) {
      fields.add(new Header(headers.name(fields.size()), headers.value(fields.size())));
    }
    return fields;
  }

  public static EventListener.Factory asFactory(EventListener listener) {
    return call -> listener;
  }

  /** Skips a byte order mark and returns its charset, or returns {@code unmarked}. */
  public static Charset readBomAsCharset(BufferedSource source, Charset unmarked)
      throws IOException {
    return ByteOrderMark.consume(source, unmarked);
  }

  public static void skipAll(BufferedSource source) throws IOException {
    source.readAll(Okio.blackhole());
  }

  /** Reads off the rest of {@code source}. Returns false if time ran out first. */
  public static boolean skipAll(Source source, int duration, TimeUnit unit) throws IOException {
    Timeout timeout = source.timeout();
    Long before = timeout.hasDeadline() ? Long.valueOf(timeout.deadlineNanoTime()) : null;
    long due = System.nanoTime() + unit.toNanos(duration);
    if (before == null || due - before < 0) {
      timeout.deadlineNanoTime(due);
    }
    try (Buffer unread = new Buffer()) {
      while (source.read(unread, 64 * 1024) >= 0) {
        unread.clear();
      }
      return true;
    } catch (InterruptedIOException late) {
      return false;
    } finally {
      if (before == null) {
        timeout.clearDeadline();
      } else {
        timeout.deadlineNanoTime(before);
      }
    }
  }

  /** Reads off the rest of {@code source}. Returns false if that failed in any way. */
  public static boolean discard(Source source, int timeout, TimeUnit unit) {
    try {
      return skipAll(source, timeout, unit);
    } catch (IOException failed) {
      return false;
    }
  }

  public static <T> List<T> unmodifiable(List<? extends T> list) {
    return Collections.unmodifiableList(list);
  }

  public static <T> Set<T> unmodifiable(Set<? extends T> set) {
    return Collections.unmodifiableSet(set);
  }

  public static <K, V> Map<K, V> unmodifiable(Map<K, ? extends V> map) {
    return Collections.unmodifiableMap(map);
  }

  public static <T> List<T> toImmutableList(List<? extends T> list) {
    return unmodifiable(new ArrayList<T>(list));
  }

  public static <T> List<T> toImmutableList(T @Nullable [] array) {
    return array == null ? Collections.emptyList() : toImmutableList(Arrays.asList(array));
  }

  @SafeVarargs
  public static <T> List<T> immutableListOf(T... elements) {
    return toImmutableList(elements);
  }
}
