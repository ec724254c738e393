package dev.tern.interop.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.Jetty;
import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okio.Okio;
import org.junit.jupiter.api.Test;

/** HTTP/2 windows that grew for a fast reader still fit in a small heap when it stops. */
class SlowReaderTest {
  private static final int CONNECTIONS = 6;
  private static final int FAST_BYTES = 8 << 20;
  private static final int SIZE = 32 << 20;

  @Test
  void stalledDownloadsFitInA32MebibyteHeap() throws Exception {
    AtomicLong sent = new AtomicLong();
    Jetty.Site site =
        (request, in, response, out) -> {
          if (request.getHttpURI().getPath().equals("/sent")) {
            response.getHeaders().put("Sent", sent.get());
            return;
          }
          byte[] block = new byte[16_384];
          for (int done = 0; done < SIZE; done += block.length) {
            out.write(block);
            sent.addAndGet(block.length);
          }
        };
    try (Jetty jetty = new Jetty(site);
        ChildJvm client =
            new ChildJvm(
                Prerequisites.java(),
                List.of("-Xmx32m", "-XX:+ExitOnOutOfMemoryError"),
                ChildJvm.classPathOf(Client.class, OkHttpClient.class, Okio.class),
                Client.class,
                List.of(jetty.url("/")))) {
      assertThat(client.awaitExit()).containsExactly("read " + CONNECTIONS * SIZE);
    }
  }

  static final class Client {
    private Client() {}

    public static void main(String[] arguments) throws IOException {
      List<Response> responses = new ArrayList<>();
      for (int i = 0; i < CONNECTIONS; i++) {
        OkHttpClient client =
            new OkHttpClient.Builder().protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE)).build();
        Response response =
            client.newCall(new Request.Builder().url(arguments[0]).build()).execute();
        responses.add(response);
        response.body().source().skip(FAST_BYTES);
        awaitStandstill(client, arguments[0] + "sent");
      }
      long total = 0;
      for (Response response : responses) {
        total += FAST_BYTES + response.body().source().readAll(Okio.blackhole());
      }
      System.out.println("read " + total);
    }

    /** Returns once the server has sent nothing more over many round trips. */
    private static void awaitStandstill(OkHttpClient client, String url) throws IOException {
      String last = "";
      for (int same = 0; same < 20; ) {
        try (Response response = client.newCall(new Request.Builder().url(url).build()).execute()) {
          same = last.equals(response.header("Sent")) ? same + 1 : 0;
          last = response.header("Sent");
        }
      }
    }
  }
}
