package dev.tern.interop.cache;

import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.EventListener;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;

/**
 * Plays a story against a cache in a directory, and tells all that an application can observe. Each
 * line is a step, whose parts are separated by {@code " | "}:
 *
 * <pre>
 * &lt; 200 body | Name: value   the server's next reply, or "hang up", "half" or "half, hang up"
 * = 200 body | Name: value   the reply to every request from now on
 * GET /path | Name: value     a call; also "as /other" for cacheUrlOverride, and "unread"
 * stamp | Name: value         from now on a network interceptor sets these; "-" removes one
 * evictAll, close, urls ...   the cache's method
 * </pre>
 */
final class CacheProbe implements BiFunction<File, String, String> {
  private final List<String> told = new ArrayList<>();

  private List<String> stamps = List.of();

  @Override
  public String apply(File directory, String story) {
    told.clear();
    try (ScriptedServer server = new ScriptedServer();
        Cache cache = new Cache(directory, 100_000)) {
      OkHttpClient client =
          new OkHttpClient.Builder()
              .cache(cache)
              .addNetworkInterceptor(this::stamp)
              .eventListener(new Events())
              .retryOnConnectionFailure(false)
              .build();
      for (String line : story.lines().toList()) {
        if (line.startsWith("< ")) {
          server.enqueue(reply(parts(line.substring(2))));
          continue;
        }
        if (line.startsWith("stamp")) {
          stamps = parts(line).stream().skip(1).toList();
          continue;
        }
        if (line.startsWith("= ")) {
          Reply reply = reply(parts(line.substring(2)));
          server.onRequest(request -> reply);
          continue;
        }
        told.add(line);
        int before = server.requests().size();
        try {
          step(line, client, cache, server);
        } catch (IOException e) {
          told.add("  throws an IOException");
        } catch (IllegalStateException e) {
          told.add("  throws " + e);
        }
        server.requests().stream().skip(before).forEach(this::tellReceived);
        told.add(
            "  requests=%d network=%d hits=%d written=%d aborted=%d"
                .formatted(
                    cache.requestCount(),
                    cache.networkCount(),
                    cache.hitCount(),
                    cache.writeSuccessCount(),
                    cache.writeAbortCount()));
      }
      return String.join("\n", told).replace(server.url(""), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Response stamp(Interceptor.Chain chain) throws IOException {
    Response.Builder response = chain.proceed(chain.request()).newBuilder();
    for (String stamp : stamps) {
      String[] field = stamp.split(": ", 2);
      response.removeHeader(field[0]);
      if (!field[1].equals("-")) {
        response.header(field[0], field[1]);
      }
    }
    return response.build();
  }

  private void step(String line, OkHttpClient client, Cache cache, ScriptedServer server)
      throws IOException {
    switch (line) {
      case "evictAll" -> cache.evictAll();
      case "close" -> cache.close();
      case "delete" -> cache.delete();
      case "flush" -> cache.flush();
      case "initialize" -> cache.initialize();
      case "size" -> told.add("  empty=" + (cache.size() == 0) + " closed=" + cache.isClosed());
      case "urls" -> {
        List<String> urls = new ArrayList<>();
        cache.urls().forEachRemaining(urls::add);
        told.add("  " + urls.stream().sorted().toList());
      }
      default -> call(parts(line), client, server);
    }
  }

  private void call(List<String> parts, OkHttpClient client, ScriptedServer server)
      throws IOException {
    String[] start = parts.get(0).split(" ", 2);
    boolean bodiless = List.of("GET", "HEAD", "OPTIONS").contains(start[0]);
    Request.Builder request =
        new Request.Builder()
            .url(server.url(start[1]))
            .method(start[0], bodiless ? null : RequestBody.create(new byte[1]));
    for (String part : parts.subList(1, parts.size())) {
      if (part.startsWith("as ")) {
        request.cacheUrlOverride(HttpUrl.get(server.url(part.substring(3))));
      } else if (!part.equals("unread")) {
        String[] field = part.split(": ", 2);
        request.addHeader(field[0], field[1]);
      }
    }
    try (Response response = client.newCall(request.build()).execute()) {
      told.add("  response " + describe(response) + " " + response.headers("Warning"));
      told.add("  networkResponse " + describe(response.networkResponse()));
      told.add("  cacheResponse " + describe(response.cacheResponse()));
      told.add("  type " + response.body().contentType() + " " + response.body().contentLength());
      if (!parts.contains("unread")) {
        told.add("  body " + response.body().string());
      }
    }
  }

  private void tellReceived(ReceivedRequest request) {
    List<String> conditions =
        request.headerLines().stream().filter(field -> field.startsWith("If-")).toList();
    told.add("  server saw " + request.line() + " " + conditions);
  }

  private static Reply reply(List<String> parts) {
    if (parts.get(0).equals("hang up")) {
      return Reply.transcript("nonsense").thenClose();
    }
    Reply half = Reply.transcript("HTTP/1.1 200 OK\nContent-Length: 9\n\nhalf");
    if (parts.get(0).startsWith("half")) {
      return parts.get(0).equals("half") ? half : half.thenClose();
    }
    String[] start = parts.get(0).split(" ", 2);
    Reply reply = Reply.status(Integer.parseInt(start[0]));
    reply = start.length == 2 ? reply.body(start[1]) : reply;
    for (String part : parts.subList(1, parts.size())) {
      String[] field = part.split(": ", 2);
      reply = reply.header(field[0], field[1]);
    }
    return reply;
  }

  private static List<String> parts(String line) {
    return List.of(line.split(" \\| ", -1));
  }

  private static String describe(Response response) {
    if (response == null) {
      return "none";
    }
    Request request = response.request();
    return "%d %s %s %s %s version=%s"
        .formatted(
            response.code(),
            response.message(),
            response.protocol(),
            request.method(),
            request.url(),
            response.header("Version"));
  }

  private final class Events extends EventListener {
    @Override
    public void cacheMiss(Call call) {
      told.add("  cacheMiss");
    }

    @Override
    public void cacheHit(Call call, Response response) {
      told.add("  cacheHit " + describe(response));
    }

    @Override
    public void cacheConditionalHit(Call call, Response cached) {
      told.add("  cacheConditionalHit " + describe(cached));
    }

    @Override
    public void satisfactionFailure(Call call, Response response) {
      told.add("  satisfactionFailure " + describe(response));
    }

    @Override
    public void responseHeadersEnd(Call call, Response response) {
      told.add("  responseHeadersEnd");
    }

    @Override
    public void responseBodyEnd(Call call, long byteCount) {
      told.add("  responseBodyEnd");
    }

    @Override
    public void callEnd(Call call) {
      told.add("  callEnd");
    }

    @Override
    public void callFailed(Call call, IOException e) {
      told.add("  callFailed");
    }
  }
}
