package dev.tern.interop.websocket;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.differential.RealOkHttp;
import dev.tern.testing.ScriptedServer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same server gets the same handshake and causes the same events on Tern and on OkHttp. */
class WebSocketDifferentialTest {
  private static final String ACCEPTANCE =
      "HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ";

  @RegisterExtension final ScriptedServer server = new ScriptedServer();

  /** Each case is a replacement in the server's answer, and the frames that follow it. */
  @ParameterizedTest
  @CsvSource({
    "OK, OK, 810161 820162 010163 8900 800164 880403e86f6b",
    "OK, OK, 8800",
    "OK, OK, 810161",
    "OK, OK, 810561",
    "OK, OK, 8300",
    "OK, OK, 8000",
    "OK, OK, c100",
    "OK, OK, 880203ed",
    "OK, OK, 880103",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate', c107f248cdc9c90700 8800",
    "OK, 'OK\r\nSec-WebSocket-Protocol: unasked', 8800",
    "OK, OK, ''",
    "OK, OK, 8b00",
    "OK, OK, a100",
    "OK, OK, 9100",
    "OK, OK, 818000000000",
    "OK, OK, 0900",
    "OK, OK, 897e007e",
    "OK, OK, 010161 810161",
    "OK, OK, 827f8000000000000000",
    "OK, OK, 880203e7",
    "OK, OK, 8101ff 8102c328 880403e8ff61",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate', c10bf248cdc9c907000000ffff 8800",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate', c900",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate,', 8800",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate;;', 8800",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate; server_max_window_bits=010', 8800",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate; server_max_window_bits=7', 8800",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate; x', 8800",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate; client_max_window_bits=15', 8800",
    "OK, 'OK\r\nSec-WebSocket-Extensions: permessage-deflate\r\nSec-WebSocket-Extensions: ', 8800",
    "101 OK, 200 OK, ''",
    "websocket, h2c, ''",
    ": Upgrade, : close, ''",
  })
  void eventsMatch(String from, String to, String frames) {
    server.onEveryConnection(
        peer -> {
          String key = peer.readRequest().request().header("Sec-WebSocket-Key");
          String accept =
              ByteString.encodeUtf8(key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").sha1().base64();
          peer.write(ACCEPTANCE.replace(from, to) + accept + "\r\n\r\n")
              .write(ByteString.decodeHex(frames.replace(" ", "")).toByteArray())
              .shutdownOutput()
              .awaitHangUp();
        });
    Function<String, List<String>> okhttp = RealOkHttp.load(Listen.class);

    assertThat(new Listen().apply(server.url("/"))).isEqualTo(okhttp.apply(server.url("/")));
    assertThat(handshake(0)).isEqualTo(handshake(1));
  }

  private String handshake(int index) {
    return server.awaitRequest(index).toString().replaceAll("(-Key|User-Agent): .*", "$1");
  }

  static final class Listen extends WebSocketListener implements Function<String, List<String>> {
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final CompletableFuture<List<String>> ended = new CompletableFuture<>();

    @Override
    public List<String> apply(String url) {
      OkHttpClient client = new OkHttpClient();
      client.newWebSocket(new Request.Builder().url(url).header("A", "b").build(), this);
      try {
        return ended.orTimeout(30, SECONDS).join();
      } finally {
        client.dispatcher().executorService().shutdown();
      }
    }

    @Override
    public void onOpen(WebSocket socket, Response response) {
      events.add("open " + response + " " + socket.request() + " " + socket.send(""));
    }

    @Override
    public void onMessage(WebSocket socket, String text) {
      events.add(text);
    }

    @Override
    public void onMessage(WebSocket socket, ByteString bytes) {
      events.add(bytes.hex());
    }

    @Override
    public void onClosing(WebSocket socket, int code, String reason) {
      events.add("closing " + code + " " + reason);
      socket.close(1000, null);
    }

    @Override
    public void onClosed(WebSocket socket, int code, String reason) {
      events.add("closed " + code + " " + reason + " " + socket.send("late"));
      ended.complete(events);
    }

    @Override
    public void onFailure(WebSocket socket, Throwable t, Response response) {
      events.add(t + " " + response);
      ended.complete(events);
    }
  }
}
