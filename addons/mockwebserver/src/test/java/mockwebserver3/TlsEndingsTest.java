package mockwebserver3;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import mockwebserver3.SocketEffect.CloseSocket;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A strict client takes a body without a length as whole only after TLS's close_notify. */
class TlsEndingsTest extends Fixture {
  static List<Named<MockResponse.Builder>> endings() {
    return List.of(
        Named.of("close", reply("body").onResponseEnd(new CloseSocket())),
        Named.of("half close", reply("body").onResponseEnd(new CloseSocket(false, false, true))),
        Named.of("stream's close", reply("body").onResponseEnd(new SocketEffect.CloseStream())),
        Named.of("unread request", reply("body").doNotReadRequestBody()),
        Named.of("server's close", reply("body").shutdownServer(true)));
  }

  @ParameterizedTest
  @MethodSource("endings")
  void alertFollowsTheResponse(MockResponse.Builder response) throws IOException {
    start(Wire.HTTPS_1);
    server.enqueue(response.clearHeaders().build());
    String request =
        response.getDoNotReadRequestBody()
            ? "POST / HTTP/1.1\r\nContent-Length: 1\r\n\r\n"
            : "GET / HTTP/1.1\r\n\r\n";
    String expected = "HTTP/1.1 200 OK\r\n\r\nbody";

    try (Socket raw = new Socket(server.getSocketAddress().getAddress(), server.getPort())) {
      Socket tls =
          TestCertificates.socketFactory().createSocket(raw, "localhost", server.getPort(), false);
      tls.getOutputStream().write(request.getBytes(ISO_8859_1));

      assertThat(tls.getInputStream().readNBytes(expected.length()))
          .asString(ISO_8859_1)
          .isEqualTo(expected);
      assertThat(raw.getInputStream().readAllBytes()).as("the last record").isNotEmpty();
    }
  }
}
