package dev.tern.interop.cache;

import dev.tern.testing.TestCertificates;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BiConsumer;
import okhttp3.Cache;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** Sends requests, each a method and a URL, through a cache. It needs only OkHttp 3's API. */
final class CacheFiller implements BiConsumer<File, List<String>> {
  @Override
  public void accept(File directory, List<String> requests) {
    try (Cache cache = new Cache(directory, 100_000_000)) {
      OkHttpClient client =
          new OkHttpClient.Builder()
              .cache(cache)
              .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
              .build();
      for (String line : requests) {
        String[] words = line.split(" ", 2);
        Request request =
            new Request.Builder()
                .url(words[1])
                .method(words[0], null)
                .header("Colour", "red")
                .header("Authorization", "Bearer token")
                .build();
        try (Response response = client.newCall(request).execute()) {
          response.body().bytes();
        }
      }
      client.connectionPool().evictAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
