package dev.tern.cache;

import dev.tern.internal.text.HttpDates;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import okhttp3.Cache;
import okhttp3.Headers;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A client with a cache on disk, a server, and the cache's log. */
abstract class CacheFixture {
  static final long MAX_SIZE = 10_000_000;
  static final String OFFLINE = "Cache-Control: only-if-cached, max-stale=2147483647";

  private static final Logger LOG = Logger.getLogger("dev.tern.cache");

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path directory;

  final List<String> warnings = new CopyOnWriteArrayList<>();
  Cache cache;
  OkHttpClient client = new OkHttpClient();

  private final Handler logHandler =
      new Handler() {
        @Override
        public void publish(LogRecord line) {
          warnings.add(line.getMessage());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  @BeforeEach
  void openCache() throws IOException {
    LOG.addHandler(logHandler);
    LOG.setUseParentHandlers(false);
    reopen(MAX_SIZE);
  }

  @AfterEach
  void closeCache() throws IOException {
    cache.close();
    LOG.removeHandler(logHandler);
    LOG.setUseParentHandlers(true);
  }

  Cache newCache(long maxSize) {
    return new Cache(directory.toFile(), maxSize);
  }

  void reopen(long maxSize) throws IOException {
    use(newCache(maxSize));
  }

  void use(Cache next) throws IOException {
    if (cache != null) {
      cache.close();
    }
    cache = next;
    client = client.newBuilder().cache(next).build();
  }

  Request.Builder request(String path, String... headerLines) {
    Headers.Builder headers = new Headers.Builder();
    Stream.of(headerLines).forEach(headers::add);
    return new Request.Builder().url(server.url(path)).headers(headers.build());
  }

  Response call(Request.Builder request) throws IOException {
    return client.newCall(request.build()).execute();
  }

  String text(Request.Builder request) throws IOException {
    return call(request).body().string();
  }

  String get(String path, String... headerLines) throws IOException {
    return text(request(path, headerLines));
  }

  /** Returns the stored body, or null, without using the network. */
  String stored(String path) throws IOException {
    try (Response response = call(request(path, OFFLINE))) {
      return response.cacheResponse() == null ? null : response.body().string();
    }
  }

  /** Has the server answer one GET of {@code path} with {@code reply}. */
  void seed(String path, Reply reply, String... headerLines) throws IOException {
    server.enqueue(reply);
    get(path, headerLines);
  }

  ReceivedRequest lastRequest() {
    return server.requests().get(server.requests().size() - 1);
  }

  List<String> storedPaths() throws IOException {
    List<String> paths = new ArrayList<>();
    cache.urls().forEachRemaining(url -> paths.add(url.replace(server.url(""), "")));
    return paths;
  }

  List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.sorted().toList();
    }
  }

  static Reply fresh(String body) {
    return Reply.ok(body).header("Cache-Control", "max-age=3600");
  }

  /** Returns a reply that went stale 100 seconds ago. */
  static Reply stale(String body, String moreDirectives) {
    return Reply.ok(body)
        .header("Cache-Control", "max-age=100, " + moreDirectives)
        .header("Age", 200);
  }

  static String date(Duration fromNow) {
    return HttpDates.format(System.currentTimeMillis() + fromNow.toMillis());
  }
}
