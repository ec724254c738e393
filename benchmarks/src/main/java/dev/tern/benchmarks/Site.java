package dev.tern.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.testing.Nginx;
import dev.tern.testing.Reply;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.util.Random;

/** The nginx that every client calls: one worker, on loopback. */
final class Site {
  private Site() {}

  static Nginx start() throws IOException {
    String small = "return 200 '" + "x".repeat(Workload.SMALL) + "';";
    Nginx nginx =
        Nginx.builder()
            .http("sendfile on; keepalive_requests 2000000000; client_max_body_size 0;")
            .server("location = /small { " + small + " }")
            .server("location = /close { keepalive_timeout 0; " + small + " }")
            .server("location = /cached { expires 1h; }")
            .server("location = /gzip { add_header Content-Encoding gzip; }")
            .start();
    Random random = new Random(1);
    byte[] large = new byte[Workload.LARGE];
    random.nextBytes(large);
    StringBuilder json = new StringBuilder();
    while (json.length() < Workload.UNZIPPED) {
      json.append("{\"id\":").append(random.nextInt(1_000_000)).append(",\"state\":\"paid\"},");
    }
    nginx.put("large", large);
    nginx.put("cached", json.substring(0, Workload.CACHED).getBytes(UTF_8));
    nginx.put("gzip", Reply.gzip(json.substring(0, Workload.UNZIPPED).getBytes(UTF_8)));
    TestCertificates.authority().writeChain(nginx.root().resolve("ca.pem"));
    return nginx;
  }
}
