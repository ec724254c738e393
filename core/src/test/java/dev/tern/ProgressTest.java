package dev.tern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import okhttp3.Calls;
import okhttp3.MultipartBody;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ProgressTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final OkHttpClient client =
      new OkHttpClient.Builder()
          .addInterceptor(new Retries(new VirtualWaits()))
          .addNetworkInterceptor(Progress.interceptor())
          .build();
  private final Reports up = new Reports();
  private final Reports down = new Reports();
  private final String text = new Random(1).ints(30_000).boxed().toList().toString();

  private Request.Builder watched() {
    return new Request.Builder().url(server.url("/")).tag(Progress.class, Progress.of(up, down));
  }

  @Test
  void aMultipartUploadCountsEveryByteOfTheBody() throws IOException {
    server.enqueue(Reply.ok(""));
    RequestBody form =
        new MultipartBody.Builder()
            .addFormDataPart("title", "t")
            .addFormDataPart("file", "f", RequestBody.create(text, null))
            .build();

    text(client, watched().post(form).build());

    up.assertPasses(1, server.awaitRequest(0).body().length);
    assertThat(up.bytes).hasSizeGreaterThan(4);
    assertThat(up.totals).containsOnly(form.contentLength());
    down.assertPasses(1, 0);
  }

  @Test
  void eachResendStartsOverAndOnlyTheFinalResponseCounts() throws IOException {
    server.enqueue(Reply.redirect(307, "/b").body("moved"), Reply.status(503).body("busy"));
    server.enqueue(Reply.ok(text));

    assertThat(text(client, watched().put(RequestBody.create(text, null)).build())).isEqualTo(text);

    up.assertPasses(3, text.length());
    down.assertPasses(1, text.length());
  }

  @Test
  void aSmallOneShotBodyIsStillReplayed() throws IOException {
    server.enqueue(Reply.redirect(307, "/b"), Reply.ok("done"));
    Buffer content = new Buffer().writeUtf8("once");
    RequestBody once = Calls.streamed(-1, true, sink -> sink.writeAll(content));

    assertThat(text(client, watched().post(once).build())).isEqualTo("done");
    assertThat(server.awaitRequest(1).bodyText()).isEqualTo("once");
    assertThat(up.bytes).endsWith(4L);
  }

  @Test
  void gzipCountsCompressedBytesBothWays() throws IOException {
    server.enqueue(Reply.status(200).gzipBody(text));

    assertThat(text(client, watched().post(RequestBody.create(text, null)).gzip().build()))
        .isEqualTo(text);

    long compressed = Reply.gzip(text.getBytes(UTF_8)).length;
    up.assertPasses(1, server.awaitRequest(0).body().length);
    down.assertPasses(1, compressed);
    assertThat(down.totals).containsOnly(compressed);
  }

  @Test
  void anUnknownTotalIsKnownAtTheEndAndTrailersSurvive() throws IOException {
    server.enqueue(Reply.ok(text).chunked(5000, "Sum: 1"));
    try (Response response = client.newCall(watched().build()).execute()) {
      response.body().source().readByteArray();
      assertThat(response.trailers().get("Sum")).isEqualTo("1");
    }
    down.assertPasses(1, text.length());
    assertThat(down.totals.get(0)).isEqualTo(-1);
  }

  @Test
  void aBrokenBodyIsNeverReportedWhole() {
    server.enqueue(Reply.transcript("HTTP/1.1 200 OK\nContent-Length: 9\n\nabc").thenClose());

    assertThatIOException().isThrownBy(() -> text(client, watched().build()));
    assertThat(down.bytes).last().isEqualTo(3L);
    assertThat(down.totals).containsOnly(9L);
  }

  @Test
  void rangesOfAFileGoInParallelAndAShortFileIsNamed(@TempDir Path folder) throws IOException {
    File file = Files.writeString(folder.resolve("f"), text).toFile();
    server.onRequest(request -> Reply.ok(request.bodyText()));
    List<CompletableFuture<Response>> pieces = new ArrayList<>();
    for (long at = 0; at < text.length(); at += 100_000) {
      RequestBody body = new FileRangeBody(file, at, Math.min(100_000, text.length() - at), null);
      pieces.add(Futures.enqueue(client.newCall(post(server.url("/"), body))));
    }
    StringBuilder joined = new StringBuilder();
    for (CompletableFuture<Response> piece : pieces) {
      joined.append(piece.join().body().string());
    }
    assertThat(joined.toString()).isEqualTo(text);

    RequestBody beyond = new FileRangeBody(file, text.length() - 1, 2, null);
    assertThatIOException()
        .isThrownBy(() -> beyond.writeTo(new Buffer()))
        .withMessageEndingWith("but the range ends at " + (text.length() + 1));
    assertThatIllegalArgumentException().isThrownBy(() -> new FileRangeBody(file, -1, 1, null));
  }

  private static final class Reports implements Progress.Listener {
    final List<Long> bytes = new ArrayList<>();
    final List<Long> totals = new ArrayList<>();

    @Override
    public void onProgress(long done, long total) {
      bytes.add(done);
      totals.add(total);
    }

    /** Checks that the count rose to {@code length} so many times, and that nothing followed. */
    void assertPasses(int passes, long length) {
      long previous = -1;
      int whole = 0;
      for (int i = 0; i < bytes.size(); i++) {
        assertThat(bytes.get(i)).isBetween(previous, length);
        previous = bytes.get(i);
        if (previous == totals.get(i)) {
          assertThat(previous).isEqualTo(length);
          whole++;
          previous = -1;
        }
      }
      assertThat(whole).isEqualTo(passes);
      assertThat(previous).isEqualTo(-1);
    }
  }
}
