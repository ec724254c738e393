package okhttp3.websocket;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.WebSocket;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 6455 §4.1. */
class OpeningTest extends WebSocketRig {
  @Test
  void requestHasTheHandshakeAndPassesApplicationInterceptorsOnly() throws Exception {
    builder
        .addInterceptor(
            chain -> chain.proceed(chain.request().newBuilder().header("A", "1").build()))
        .addNetworkInterceptor(
            chain -> {
              throw new IOException("network interceptor ran");
            });
    open();

    String key = peer.request().header("Sec-WebSocket-Key");
    assertThat(ByteString.decodeBase64(key).size()).isEqualTo(16);
    assertThat(peer.request().headerLines())
        .startsWith(
            "Upgrade: websocket",
            "Connection: Upgrade",
            "Sec-WebSocket-Key: " + key,
            "Sec-WebSocket-Version: 13",
            DEFLATE,
            "A: 1");
    assertThat(socket.request().headers().size()).isZero();
  }

  @Test
  void earlyMessagesWaitAndAFrameMayShareTheAnswersPacket() throws Exception {
    connect();
    socket.send("a");
    socket.close(1000, null);
    assertThat(socket.queueSize()).isEqualTo(1);

    peer.write(acceptance() + "\u0081\u0001b");

    expect("open", "text b");
    serverExpects("81 61", "88 03e8");
  }

  @ParameterizedTest
  @CsvSource({
    "Connection: Upgrade, Connection: close, Connection",
    "Upgrade: websocket, Upgrade: h2c, Upgrade",
    "Upgrade: websocket, X: y, Upgrade",
    "'Accept: ', Accept: x, Sec-WebSocket-Accept",
    "Sec-WebSocket-Accept, X, Sec-WebSocket-Accept",
  })
  void wrongAnswerFailsAndFreesTheConnection(String from, String to, String header)
      throws Exception {
    connect();
    peer.write(acceptance().replace(from, to));
    expect("failure ProtocolException 101");
    assertThat(failure).hasMessageStartingWith("Expected '" + header + "' header value");
    serverExpectsHangUp();
    await().until(() -> client.connectionPool().connectionCount() == 0);
  }

  @Test
  void answerMayVaryInCaseAndListOtherOptions() throws Exception {
    connect();
    peer.write(
        acceptance()
            .replace("websocket", "WebSocket")
            .replace(": Upgrade", ": keep-alive, UPGRADE"));
    expect("open");
  }

  @Test
  void refusalsBodyCanBeRead() throws Exception {
    listener =
        new Recorder() {
          @Override
          public void onFailure(WebSocket webSocket, Throwable t, Response response) {
            try {
              events.add(t.getMessage() + " " + response.body().string());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        };
    connect();
    peer.reply("HTTP/1.1 403 Forbidden\nContent-Length: 2\n\nno");
    expect("Expected HTTP 101 response but was '403 Forbidden' no");
    assertThat(socket.send("a")).isFalse();
  }

  @Test
  void redirectAndAuthenticationComeFirst() throws Exception {
    builder.authenticator(
        (route, response) -> response.request().newBuilder().header("Authorization", "k").build());
    connect();
    peer.reply(Reply.redirect(302, "/moved")).readRequest();
    peer.reply(Reply.status(401)).readRequest();
    peer.write(acceptance());

    expect("open");
    assertThat(peer.request().target()).isEqualTo("/moved");
    assertThat(peer.request().header("Authorization")).isEqualTo("k");
  }

  @Test
  void cancelEndsTheHandshake() throws Exception {
    connect();
    socket.cancel();
    assertThat(events.take()).startsWith("failure ");
    serverExpectsHangUp();
  }

  @Test
  void callTimeoutDoesNotOutliveTheHandshake() throws Exception {
    builder.callTimeout(1000, MILLISECONDS);
    open();
    assertThat(events.poll(1200, MILLISECONDS)).isNull();
    serverSends("8101 61");
    expect("text a");
  }

  @Test
  void socketsDoNotCountAgainstTheLimitForOneHost() throws Exception {
    for (int i = 0; i < 7; i++) {
      open();
      builder.dispatcher(client.dispatcher());
    }
    assertThat(client.dispatcher().runningCallsCount()).isEqualTo(7);
    client.dispatcher().cancelAll();
  }

  @Test
  void requestMustBeAGetWithoutExtensions() throws Exception {
    Request.Builder request = new Request.Builder().url(server.url("/"));
    builder.build().newWebSocket(request.header("Sec-WebSocket-Extensions", "x").build(), listener);
    expect("failure ProtocolException");

    Request post = request.post(RequestBody.EMPTY).build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.build().newWebSocket(post, listener))
        .withMessage("Request must be GET: POST");
    assertThat(server.connectionCount()).isZero();
  }
}
