package dev.tern.interop.additions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.BandwidthLimit;
import dev.tern.Download;
import dev.tern.Progress;
import dev.tern.SessionGuard;
import dev.tern.interop.Bodies;
import dev.tern.interop.Jetty;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The additions that wrap bodies, over HTTP/2. */
class Http2AdditionsTest {
  private final OkHttpClient client =
      new OkHttpClient.Builder()
          .protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE))
          .addInterceptor(new SessionGuard("ann"))
          .addNetworkInterceptor(Progress.interceptor())
          .addNetworkInterceptor(BandwidthLimit.uploads(1_000_000))
          .addNetworkInterceptor(BandwidthLimit.downloads(1_000_000))
          .build();

  @Test
  void aDuplexBodyStaysOpenAndIsReportedToItsEnd() throws Exception {
    CompletableFuture<BufferedSink> opened = new CompletableFuture<>();
    RequestBody duplex = Bodies.duplex(opened::complete);
    List<String> reports = new CopyOnWriteArrayList<>();
    Jetty.Site echo =
        (request, in, response, out) -> {
          out.flush();
          in.transferTo(out);
        };
    try (Jetty jetty = new Jetty(echo)) {
      Progress progress = Progress.ofUpload((bytes, total) -> reports.add(bytes + "/" + total));
      Request request =
          new Request.Builder()
              .url(jetty.url("/"))
              .post(duplex)
              .tag(Progress.class, progress)
              .build();
      try (Response response = client.newCall(request).execute()) {
        opened.join().writeUtf8("ping\n").flush();
        assertThat(response.body().source().readUtf8Line()).isEqualTo("ping");
        opened.join().close();
        assertThat(response.body().string()).isEmpty();
      }
    }
    assertThat(reports).containsExactly("5/-1", "5/5");
  }

  @Test
  void aDownloadResumesAfterItsStreamIsReset(@TempDir File folder) throws Exception {
    CountDownLatch received = new CountDownLatch(1);
    Jetty.Site site =
        (request, in, response, out) -> {
          response.getHeaders().put("ETag", "\"1\"");
          if ("bytes=2-".equals(request.getHeaders().get("Range"))) {
            response.setStatus(206);
            response.getHeaders().put("Content-Range", "bytes 2-3/4");
            out.write("cd".getBytes(UTF_8));
            return;
          }
          out.write("ab".getBytes(UTF_8));
          received.await();
          throw new IOException("cut");
        };
    File file = new File(folder, "file");
    try (Jetty jetty = new Jetty(site)) {
      Download.to(file)
          .onProgress((bytes, total) -> received.countDown())
          .newCall(client, new Request.Builder().url(jetty.url("/")).build())
          .execute();
    }
    assertThat(file).hasContent("abcd");
  }
}
