package dev.tern.interop.http2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.interop.Bodies;
import dev.tern.interop.Jetty;
import dev.tern.testing.Caddy;
import dev.tern.testing.Nghttpd;
import dev.tern.testing.Nginx;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;
import okio.BufferedSink;
import org.eclipse.jetty.http.HttpFields;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** HTTP/2 against four implementations that others wrote. */
class RealServersTest {
  private static final byte[] LARGE = new byte[6 * 1024 * 1024 + 1];

  static {
    new Random(2).nextBytes(LARGE);
  }

  private OkHttpClient client = Clients.trusting().build();

  @AfterEach
  void noConnectionIsLeftInUse() {
    client.connectionPool().evictAll();
    assertThat(client.connectionPool().connectionCount()).isZero();
  }

  @Test
  void nginx() throws Exception {
    try (Nginx nginx = Nginx.start("client_max_body_size 8m; dav_methods PUT;")) {
      nginx.put("large", LARGE);
      downloadsAndCancels(nginx.tlsUrl("/large"));

      for (RequestBody body : List.of(RequestBody.create(LARGE, null), ofUnknownLength(LARGE))) {
        execute(request(nginx.tlsUrl("/copy")).header("Expect", "100-continue").put(body)).close();
        assertThat(Files.readAllBytes(nginx.root().resolve("copy"))).isEqualTo(LARGE);
        Files.delete(nginx.root().resolve("copy"));
      }
      RequestBody tooLarge = RequestBody.create(new byte[16 * 1024 * 1024], null);
      try (Response refusal = execute(request(nginx.tlsUrl("/copy")).put(tooLarge))) {
        assertThat(refusal.code()).isEqualTo(413);
        assertThat(refusal.body().string()).contains("Too Large");
      }

      client = client.newBuilder().protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE)).build();
      downloadsAndCancels(nginx.h2cUrl("/large"));
    }
  }

  @Test
  void nginxThatRetiresItsConnectionsSeesEveryPostOnce() throws Exception {
    String site = "keepalive_requests 100; access_log access.log; return 200 $request_uri;";
    try (Nginx nginx = Nginx.start(site)) {
      inParallel(
          8,
          1000,
          i -> {
            Request.Builder post = request(nginx.tlsUrl("/" + i)).post(RequestBody.EMPTY);
            assertThat(execute(post).body().string()).isEqualTo("/" + i);
          });
      // nginx logs a request before it turns to the next, so this is behind all the others.
      execute(request(nginx.tlsUrl("/last"))).body().string();

      assertThat(nginx.accessLog())
          .filteredOn(line -> line.contains("POST"))
          .map(line -> line.split("\"", -1)[1])
          .doesNotHaveDuplicates()
          .hasSize(1000);
    }
  }

  @Test
  void downloadOutlastsInterruptsOfOtherCallersOnItsConnection() throws Exception {
    try (Nginx nginx = Nginx.start("keepalive_requests 100000;").put("large", LARGE);
        Response download = execute(request(nginx.tlsUrl("/large")))) {
      Buffer received = new Buffer();
      Random random = new Random(3);
      // nginx takes many more resets than this for an attack.
      for (int round = 0; round < 40; round++) {
        FutureTask<Void> calls =
            new FutureTask<>(
                () -> {
                  while (true) {
                    execute(request(nginx.tlsUrl("/large"))).body().bytes();
                  }
                });
        Thread caller = new Thread(calls);
        caller.start();
        download.body().source().readFully(received, random.nextInt(LARGE.length / 40));
        caller.interrupt();
        assertThatThrownBy(calls::get).hasCauseInstanceOf(InterruptedIOException.class);
      }
      download.body().source().readAll(received);

      assertThat(received.readByteArray()).isEqualTo(LARGE);
    }
  }

  @Test
  void nghttpdWithPaddingTrailersAndTightLimits() throws Exception {
    try (Nghttpd nghttpd =
        new Nghttpd(
            "--echo-upload",
            "--padding=200",
            "--trailer=checked: yes",
            "--header-table-size=64",
            "--encoder-header-table-size=256",
            "--window-bits=14",
            "--max-concurrent-streams=3")) {
      nghttpd.put("large", LARGE);
      downloadsAndCancels(nghttpd.tlsUrl("/large"));
      echoes(nghttpd.tlsUrl("/echo"));

      try (Response response = execute(request(nghttpd.tlsUrl("/large")))) {
        assertThat(response.trailers().get("checked")).isEqualTo("yes");
      }
    }
  }

  @Test
  void caddy() throws Exception {
    String site =
        """
        encode gzip
        respond /echo {http.request.body}
        """;
    String text = "compressible ".repeat(10_000);
    try (Caddy caddy = new Caddy(site)) {
      caddy.put("large", LARGE).put("text.txt", text.getBytes(UTF_8));
      downloadsAndCancels(caddy.tlsUrl("/large"));
      echoes(caddy.tlsUrl("/echo"));

      try (Response response = execute(request(caddy.tlsUrl("/text.txt")))) {
        assertThat(response.networkResponse().header("Content-Encoding")).isEqualTo("gzip");
        assertThat(response.body().string()).isEqualTo(text);
      }
    }
  }

  @Test
  void jetty() throws Exception {
    try (Jetty jetty =
        new Jetty(
            (request, in, response, out) -> {
              if (request.getMethod().equals("POST")) {
                response.setTrailersSupplier(() -> HttpFields.build().put("echoed", "all"));
                out.flush();
                in.transferTo(out);
              } else {
                response.getHeaders().put("content-length", LARGE.length);
                out.write(LARGE);
              }
            })) {
      downloadsAndCancels(jetty.tlsUrl("/"));
      echoes(jetty.tlsUrl("/"));
      converses(jetty.tlsUrl("/"));

      client = client.newBuilder().protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE)).build();
      converses(jetty.url("/"));
    }
  }

  private void downloadsAndCancels(String url) throws Exception {
    try (Response head = execute(request(url).head())) {
      assertThat(head.header("Content-Length")).isEqualTo(Integer.toString(LARGE.length));
      assertThat(head.body().bytes()).isEmpty();
    }
    inParallel(
        6,
        12,
        i -> {
          try (Response response = execute(request(url))) {
            int count = i % 4 == 0 ? LARGE.length : 1000;
            assertThat(response.body().byteStream().readNBytes(count))
                .isEqualTo(Arrays.copyOf(LARGE, count));
          }
        });
  }

  private void echoes(String url) throws Exception {
    inParallel(
        4,
        4,
        i -> {
          byte[] sent = Arrays.copyOf(LARGE, i * 500_000 + 1);
          RequestBody body = i % 2 == 0 ? RequestBody.create(sent, null) : ofUnknownLength(sent);
          assertThat(execute(request(url).post(body)).body().bytes()).isEqualTo(sent);
        });
  }

  private void converses(String url) throws Exception {
    CompletableFuture<BufferedSink> sink = new CompletableFuture<>();
    try (Response response = execute(request(url).post(Bodies.duplex(sink::complete)))) {
      for (String line : List.of("one", "two", "three")) {
        sink.get().writeUtf8(line + "\n").flush();
        assertThat(response.body().source().readUtf8LineStrict()).isEqualTo(line);
      }
      sink.get().close();
      assertThat(response.trailers().get("echoed")).isEqualTo("all");
    }
  }

  private Response execute(Request.Builder request) throws IOException {
    Response response = client.newCall(request.build()).execute();
    assertThat(response.protocol()).isEqualTo(client.protocols().get(0));
    return response;
  }

  private static Request.Builder request(String url) {
    return new Request.Builder().url(url);
  }

  private static RequestBody ofUnknownLength(byte[] content) {
    return Bodies.streamed(-1, sink -> sink.write(content));
  }

  private interface Step {
    void run(int index) throws IOException;
  }

  private static void inParallel(int threads, int count, Step step) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<?>> results = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        int index = i;
        results.add(
            pool.submit(
                () -> {
                  step.run(index);
                  return null;
                }));
      }
      for (Future<?> result : results) {
        result.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
