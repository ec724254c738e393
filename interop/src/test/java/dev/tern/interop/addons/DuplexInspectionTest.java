package dev.tern.interop.addons;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.inspector.Inspector;
import dev.tern.interop.Jetty;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import okio.BufferedSource;
import org.junit.jupiter.api.Test;

class DuplexInspectionTest {
  @Test
  void conversationFlowsInTurnsAndIsRecorded() throws Exception {
    CompletableFuture<BufferedSink> upload = new CompletableFuture<>();
    RequestBody duplex =
        new RequestBody() {
          @Override
          public void writeTo(BufferedSink sink) {
            upload.complete(sink);
          }

          @Override
          public boolean isDuplex() {
            return true;
          }

          @Override
          public MediaType contentType() {
            return MediaType.get("text/plain");
          }
        };
    List<String> log = new CopyOnWriteArrayList<>();
    ByteArrayOutputStream har = new ByteArrayOutputStream();
    try (Jetty jetty =
            new Jetty(
                (request, in, response, out) -> {
                  out.flush();
                  in.transferTo(out);
                });
        Inspector inspector = new Inspector.Builder().logger(log::add).build();
        OkHttpClient client =
            new OkHttpClient.Builder()
                .addInterceptor(inspector.interceptor())
                .protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE))
                .build();
        Response response =
            client
                .newCall(new Request.Builder().url(jetty.url("/")).post(duplex).build())
                .execute()) {
      BufferedSource echoes = response.body().source();
      for (String word : List.of("ping", "pong")) {
        upload.get().writeUtf8(word).flush();
        assertThat(echoes.readUtf8(4)).isEqualTo(word);
      }
      upload.get().close();
      assertThat(echoes.exhausted()).isTrue();
      inspector.writeHar(har);
    }

    assertThat(log).singleElement().asString().contains(" 200 (", " 8 B)");
    assertThat(har.toString(UTF_8))
        .containsSubsequence(":authority", "postData", "pingpong", "content", "pingpong")
        .doesNotContain("Incomplete", "Keep-Alive");
  }
}
