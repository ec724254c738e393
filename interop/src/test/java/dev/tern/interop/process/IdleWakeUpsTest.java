package dev.tern.interop.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.ChildJvm;
import dev.tern.testing.Loopback;
import dev.tern.testing.Nginx;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.SuppliedSockets;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import org.awaitility.Awaitility;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An idle client wakes no thread, as a phone's battery needs. */
class IdleWakeUpsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void idleConnectionsAndAnOpenWebSocketComeToRest(boolean plainSockets) throws Exception {
    try (Nginx nginx = Nginx.start("location / { return 204; }");
        MockWebServer sockets = new MockWebServer()) {
      sockets.enqueue(
          new MockResponse.Builder().webSocketUpgrade(new WebSocketListener() {}).build());
      sockets.start(Loopback.ADDRESS, 0);

      List<String> arguments =
          List.of(
              Boolean.toString(plainSockets),
              nginx.url("/"),
              nginx.h2cUrl("/"),
              "http://127.0.0.1:" + sockets.getPort());

      try (ChildJvm idler =
          new ChildJvm(
              Prerequisites.java(),
              List.of("-XX:TieredStopAtLevel=1"),
              ChildJvm.ownClassPath(),
              Idler.class,
              arguments)) {
        assertThat(idler.awaitExit()).containsExactly("at rest with 2 connections");
      }
    }
  }

  /** Runs in a JVM of its own, where no other test has set a timer. */
  static final class Idler {
    private Idler() {}

    public static void main(String[] arguments) throws Exception {
      OkHttpClient.Builder builder = new OkHttpClient.Builder();
      if (Boolean.parseBoolean(arguments[0])) {
        builder.socketFactory(new SuppliedSockets(Socket::new)); // As on Android.
      }
      OkHttpClient client = builder.build();
      client.newCall(new Request.Builder().url(arguments[1]).build()).execute().close();
      client
          .newBuilder()
          .protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE))
          .build()
          .newCall(new Request.Builder().url(arguments[2]).build())
          .execute()
          .close();
      CountDownLatch open = new CountDownLatch(1);
      WebSocket socket =
          client.newWebSocket(
              new Request.Builder().url(arguments[3]).build(),
              new WebSocketListener() {
                @Override
                public void onOpen(WebSocket opened, Response response) {
                  open.countDown();
                }
              });
      open.await();

      AtomicLong last = new AtomicLong(-1);
      try {
        Awaitility.await()
            .atMost(Duration.ofSeconds(30))
            .during(Duration.ofSeconds(3))
            .until(() -> last.getAndSet(waits()) == last.get());
        System.out.println(
            "at rest with " + client.connectionPool().connectionCount() + " connections");
      } finally {
        socket.cancel();
      }
    }

    /** Counts the times that the client's threads have gone to sleep, and so woken before. */
    private static long waits() {
      long count = 0;
      for (ThreadInfo thread : ManagementFactory.getThreadMXBean().dumpAllThreads(false, false)) {
        if (thread.getThreadName().matches("(Tern|OkHttp) .*")) {
          count += 1 + thread.getWaitedCount();
        }
      }
      return count;
    }
  }
}
