package dev.tern.interop.additions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.Futures;
import dev.tern.RateLimit;
import dev.tern.Retries;
import dev.tern.testing.Nginx;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.Test;

/** 200 calls at once against nginx's {@code limit_req}. */
class NginxRateLimitTest {
  private final AtomicInteger refusals = new AtomicInteger();

  private List<Integer> statusesThrough(Interceptor addition) throws IOException {
    OkHttpClient client =
        new OkHttpClient.Builder()
            .addInterceptor(addition)
            .addNetworkInterceptor(
                chain -> {
                  Response response = chain.proceed(chain.request());
                  refusals.addAndGet(response.code() == 429 ? 1 : 0);
                  return response;
                })
            .build();
    // nginx's burst covers the client's, and the five calls that a stalled machine may bunch up.
    try (Nginx nginx =
        Nginx.builder()
            .http("limit_req_zone $binary_remote_addr zone=api:1m rate=100r/s;")
            .server("limit_req zone=api burst=10 nodelay; limit_req_status 429;")
            .server("limit_req_log_level info;")
            .start()) {
      nginx.put("a", new byte[] {1});
      Request request = new Request.Builder().url(nginx.url("/a")).build();
      List<CompletableFuture<Integer>> calls = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        calls.add(Futures.enqueue(client.newCall(request)).thenApply(NginxRateLimitTest::status));
      }
      return calls.stream().map(CompletableFuture::join).toList();
    }
  }

  private static int status(Response response) {
    try (response) {
      return response.code();
    }
  }

  @Test
  void withTheLimiterNoneIsRefused() throws IOException {
    assertThat(statusesThrough(RateLimit.perHost(95, 3))).hasSize(200).containsOnly(200);
    assertThat(refusals).hasValue(0);
  }

  @Test
  void withRetriesAloneAllSucceed() throws IOException {
    Retries retries =
        new Retries().maxAttempts(20).backoff(Duration.ofMillis(50), Duration.ofSeconds(1));

    assertThat(statusesThrough(retries)).hasSize(200).containsOnly(200);
    System.out.println("nginx refused " + refusals + " attempts without a limiter");
  }
}
