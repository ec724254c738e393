package dev.tern.interop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.Bodies;
import dev.tern.interop.Jetty;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.logging.HttpLoggingInterceptor;
import okio.BufferedSink;
import org.junit.jupiter.api.Test;

class DuplexLoggingTest {
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final CompletableFuture<BufferedSink> upload = new CompletableFuture<>();

  @Test
  @org.junit.jupiter.api.Timeout(
      20) // Jetty would end a stalled close after 30 seconds, and hide it.
  void conversationFlowsBothWaysAndMayBeClosedMidway() throws Exception {
    Jetty.Site echo =
        (request, in, response, out) -> {
          out.flush();
          in.transferTo(out);
        };
    try (Jetty jetty = new Jetty(echo);
        OkHttpClient client =
            new OkHttpClient.Builder()
                .protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE))
                .readTimeout(Duration.ZERO)
                .addInterceptor(
                    new HttpLoggingInterceptor(log::add)
                        .setLevel(HttpLoggingInterceptor.Level.BODY))
                .build();
        Response response =
            client
                .newCall(
                    new Request.Builder()
                        .url(jetty.url("/"))
                        .post(Bodies.duplex(upload::complete))
                        .build())
                .execute()) {
      for (String line : List.of("a", "b")) {
        upload.get().writeUtf8(line + "\n").flush();
        assertThat(response.body().source().readUtf8LineStrict()).isEqualTo(line);
      }
    }

    assertThat(log).contains("--> END POST (duplex request body omitted)", "a\nb\n");
    assertThat(log.get(log.size() - 1)).endsWith("closed after 4 bytes)");
  }
}
