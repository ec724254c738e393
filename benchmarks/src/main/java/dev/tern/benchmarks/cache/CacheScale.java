package dev.tern.benchmarks.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.benchmarks.cache.CacheTrial.Kind;
import dev.tern.testing.Nginx;
import dev.tern.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import okhttp3.Cache;

/**
 * Compares caches of 1,000 and 100,000 entries of 4 KiB. Each trial has a new JVM, and the sizes
 * take turns. The one optional argument is the number of rounds.
 */
public final class CacheScale {
  private static final int[] SIZES = {1_000, 100_000};

  private final Path root;
  private final String url;

  private CacheScale(Path root, String url) {
    this.root = root;
    this.url = url;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 7;
    Path root = Files.createTempDirectory("tern-cache-scale");
    try (Nginx nginx = Nginx.start("location / { expires 1d; try_files /body =404; }")) {
      nginx.put("body", new byte[CacheTrial.BODY_LENGTH]);
      CacheScale scale = new CacheScale(root, nginx.url("/"));
      scale.report(Kind.FILL, 1);
      for (Kind kind : List.of(Kind.FIRST_HIT, Kind.FIRST_MISS, Kind.HIT)) {
        scale.report(kind, rounds);
      }
    } finally {
      for (int size : SIZES) {
        File directory = root.resolve("" + size).toFile();
        new Cache(directory, Long.MAX_VALUE).delete();
        Files.deleteIfExists(directory.toPath());
      }
      Files.delete(root);
    }
  }

  private void report(Kind kind, int rounds) throws IOException, InterruptedException {
    double[][] figures = new double[SIZES.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < SIZES.length; i++) {
        figures[i][round] = trial(kind, SIZES[i]);
      }
    }
    System.out.println(kind.description + ": median (least to most)");
    for (int i = 0; i < SIZES.length; i++) {
      double[] sorted = Arrays.stream(figures[i]).sorted().toArray();
      System.out.printf(
          "  %,7d entries: %.1f (%.1f to %.1f)%n",
          SIZES[i], sorted[rounds / 2], sorted[0], sorted[rounds - 1]);
    }
  }

  private double trial(Kind kind, int size) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Prerequisites.java().toString(),
                "-cp",
                System.getProperty("java.class.path"),
                CacheTrial.class.getName(),
                kind.name(),
                root.resolve("" + size).toString(),
                "" + size,
                url)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("the trial " + kind + " failed with " + size + " entries");
    }
    return Double.parseDouble(output);
  }
}
