package dev.tern.interop.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import dev.tern.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** uWSGI's HTTP router closes each connection just after its response, and does not say so. */
class UwsgiTest {
  private static final int POSTS = Integer.getInteger("tern.uwsgi.posts", 300);

  private static final String APPLICATION =
      """
      def application(env, start):
          order = env["wsgi.input"].read()
          if env["PATH_INFO"] == "/guarded" and "HTTP_AUTHORIZATION" not in env:
              start("401 Unauthorized", [("WWW-Authenticate", "Basic"), ("Content-Length", "2")])
              return [b"no"]
          with open("orders", "ab") as orders:
              orders.write(order + b"\\n")
          start("200 OK", [("Content-Length", "2")])
          return [b"ok"]
      """;

  private static List<String> command(Path folder, List<Integer> ports) throws IOException {
    return List.of(
        Prerequisites.program("uwsgi_python3").toString(),
        "--plugins=corerouter,http",
        "--http=127.0.0.1:" + ports.get(0),
        "--wsgi-file=" + Files.writeString(folder.resolve("shop.py"), APPLICATION),
        "--master",
        "--die-on-term",
        "--disable-logging");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/open", "/guarded"})
  void backToBackPostsArriveOnceEach(String path) {
    try (ServerProcess uwsgi = ServerProcess.start(1, UwsgiTest::command);
        OkHttpClient client =
            new OkHttpClient.Builder()
                .authenticator(
                    (route, response) ->
                        response.request().newBuilder().header("Authorization", "a").build())
                .build()) {
      List<String> orders = IntStream.range(0, POSTS).mapToObj(i -> "order " + i).toList();
      List<IOException> failures = new ArrayList<>();
      for (String order : orders) {
        Request request =
            new Request.Builder()
                .url("http://127.0.0.1:" + uwsgi.port(0) + path)
                .post(RequestBody.create(order, null))
                .build();
        try (Response response = client.newCall(request).execute()) {
          assertThat(response.body().string()).isEqualTo("ok");
        } catch (IOException e) {
          failures.add(e);
        }
      }

      List<String> taken = uwsgi.read("orders").lines().toList();
      long distinct = taken.stream().distinct().count();
      System.out.printf(
          "%s: %d POSTs, %d failed, %d lost, %d doubled%n",
          path, POSTS, failures.size(), POSTS - distinct, taken.size() - distinct);
      assertThat(failures).isEmpty();
      assertThat(taken).isEqualTo(orders);
    }
  }
}
