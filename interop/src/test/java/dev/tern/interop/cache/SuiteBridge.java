package dev.tern.interop.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import okhttp3.Cache;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;

/**
 * The client that the public cache suite drives: a JSON request a line in, a response a line out.
 */
final class SuiteBridge {
  private static final Gson JSON = new Gson();

  private record Fetch(
      int id,
      String url,
      String method,
      List<List<String>> headers,
      String body,
      String cache,
      String redirect) {}

  private SuiteBridge() {}

  public static void main(String[] args) throws IOException {
    try (Cache cache = new Cache(new File(args[0]), 100_000_000)) {
      OkHttpClient client = new OkHttpClient.Builder().cache(cache).build();
      new BufferedReader(new InputStreamReader(System.in, UTF_8))
          .lines()
          .map(line -> JSON.fromJson(line, Fetch.class))
          .forEach(
              fetch ->
                  new Thread(() -> System.out.println(JSON.toJson(send(client, fetch)))).start());
    }
  }

  private static Map<String, Object> send(OkHttpClient client, Fetch fetch) {
    OkHttpClient chosen =
        client.newBuilder().followRedirects(!fetch.redirect().equals("manual")).build();
    try (Response response = chosen.newCall(request(fetch)).execute()) {
      List<List<String>> headers = new ArrayList<>();
      for (int i = 0; i < response.headers().size(); i++) {
        headers.add(List.of(response.headers().name(i), response.headers().value(i)));
      }
      String body = response.body().string();
      return Map.of("id", fetch.id(), "status", response.code(), "headers", headers, "body", body);
    } catch (IOException | IllegalArgumentException e) {
      return Map.of("id", fetch.id(), "error", e.toString());
    }
  }

  private static Request request(Fetch fetch) {
    RequestBody body =
        fetch.body() == null ? null : RequestBody.create(fetch.body().getBytes(UTF_8));
    Request.Builder request = new Request.Builder().url(fetch.url()).method(fetch.method(), body);
    fetch.headers().forEach(field -> request.addHeader(field.get(0), field.get(1)));
    if ("no-cache".equals(fetch.cache())) {
      request.header("Cache-Control", "max-age=0");
    }
    return request.build();
  }
}
