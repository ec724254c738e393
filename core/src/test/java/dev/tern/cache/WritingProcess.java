package dev.tern.cache;

import dev.tern.testing.Prerequisites;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import okhttp3.Cache;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/**
 * A program that fetches, validates and reads entries. It prints "PATH VERSION" after each call,
 * and ends with status 1 if a call fails or a body is wrong.
 */
final class WritingProcess {
  static final int PATHS = 24;

  private static final int THREADS = 2;

  private WritingProcess() {}

  static List<String> command(Path directory, long maxSize, String url, int seed, int calls) {
    List<String> command = new ArrayList<>();
    command.add(Prerequisites.java().toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(WritingProcess.class.getName());
    command.addAll(List.of(directory.toString(), "" + maxSize, url, "" + seed, "" + calls));
    return command;
  }

  /** The server's side. It confirms an even version, and otherwise sends {@code nextVersion}. */
  static Reply answer(ReceivedRequest request, int nextVersion) {
    String held = request.header("If-None-Match");
    if (held != null && Integer.parseInt(held) % 2 == 0) {
      return Reply.status(304);
    }
    return Reply.status(200)
        .header("Cache-Control", "max-age=3600")
        .header("ETag", nextVersion)
        .body(body(request.target(), nextVersion));
  }

  /** Returns the version of a response, having checked that its body is that version's. */
  static int verify(Response response) throws IOException {
    int version = Integer.parseInt(response.header("ETag"));
    String path = response.request().url().encodedPath();
    if (!Arrays.equals(response.body().bytes(), body(path, version))) {
      throw new AssertionError("wrong body for " + path + " version " + version);
    }
    return version;
  }

  private static byte[] body(String path, int version) {
    Random random = new Random(path.hashCode() * 1_000_003L + version);
    byte[] body = new byte[random.nextInt(random.nextBoolean() ? 5_000 : 400_000)];
    random.nextBytes(body);
    return body;
  }

  public static void main(String[] args) throws Exception {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, e) -> {
          e.printStackTrace();
          System.exit(1);
        });
    try (Cache cache = new Cache(new File(args[0]), Long.parseLong(args[1]))) {
      OkHttpClient client =
          new OkHttpClient.Builder().cache(cache).readTimeout(Duration.ofMinutes(2)).build();
      List<Thread> threads = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        int lane = i;
        Random random = new Random(Long.parseLong(args[3]) * THREADS + lane);
        threads.add(
            new Thread(() -> work(client, args[2], lane, random, Integer.parseInt(args[4]))));
      }
      threads.forEach(Thread::start);
      for (Thread thread : threads) {
        thread.join();
      }
    }
  }

  /** Each thread has paths of its own, so that a path's versions only rise. */
  private static void work(OkHttpClient client, String url, int lane, Random random, int calls) {
    List<String> directives = List.of("no-cache", "max-age=0", "max-stale");
    for (int i = 0; i < calls; i++) {
      String path = "/" + (random.nextInt(PATHS / THREADS) * THREADS + lane);
      Request request =
          new Request.Builder()
              .url(url + path)
              .header("Cache-Control", directives.get(random.nextInt(directives.size())))
              .build();
      try (Response response = client.newCall(request).execute()) {
        System.out.println(path + " " + verify(response));
      } catch (IOException e) {
        throw new AssertionError("a call failed", e);
      }
    }
  }
}
