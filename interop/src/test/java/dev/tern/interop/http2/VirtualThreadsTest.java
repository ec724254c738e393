package dev.tern.interop.http2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tern.testing.ChildJvm;
import dev.tern.testing.Nginx;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.TestCertificates;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okio.Okio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VirtualThreadsTest {
  private static final int CALLS = 10_000;

  @Test
  void tenThousandConcurrentCallsEachGetTheirOwnBody(@TempDir Path folder) throws Exception {
    Path trustStore = folder.resolve("trust.p12");
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setCertificateEntry("root", TestCertificates.authority().certificate());
    try (OutputStream out = Files.newOutputStream(trustStore)) {
      store.store(out, "public".toCharArray());
    }

    try (Nginx nginx = Nginx.start("return 200 \"$request_uri $http_x_call\";");
        ChildJvm jvm =
            new ChildJvm(
                Prerequisites.java25(),
                List.of(
                    "-Xmx192m",
                    "-Djavax.net.ssl.trustStore=" + trustStore,
                    "-Djavax.net.ssl.trustStorePassword=public"),
                ChildJvm.classPathOf(Callers.class, OkHttpClient.class, Okio.class),
                Callers.class,
                List.of(nginx.tlsUrl("/")))) {
      assertThat(jvm.awaitExit()).containsExactly(CALLS + " verified");
    }
  }

  /** Starts every call at once, and reads no body until every call has its response. */
  static final class Callers {
    public static void main(String[] arguments) throws Exception {
      Duration patience = Duration.ofSeconds(60);
      OkHttpClient client =
          new OkHttpClient.Builder().connectTimeout(patience).readTimeout(patience).build();
      ExecutorService threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      CountDownLatch started = new CountDownLatch(CALLS);
      CountDownLatch answered = new CountDownLatch(CALLS);
      List<Future<Boolean>> results = new ArrayList<>();
      for (int i = 0; i < CALLS; i++) {
        String id = Integer.toString(i);
        Request request = new Request.Builder().url(arguments[0] + id).header("X-Call", id).build();
        results.add(
            threads.submit(
                () -> {
                  started.countDown();
                  started.await();
                  Response response;
                  try {
                    response = client.newCall(request).execute();
                  } finally {
                    answered.countDown();
                  }
                  answered.await();
                  return response.body().string().equals("/" + id + " " + id)
                      && response.protocol() == Protocol.HTTP_2;
                }));
      }
      int verified = 0;
      for (Future<Boolean> result : results) {
        verified += result.get() ? 1 : 0;
      }
      System.out.println(verified + " verified");
    }
  }
}
