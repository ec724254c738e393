package mockwebserver3;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifeCycleTest extends Fixture {
  private List<Thread> serverThreads() {
    String prefix = "MockWebServer " + server.getPort() + " ";
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith(prefix))
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void closeEndsDelaysWaitsAndThreads(Wire wire) throws Exception {
    start(wire);
    server.enqueue(reply("late").headersDelay(1, HOURS).build());
    List<FutureTask<String>> calls =
        List.of(new FutureTask<>(this::get), new FutureTask<>(this::get));
    for (FutureTask<String> call : calls) {
      new Thread(call).start();
      server.takeRequest();
    }
    assertThat(serverThreads())
        .as("keeping the JVM running")
        .anyMatch(thread -> !thread.isDaemon());

    server.close();

    for (FutureTask<String> call : calls) {
      assertThatThrownBy(call::get).hasCauseInstanceOf(IOException.class);
    }
    await().until(() -> serverThreads().isEmpty());
  }

  @ParameterizedTest
  @EnumSource(names = {"HTTP_1", "H2C"})
  void responseCanCloseTheServer(Wire wire) throws IOException {
    start(wire);
    server.enqueue(reply("bye").shutdownServer(true).build());

    assertThat(get()).isEqualTo("bye");
    await().until(() -> serverThreads().isEmpty());
    assertThat(server).hasToString("MockWebServer{closed}");
  }

  @ParameterizedTest
  @EnumSource(names = {"HTTP_1", "H2C"})
  void failingDispatcherFailsTheCallAndIsLogged(Wire wire) throws IOException {
    AssertionError mistake = new AssertionError("unexpected request");
    server.setDispatcher(
        new Dispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) {
            throw mistake;
          }
        });
    start(wire);
    List<Throwable> logged = new CopyOnWriteArrayList<>();
    Logger log = Logger.getLogger("mockwebserver3.MockWebServer");
    log.setFilter(entry -> !logged.add(entry.getThrown()));
    try {
      assertThatIOException().isThrownBy(() -> post("abc"));
      server.close();
    } finally {
      log.setFilter(null);
    }

    assertThat(logged).containsExactly(mistake);
  }

  private String raw(String request) throws IOException {
    try (Socket socket = new Socket(server.getSocketAddress().getAddress(), server.getPort())) {
      socket.getOutputStream().write(request.getBytes(ISO_8859_1));
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nonsense\r\n\r\n",
        "POST / HTTP/1.1\r\nContent-Length: -5\r\n\r\n",
        "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
        "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nfffffffffff\r\nab"
      })
  void unreadableRequestIsRecordedAndTakesNoResponse(String request) throws Exception {
    start(Wire.HTTP_1);
    server.enqueue(reply("kept").build());

    assertThat(raw(request)).isEmpty();

    assertThat(server.takeRequest().getFailure()).isNotNull();
    assertThat(get()).isEqualTo("kept");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\nGET x HTTP/1.1\r\n\r\n", "GET / HTTP/1.1\r\nHost: [\r\n\r\n"})
  void requestThatMakesNoUrlGetsTheServers(String request) throws Exception {
    start(Wire.HTTP_1);
    server.enqueue(reply("served").build());

    assertThat(raw(request)).endsWith("served");
    assertThat(server.takeRequest().getUrl().port()).isEqualTo(server.getPort());
  }

  @Test
  void malformedHttp2RequestIsRecordedAndTakesNoResponse() throws Exception {
    start(Wire.H2C);
    server.enqueue(reply("kept").build());
    String settings = "\0\0\0\4\0\0\0\0\0";
    String getWithoutAPath = "\0\0\2\1\5\0\0\0\1\202\206";

    raw("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + settings + getWithoutAPath);

    assertThat(server.getRequestCount()).isOne();
    assertThat(server.takeRequest().getFailure()).hasMessageContaining("without :path");
    assertThat(get()).isEqualTo("kept");
  }

  @Test
  void dispatcherThatFailsToCloseLeavesNoThreadBehind() throws Exception {
    server.setDispatcher(
        new QueueDispatcher() {
          @Override
          public void close() {
            throw new IllegalStateException("responses are left");
          }
        });
    start(Wire.HTTP_1);
    new Thread(new FutureTask<>(this::get)).start();
    server.takeRequest();

    assertThatThrownBy(server::close).hasMessage("responses are left");

    await().until(() -> serverThreads().isEmpty());
  }

  @Test
  void http1ToAnHttp2ServerGetsAGoAway() throws IOException {
    start(Wire.H2C);

    assertThat(raw("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")).endsWith("connection preface");
  }
}
