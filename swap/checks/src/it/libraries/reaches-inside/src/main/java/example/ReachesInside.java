package example;

import okhttp3.internal.cache.DiskLruCache;

public class ReachesInside {
  public static void empty(DiskLruCache cache) throws Exception {
    cache.evictAll();
  }
}
