package app;

import java.io.File;
import java.io.IOException;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.time.Duration;
import okhttp3.Cache;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** Uses both resources, the cache, and a timeout, which needs the field updaters. */
final class Tour {
  static final OkHttpClient CLIENT = new OkHttpClient.Builder().proxy(Proxy.NO_PROXY).build();

  static void run(String url) throws IOException {
    HttpUrl international = HttpUrl.get("https://www.BÜCHER.co.uk/");
    System.out.println(international.topPrivateDomain());
    System.out.println("cookie " + Cookie.parse(international, "a=b; Domain=co.uk"));

    try (Cache cache = new Cache(new File("cache"), 1 << 20)) {
      OkHttpClient caching = CLIENT.newBuilder().cache(cache).build();
      for (int i = 0; i < 2; i++) {
        try (Response response = get(caching, url)) {
          String source = response.networkResponse() == null ? "cache " : "network ";
          System.out.println(source + response.body().string());
        }
      }
    }
    try {
      get(CLIENT.newBuilder().readTimeout(Duration.ofMillis(200)).build(), url).close();
    } catch (SocketTimeoutException expected) {
      System.out.println("timed out");
    }
  }

  static Response get(OkHttpClient client, String url) throws IOException {
    return client.newCall(new Request.Builder().url(url).build()).execute();
  }
}
