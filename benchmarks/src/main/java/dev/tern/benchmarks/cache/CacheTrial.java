package dev.tern.benchmarks.cache;

import java.io.File;
import java.io.IOException;
import java.util.Random;
import okhttp3.Cache;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** Takes one measurement in a JVM of its own, and prints it. It runs on OkHttp too. */
public final class CacheTrial {
  static final int BODY_LENGTH = 4096;

  private static final int WARM_UP_HITS = 200_000;
  private static final int TIMED_HITS = 200_000;

  /** What a trial measures. */
  enum Kind {
    FILL("milliseconds to fetch and store every entry"),
    FIRST_HIT("milliseconds from opening to the first body, a hit"),
    FIRST_MISS("milliseconds from opening to the first body, a miss that is stored"),
    HIT("microseconds per hit on a random entry");

    final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  private final OkHttpClient client;
  private final String url;

  private CacheTrial(Cache cache, String url) {
    this.client = new OkHttpClient.Builder().cache(cache).build();
    this.url = url;
  }

  /** The arguments are the kind, the directory, its number of entries and the server's URL. */
  public static void main(String[] args) throws IOException {
    Kind kind = Kind.valueOf(args[0]);
    int entries = Integer.parseInt(args[2]);
    long start = System.nanoTime();
    try (Cache cache = new Cache(new File(args[1]), Long.MAX_VALUE)) {
      CacheTrial trial = new CacheTrial(cache, args[3]);
      switch (kind) {
        case FILL -> {
          for (int i = 0; i < entries; i++) {
            trial.get(i, false);
          }
        }
        case FIRST_HIT -> trial.get(entries / 2, true);
        case FIRST_MISS -> trial.get(-System.currentTimeMillis(), false);
        case HIT -> {
          cache.initialize();
          trial.hitAtRandom(entries, WARM_UP_HITS);
          start = System.nanoTime();
          trial.hitAtRandom(entries, TIMED_HITS);
        }
      }
      long nanos = System.nanoTime() - start;
      System.out.println(kind == Kind.HIT ? nanos / 1e3 / TIMED_HITS : nanos / 1e6);
    }
  }

  private void hitAtRandom(int entries, int count) throws IOException {
    Random random = new Random(count);
    for (int i = 0; i < count; i++) {
      get(random.nextInt(entries), true);
    }
  }

  private void get(long entry, boolean hit) throws IOException {
    Request request = new Request.Builder().url(url + entry).build();
    try (Response response = client.newCall(request).execute()) {
      if (response.body().bytes().length != BODY_LENGTH
          || (response.networkResponse() == null) != hit) {
        throw new IOException("expected a whole " + (hit ? "hit" : "miss") + ", not " + response);
      }
    }
  }
}
