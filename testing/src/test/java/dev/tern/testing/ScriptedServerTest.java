package dev.tern.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import javax.net.ssl.HttpsURLConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ScriptedServerTest {
  private static final String GET = "GET / HTTP/1.1\r\n\r\n";

  @RegisterExtension final ScriptedServer server = new ScriptedServer();

  @Test
  void transcriptHeadGetsCrlfAndItsBodyIsUntouched() throws IOException {
    server.onConnection(peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nA: b\n\nx\n").close());

    assertThat(exchange(GET)).isEqualTo("HTTP/1.1 200 OK\r\nA: b\r\n\r\nx\n");
  }

  @Test
  void enqueuedRepliesComeBeforeTheHandlerOnOneConnection() throws IOException {
    server.enqueue(Reply.status(204));
    server.onRequest(request -> Reply.ok(request.bodyText()).chunked(2, "T: 1").thenClose());

    String post = "POST /p HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n3\r\nabc\r\n0\r\n\r\n";
    assertThat(exchange(GET + post))
        .startsWith("HTTP/1.1 204 ")
        .endsWith("chunked\r\n\r\n2\r\nab\r\n1\r\nc\r\n0\r\nT: 1\r\n\r\n");
    assertThat(server.requests()).extracting(ReceivedRequest::target).containsExactly("/", "/p");
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  @Test
  void resetReachesTheClient() {
    server.onConnection(peer -> peer.readRequest().reset());

    assertThatThrownBy(() -> exchange(GET)).isInstanceOf(SocketException.class);
  }

  @Test
  void stallLastsUntilReleased() throws IOException {
    server.onConnection(peer -> peer.stall().write("x"));

    try (Socket socket = new Socket(Loopback.ADDRESS, server.port())) {
      server.awaitStalls(1);
      assertThat(socket.getInputStream().available()).isZero();
      server.release();
      assertThat(socket.getInputStream().read()).isEqualTo('x');
    }
  }

  @Test
  void requestWithoutAReplyFailsTheTest() throws IOException {
    assertThat(exchange(GET)).isEmpty();

    assertThatThrownBy(server::close).hasMessageContaining("no reply for GET / HTTP/1.1");
  }

  @Test
  void jdkClientTrustsTheTlsServer() throws IOException {
    try (ScriptedServer secure = ScriptedServer.tls().enqueue(Reply.ok("secret"))) {
      var connection = (HttpsURLConnection) URI.create(secure.url("/")).toURL().openConnection();
      connection.setSSLSocketFactory(TestCertificates.socketFactory());

      assertThat(connection.getInputStream()).hasContent("secret");
    }
  }

  @Test
  void closedPortRefusesAndSilentPortHangs() throws IOException {
    try (ClosedPort closed = new ClosedPort();
        SilentPort silent = new SilentPort();
        Socket first = new Socket();
        Socket second = new Socket()) {
      assertThatThrownBy(() -> first.connect(closed.address()))
          .isInstanceOf(ConnectException.class);
      assertThatThrownBy(() -> second.connect(silent.address(), 100))
          .isInstanceOf(SocketTimeoutException.class);
    }
  }

  private String exchange(String request) throws IOException {
    try (Socket socket = new Socket(Loopback.ADDRESS, server.port())) {
      socket.getOutputStream().write(request.getBytes(ISO_8859_1));
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }
}
