package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import okhttp3.Cache;
import okhttp3.OkHttpClient;

/** The limit on a response's headers, for heads that the cache stores and then refreshes. */
final class CachedHeadLimits {
  private CachedHeadLimits() {}

  static List<Limit> all() {
    return List.of(
        head("different fields", size -> repeat(size, "", ":\n")),
        head("hop-by-hop fields", size -> "TE:\n".repeat(size / 8) + "AB:\n".repeat(size / 8)),
        head("names in Connection", size -> listAndFields("Connection", size)),
        head("names in Vary", size -> listAndFields("Vary", size)));
  }

  private static Limit head(String name, IntFunction<String> fields) {
    return new Limit(
        "a cached head of " + name,
        KIB,
        255 * KIB,
        257 * KIB,
        "limit of 256 KiB",
        (rig, size) -> storeAndRefresh(rig, fields.apply(size)));
  }

  private static String listAndFields(String list, int size) {
    return list + ": " + repeat(size / 2, "a", ",") + "\n" + repeat(size / 2, "b", ":\n");
  }

  /** Returns about {@code size} bytes of names that all differ. */
  private static String repeat(int size, String prefix, String suffix) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; text.length() < size; i++) {
      text.append(prefix).append(i).append(suffix);
    }
    return text.toString();
  }

  private static String storeAndRefresh(Rig rig, String fields) throws IOException {
    String rest = "\nETag: \"a\"\nCache-Control: no-cache\nContent-Length: 0\n" + fields + "\n";
    rig.server.onConnection(
        peer ->
            peer.readRequest()
                .write("HTTP/1.1 200 OK" + rest)
                .readRequest()
                .write("HTTP/1.1 304 Not Modified" + rest));
    Cache cache = Cache.inMemory(8L * MIB);
    OkHttpClient client = rig.client.newBuilder().cache(cache).build();
    Rig.fetch(client, rig.request("/"));
    Rig.fetch(client, rig.request("/"));
    return acceptedIf(cache.hitCount() == 1, "a miss");
  }
}
