package dev.tern.interop.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.Jetty;
import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Okio;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A client that was never closed holds the JVM open for its calls, and for nothing else. */
class IdleExitTest {
  @ParameterizedTest
  @CsvSource({
    "HTTP_1_1,execute",
    "HTTP_1_1,enqueue",
    "H2_PRIOR_KNOWLEDGE,execute",
    "H2_PRIOR_KNOWLEDGE,enqueue"
  })
  void theJvmExitsWithinASecondOfTheLastCall(String protocol, String how) throws Exception {
    try (Jetty jetty = new Jetty((request, in, response, out) -> in.transferTo(out));
        ChildJvm app =
            new ChildJvm(
                Prerequisites.java(),
                List.of("-XX:TieredStopAtLevel=1"),
                ChildJvm.classPathOf(App.class, OkHttpClient.class, Okio.class),
                App.class,
                List.of(jetty.url("/"), protocol, how))) {
      List<String> output = app.awaitExit();
      assertThat(output).hasSize(2).startsWith("hello, with 1 idle connection");
      assertThat(Long.parseLong(output.get(1)))
          .as("milliseconds from idle to shutdown")
          .isLessThan(1000);
    }
  }

  static final class App {
    private static volatile long idleSince;

    private App() {}

    public static void main(String[] arguments) throws IOException {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(() -> System.out.println((System.nanoTime() - idleSince) / 1_000_000)));
      OkHttpClient client =
          new OkHttpClient.Builder()
              .protocols(List.of(Protocol.valueOf(arguments[1])))
              .callTimeout(Duration.ofMinutes(1))
              .pingInterval(Duration.ofMinutes(1))
              .build();
      Call call =
          client.newCall(
              new Request.Builder()
                  .url(arguments[0])
                  .post(RequestBody.create("hello", null))
                  .build());
      if (arguments[2].equals("execute")) {
        finish(client, call.execute());
        return;
      }
      // The main thread ends at once, and the call must still complete.
      call.enqueue(
          new Callback() {
            @Override
            public void onResponse(Call same, Response response) throws IOException {
              finish(client, response);
            }

            @Override
            public void onFailure(Call same, IOException e) {
              System.out.println(e);
            }
          });
    }

    private static void finish(OkHttpClient client, Response response) throws IOException {
      String body = response.body().string();
      System.out.println(
          body + ", with " + client.connectionPool().idleConnectionCount() + " idle connection");
      idleSince = System.nanoTime();
    }
  }
}
