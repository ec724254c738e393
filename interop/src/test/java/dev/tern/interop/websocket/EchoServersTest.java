package dev.tern.interop.websocket;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tern.interop.Jetty;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.ProxyServer;
import dev.tern.testing.ServerProcess;
import dev.tern.testing.TestCertificates;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import okhttp3.Credentials;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.server.WebSocketUpgradeHandler;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jetty and Node's ws echo every message. Jetty closes with 4001 on the text "close". */
public class EchoServersTest {
  private static Jetty jetty;

  private final OkHttpClient.Builder client =
      new OkHttpClient.Builder()
          .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager());
  private final BlockingQueue<Object> heard = new LinkedBlockingQueue<>();

  @BeforeAll
  static void startJetty() throws Exception {
    jetty = new Jetty(new EchoSite());
  }

  @AfterAll
  static void stopJetty() throws Exception {
    jetty.close();
  }

  @Test
  void jettyEchoesInTheClearAndOverTls() throws Exception {
    converse(jetty.url("/"), "permessage-deflate");
    converse(jetty.tlsUrl("/").replace("https:", "wss:"), "permessage-deflate");
  }

  @Test
  void nodeEchoesUnderEveryKindOfCompression() throws Exception {
    try (ServerProcess node = startNode()) {
      String url = "ws://127.0.0.1:" + node.port(0);
      converse(url + "/plain", "null");
      converse(url + "/deflate", "permessage-deflate");
      converse(
          url + "/forgetful",
          "permessage-deflate; server_no_context_takeover; client_no_context_takeover;"
              + " server_max_window_bits=10");
    }
  }

  @Test
  void pongsKeepASilentSocketOpenUntilTheServerCloses() throws Exception {
    client.pingInterval(500, MILLISECONDS);
    WebSocket socket = open(jetty.url("/"), "permessage-deflate");
    assertThat(heard.poll(1700, MILLISECONDS)).isNull();

    socket.send("close");

    assertThat(next()).isEqualTo("closed 4001 asked");
  }

  @ParameterizedTest
  @ValueSource(strings = {"squid", "tinyproxy", "microsocks"})
  void proxyCarriesBothSchemes(String name) throws Exception {
    ProxyServer.Login login = new ProxyServer.Login("user", "secret");
    try (ProxyServer proxy =
        switch (name) {
          case "squid" -> ProxyServer.squid(login);
          case "tinyproxy" -> ProxyServer.tinyproxy(login);
          default -> ProxyServer.microsocks(null);
        }) {
      client
          .proxy(proxy.proxy())
          .proxyAuthenticator(
              (route, response) ->
                  response
                      .request()
                      .newBuilder()
                      .header("Proxy-Authorization", Credentials.basic("user", "secret"))
                      .build());

      converse(jetty.url("/"), "permessage-deflate");
      converse(jetty.tlsUrl("/"), "permessage-deflate");

      await()
          .untilAsserted(
              () -> assertThat(proxy.log()).contains(":" + jetty.port(), ":" + jetty.tlsPort()));
    }
  }

  private void converse(String url, String extensions) throws Exception {
    WebSocket socket = open(url, extensions);
    Random random = new Random(1);
    List<Object> messages = new ArrayList<>();
    for (int size : new int[] {0, 1, 125, 126, 2000, 2000, 65_535, 65_536, 300_000}) {
      byte[] bytes = new byte[size];
      random.nextBytes(bytes);
      String text = "aé€😀".repeat(size / 10);
      messages.addAll(List.of(ByteString.of(bytes), text));
      assertThat(socket.send(ByteString.of(bytes)) && socket.send(text)).isTrue();
    }
    for (Object message : messages) {
      assertThat(next()).isEqualTo(message);
    }
    socket.close(1000, "done");
    assertThat(next()).isEqualTo("closed 1000 done");
  }

  private WebSocket open(String url, String extensions) throws InterruptedException {
    WebSocketListener listener =
        new WebSocketListener() {
          @Override
          public void onOpen(WebSocket socket, Response response) {
            heard.add("open " + response.header("Sec-WebSocket-Extensions"));
          }

          @Override
          public void onMessage(WebSocket socket, String text) {
            heard.add(text);
          }

          @Override
          public void onMessage(WebSocket socket, ByteString bytes) {
            heard.add(bytes);
          }

          @Override
          public void onClosing(WebSocket socket, int code, String reason) {
            socket.close(code, null);
          }

          @Override
          public void onClosed(WebSocket socket, int code, String reason) {
            heard.add("closed " + code + " " + reason);
          }

          @Override
          public void onFailure(WebSocket socket, Throwable t, Response response) {
            heard.add(t);
          }
        };
    WebSocket socket =
        client.build().newWebSocket(new Request.Builder().url(url).build(), listener);
    assertThat(next()).isEqualTo("open " + extensions);
    return socket;
  }

  private Object next() throws InterruptedException {
    return heard.poll(30, SECONDS);
  }

  private static ServerProcess startNode() {
    Path node = Prerequisites.program("node");
    Path interop = Prerequisites.projectRoot().resolve("interop");
    if (!Files.isDirectory(interop.resolve("node_modules/ws"))) {
      throw Prerequisites.missing("Node's ws (run npm install in interop)");
    }
    Path script = interop.resolve("src/test/node/echo.cjs");
    return ServerProcess.start(
        1, (folder, ports) -> List.of(node.toString(), script.toString(), ports.get(0).toString()));
  }

  private static final class EchoSite extends Handler.Wrapper {
    @Override
    protected void doStart() throws Exception {
      setHandler(
          WebSocketUpgradeHandler.from(
              getServer(),
              container -> {
                container.setMaxTextMessageSize(1 << 20);
                container.setMaxBinaryMessageSize(1 << 20);
                container.addMapping("/", (request, response, callback) -> new Echo());
              }));
      super.doStart();
    }
  }

  /** Jetty finds these methods by reflection, so this and its outer class are public. */
  public static final class Echo implements Session.Listener.AutoDemanding {
    private Session session;

    @Override
    public void onWebSocketOpen(Session opened) {
      session = opened;
    }

    @Override
    public void onWebSocketText(String text) {
      if (text.equals("close")) {
        session.close(4001, "asked", Callback.NOOP);
      } else {
        session.sendText(text, Callback.NOOP);
      }
    }

    @Override
    public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
      session.sendBinary(payload, callback);
    }
  }
}
