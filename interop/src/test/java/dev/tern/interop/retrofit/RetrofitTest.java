package dev.tern.interop.retrofit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.tern.interop.Jetty;
import dev.tern.testing.ChildJvm;
import dev.tern.testing.Nginx;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import okhttp3.OkHttpClient;
import okio.Okio;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retrofit2.Retrofit;
import retrofit2.converter.gson.GsonConverterFactory;

/** Retrofit's published jars, on a class path that holds only them, Gson, Okio and Tern. */
class RetrofitTest {
  private static final byte[] ITEM = "{\"name\":\"thé\",\"count\":3}".getBytes(UTF_8);
  private static final byte[] LARGE = new byte[3_000_000];
  private static final String EXPECTED =
      """
      Echo[method=GET, target=/echo/a%20b?q=1&q=%C3%A9%26, type=null, note=hi, body=]
      Echo[method=POST, target=/echo/items, type=application/json; charset=UTF-8, note=null, body={"name":"thé","count":2}]
      Echo[method=PUT, target=/echo/form, type=application/x-www-form-urlencoded, note=null, body=name=a%26b+c]
      Echo[method=DELETE, target=/echo/items, type=null, note=null, body=]
      --B|Content-Disposition: form-data; name="item"|Content-Transfer-Encoding: binary|\
      Content-Type: application/json; charset=UTF-8||{"name":"tea","count":1}|\
      --B|Content-Disposition: form-data; name="f"; filename="a.txt"|\
      Content-Type: text/plain; charset=utf-8||file|--B--|
      Item[name=thé, count=3] from item over PROTOCOL
      HEAD 200
      streamed 3000000
      404 no such item
      later 404
      Canceled, then thé
      """;

  @TempDir Path folder;

  @ParameterizedTest(name = "Retrofit {0} calls {1}")
  @CsvSource({"2,Jetty", "3,Jetty", "2,nginx", "3,nginx"})
  void worksInTheClearAndOverTls(int version, String server) throws Exception {
    try (Jetty jetty = new Jetty(RetrofitTest::serve);
        Nginx nginx = server.equals("nginx") ? nginxBefore(jetty) : null) {
      List<String> arguments =
          List.of(
              TestCertificates.authority().writeChain(folder.resolve("ca.pem")).toString(),
              nginx == null ? jetty.url("/") : nginx.url("/"),
              nginx == null ? jetty.tlsUrl("/") : nginx.tlsUrl("/"));
      try (ChildJvm app =
          new ChildJvm(
              Prerequisites.java(),
              List.of("-XX:TieredStopAtLevel=1"),
              classPath(version),
              RetrofitApp.class,
              arguments)) {
        assertThat(String.join("\n", app.awaitExit()) + "\n")
            .isEqualTo(
                "Kotlin: null\nOkHttp: null\n"
                    + EXPECTED.replace("PROTOCOL", "http/1.1")
                    + EXPECTED.replace("PROTOCOL", "h2"));
      }
    }
  }

  private static List<Path> classPath(int version) {
    List<Path> path =
        ChildJvm.classPathOf(RetrofitApp.class, OkHttpClient.class, Okio.class, Gson.class);
    Path three = Prerequisites.projectRoot().resolve("interop/target/retrofit-3");
    path.addAll(
        version == 2
            ? ChildJvm.classPathOf(Retrofit.class, GsonConverterFactory.class)
            : List.of(three.resolve("retrofit.jar"), three.resolve("converter-gson.jar")));
    return path;
  }

  /** nginx serves the files itself, gzipped, and passes on what needs an application. */
  private static Nginx nginxBefore(Jetty jetty) throws IOException {
    return Nginx.start(
            """
            gzip on;
            gzip_types *;
            gzip_min_length 1;
            location /missing { return 404 "no such item"; }
            location /echo { proxy_http_version 1.1; proxy_pass %s; }
            """
                .formatted(jetty.url("")))
        .put("item.json", ITEM)
        .put("large.bin", LARGE);
  }

  private static void serve(Request request, InputStream in, Response response, OutputStream out)
      throws IOException {
    switch (request.getHttpURI().getPath()) {
      case "/item.json" -> out.write(ITEM);
      case "/large.bin" -> out.write(LARGE);
      case "/missing" -> {
        response.setStatus(404);
        out.write("no such item".getBytes(UTF_8));
      }
      default -> {
        var echo =
            new RetrofitApp.Echo(
                request.getMethod(),
                request.getHttpURI().getPathQuery(),
                request.getHeaders().get("Content-Type"),
                request.getHeaders().get("Note"),
                new String(in.readAllBytes(), UTF_8));
        out.write(new Gson().toJson(echo).getBytes(UTF_8));
      }
    }
  }
}
