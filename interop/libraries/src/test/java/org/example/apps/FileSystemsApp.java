package org.example.apps;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import okhttp3.Cache;
import okhttp3.CacheControl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import okio.BufferedSink;
import okio.FileSystem;
import okio.ForwardingFileSystem;
import okio.ForwardingSink;
import okio.ForwardingSource;
import okio.Okio;
import okio.Path;
import okio.Sink;
import okio.Source;
import okio.fakefilesystem.FakeFileSystem;

/** Keeps caches on Okio's file systems. A URL's path is {@code /SIZE/MAX-AGE}. */
public final class FileSystemsApp {
  private static final long LIMIT = 500_000;

  private final String url;
  private final FileSystem files;
  private final Path directory;
  private Cache cache;

  private FileSystemsApp(String url, FileSystem files, String directory) {
    this.url = url;
    this.files = files;
    this.directory = Path.get(directory);
    cache = new Cache(files, this.directory, LIMIT);
  }

  public static void main(String[] arguments) throws IOException {
    FakeFileSystem fake = new FakeFileSystem();
    if (arguments[0].equals("unix")) {
      fake.emulateUnix();
    }
    FileSystem files =
        switch (arguments[0]) {
          case "scrambled" -> new Scrambled();
          case "forwarded" -> new ForwardingFileSystem(FileSystem.SYSTEM) {};
          case "system" -> FileSystem.SYSTEM;
          default -> fake;
        };
    FileSystemsApp app = new FileSystemsApp(arguments[1], files, arguments[2]);
    for (String step : arguments[3].split(" ", -1)) {
      app.take(step);
    }
    app.cache.close();
    fake.checkNoOpenFiles();
  }

  private void take(String step) throws IOException {
    switch (step) {
      case "reopen" -> {
        cache.close();
        cache = new Cache(files, directory, LIMIT);
      }
      case "evictAll" -> cache.evictAll();
      case "urls" -> {
        List<String> urls = new ArrayList<>();
        cache.urls().forEachRemaining(each -> urls.add(each.substring(url.length())));
        System.out.println(urls + " within the limit: " + (cache.size() <= LIMIT));
      }
      case "where" ->
          System.out.println(
              cache.directoryPath().equals(directory)
                  + " "
                  + cache.directory().equals(new File(directory.toString())));
      case "race" -> race();
      case "files" -> System.out.println(files.list(directory).size() + " files");
      case "cut", "flip" -> damage(step.equals("cut"));
      default -> get(step);
    }
  }

  /** A step that starts with "offline" may not use the network, and "drop" reads only a part. */
  private void get(String step) throws IOException {
    Request.Builder request = new Request.Builder().url(url + step.substring(step.indexOf('/')));
    if (step.startsWith("offline")) {
      request.cacheControl(CacheControl.FORCE_CACHE);
    } else if (step.startsWith("tail")) {
      request.header("Range", "bytes=-70000");
    }
    OkHttpClient client = new OkHttpClient.Builder().cache(cache).build();
    try (Response response = client.newCall(request.build()).execute()) {
      String body =
          step.startsWith("drop")
              ? response.body().source().readUtf8(100_000)
              : response.body().string();
      String origin =
          response.cacheResponse() == null
              ? "miss"
              : response.networkResponse() == null ? "hit" : "validated";
      System.out.println(
          origin + " " + response.code() + " " + body.length() + " " + body.hashCode());
    }
  }

  /** Threads read, validate and evict the same few large entries. */
  private void race() {
    OkHttpClient client = new OkHttpClient.Builder().cache(cache).build();
    List<CompletableFuture<Void>> threads = new ArrayList<>();
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      Runnable calls = () -> random.ints(40, 200_000, 200_003).forEach(size -> check(client, size));
      threads.add(CompletableFuture.runAsync(calls, task -> new Thread(task).start()));
    }
    threads.forEach(CompletableFuture::join);
  }

  private void check(OkHttpClient client, int size) {
    Request request = new Request.Builder().url(url + "/" + size + "/0").build();
    try (Response response = client.newCall(request).execute()) {
      if (response.body().bytes().length != size) {
        throw new IOException("the body of another URL");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void damage(boolean cut) throws IOException {
    for (Path path : files.list(directory)) {
      byte[] bytes;
      try (var source = Okio.buffer(files.source(path))) {
        bytes = source.readByteArray();
      }
      bytes[bytes.length / 2] ^= 1;
      try (BufferedSink sink = Okio.buffer(files.sink(path, false))) {
        sink.write(bytes, 0, cut ? bytes.length / 2 : bytes.length);
      }
    }
  }

  /** Overrides just what an application's encrypting file system has to for OkHttp. */
  private static final class Scrambled extends ForwardingFileSystem {
    Scrambled() {
      super(FileSystem.SYSTEM);
    }

    private static Buffer flip(Buffer from, long count) throws IOException {
      Buffer to = new Buffer();
      for (byte b : from.readByteArray(count)) {
        to.writeByte(~b);
      }
      return to;
    }

    @Override
    public Source source(Path file) throws IOException {
      return new ForwardingSource(super.source(file)) {
        @Override
        public long read(Buffer sink, long limit) throws IOException {
          Buffer stored = new Buffer();
          long count = super.read(stored, limit);
          sink.writeAll(flip(stored, stored.size()));
          return count;
        }
      };
    }

    @Override
    public Sink sink(Path file, boolean mustCreate) throws IOException {
      return scrambling(super.sink(file, mustCreate));
    }

    @Override
    public Sink appendingSink(Path file, boolean mustExist) throws IOException {
      return scrambling(super.appendingSink(file, mustExist));
    }

    private static Sink scrambling(Sink sink) {
      return new ForwardingSink(sink) {
        @Override
        public void write(Buffer source, long count) throws IOException {
          super.write(flip(source, count), count);
        }
      };
    }
  }
}
