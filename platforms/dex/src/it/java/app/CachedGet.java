package app;

import java.io.File;
import java.io.IOException;
import okhttp3.Cache;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** The app whose size is measured. */
public final class CachedGet {
  public static void main(String[] arguments) throws IOException {
    Cache cache = new Cache(new File(arguments[0]), 1 << 20);
    OkHttpClient client = new OkHttpClient.Builder().cache(cache).build();
    Request request = new Request.Builder().url(arguments[1]).build();
    try (Response response = client.newCall(request).execute()) {
      System.out.println(response.body().string());
    }
  }
}
