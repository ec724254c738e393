package dev.tern.interop.http2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.Bodies;
import dev.tern.interop.Jetty;
import dev.tern.interop.differential.RealOkHttp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.EventListener;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an application and a server see of a call over HTTP/2 is what they see with OkHttp. */
class Http2DifferentialTest {
  private static Jetty jetty;

  @BeforeAll
  static void start() throws Exception {
    jetty =
        new Jetty(
            (request, in, response, out) -> {
              for (HttpField field : request.getHeaders()) {
                boolean differs = field.is("user-agent");
                response.getHeaders().add("saw", differs ? field.getName() : field.toString());
              }
              String path = request.getHttpURI().getPath();
              if (path.equals("/trailers")) {
                response.setTrailersSupplier(() -> HttpFields.build().put("last", "word"));
              }
              if (path.equals("/redirect")) {
                response.setStatus(302);
                response.getHeaders().put("location", "/get");
              } else if (path.equals("/204")) {
                response.setStatus(204);
              } else {
                out.flush();
                out.write(in.readAllBytes());
                out.write('.');
              }
            });
  }

  @AfterAll
  static void stop() throws Exception {
    jetty.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"get", "head", "204", "post", "duplex", "trailers", "redirect", "close", "hop"})
  void callIsTheSame(String kind) {
    BiFunction<String, String, List<String>> real = RealOkHttp.load(Probe.class);
    String url = jetty.tlsUrl("/" + kind);

    assertThat(new Probe().apply(kind, url))
        .contains("h2")
        .containsExactlyElementsOf(real.apply(kind, url));
  }

  /** Makes a call twice, and records its events and results. */
  static final class Probe extends EventListener
      implements BiFunction<String, String, List<String>> {
    private final List<String> seen = new CopyOnWriteArrayList<>();
    private BufferedSink duplexSink;

    @Override
    public List<String> apply(String kind, String url) {
      OkHttpClient client = Clients.trusting().eventListener(this).build();
      for (int round = 0; round < 2; round++) {
        try (Response response = client.newCall(request(kind).url(url).build()).execute()) {
          if (duplexSink != null) {
            duplexSink.writeUtf8("late").close();
          }
          seen.add(response.protocol().toString());
          seen.add(response.code() + response.message() + " " + response.body().contentLength());
          seen.add(response.headers().newBuilder().removeAll("date").build().toString());
          seen.add("body " + response.body().source().readUtf8());
          seen.add("trailers " + response.trailers());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      client.connectionPool().evictAll();
      return seen;
    }

    private Request.Builder request(String kind) {
      Request.Builder request = new Request.Builder();
      return switch (kind) {
        case "head" -> request.head();
        case "post" -> request.post(RequestBody.create("order", MediaType.get("text/plain")));
        case "close" -> request.header("Connection", "close");
        case "hop" -> request.header("TE", "trailers").header("Proxy-Connection", "keep-alive");
        case "duplex" -> request.post(Bodies.duplex(sink -> duplexSink = sink));
        default -> request;
      };
    }

    @Override
    public void secureConnectStart(Call call) {
      seen.add("secureConnectStart");
    }

    @Override
    public void connectionAcquired(Call call, Connection connection) {
      seen.add("connectionAcquired " + connection.protocol());
    }

    @Override
    public void requestBodyEnd(Call call, long byteCount) {
      seen.add("requestBodyEnd " + byteCount);
    }

    @Override
    public void responseHeadersEnd(Call call, Response response) {
      seen.add("responseHeadersEnd " + response.code());
    }

    @Override
    public void responseBodyEnd(Call call, long byteCount) {
      seen.add("responseBodyEnd " + byteCount);
    }

    @Override
    public void connectionReleased(Call call, Connection connection) {
      seen.add("connectionReleased");
    }

    @Override
    public void callEnd(Call call) {
      seen.add("callEnd");
    }
  }
}
