package dev.tern.interop.parity.servers;

import dev.tern.interop.parity.model.Fault.Phase;
import dev.tern.interop.parity.model.Play;
import dev.tern.interop.parity.model.Setting.Flaw;
import dev.tern.testing.Peer;
import java.io.IOException;
import java.io.InputStream;

/** An HTTP proxy's side of CONNECT, and the ways in which real ones word it. */
public enum HttpProxy {
  PLAIN("HTTP/1.1 200 OK\r\n\r\n", null),
  HTTP_1_0("HTTP/1.0 200 Connection established\r\n\r\n", null),
  BARE_LINE_FEEDS("HTTP/1.1 200 OK\n\n", null),
  NO_REASON("HTTP/1.1 200\r\n\r\n", null),
  SAYS_CLOSE("HTTP/1.1 200 OK\r\nConnection: close\r\nProxy-Connection: close\r\n\r\n", null),
  ZERO_LENGTH("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n", null),
  WITH_BODY("HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nhello", null),
  SAYS_CHUNKED("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n", null),
  ODD_LENGTH("HTTP/1.1 200 OK\r\nContent-Length: -1\r\n\r\n", null),
  /** Forwards what comes in the clear, and opens tunnels only for TLS. */
  TUNNELS_ONLY_TLS(null, null),
  CHALLENGE_WITH_PAGE(null, "HTTP/1.1 407 Who\r\n%sContent-Length: 3000\r\n\r\n" + page(3000)),
  CHALLENGE_WITH_LONG_PAGE(
      null, "HTTP/1.1 407 Who\r\n%sContent-Length: 600000\r\n\r\n" + page(600_000)),
  CHALLENGE_WITHOUT_LENGTH(null, "HTTP/1.1 407 Who\r\n%s\r\n"),
  CHALLENGE_IN_HTTP_1_0(null, "HTTP/1.0 407 Who\r\n%sContent-Length: 0\r\n\r\n"),
  CHALLENGE_WITH_ODD_LENGTH(null, "HTTP/1.1 407 Who\r\n%sContent-Length: none\r\n\r\n"),
  CHALLENGE_WITH_TWO_LENGTHS(
      null, "HTTP/1.1 407 Who\r\n%sContent-Length: 9\r\nContent-Length: 0\r\n\r\n"),
  CHALLENGE_SAYS_PROXY_CLOSE(
      null, "HTTP/1.1 407 Who\r\n%sProxy-Connection: close\r\nContent-Length: 0\r\n\r\n"),
  CHALLENGE_WITH_LATE_PAGE(null, "HTTP/1.1 407 Who\r\n%sContent-Length: 4\r\n\r\n"),
  CHALLENGE_THEN_CLOSE(null, "HTTP/1.1 407 Who\r\n%sConnection: close\r\n\r\n");

  private final String consent;
  private final String challenge;

  HttpProxy(String consent, String challenge) {
    this.consent = consent != null ? consent : "HTTP/1.1 200 OK\r\n\r\n";
    this.challenge =
        challenge != null ? challenge : "HTTP/1.1 407 Who\r\n%sContent-Length: 0\r\n\r\n";
  }

  private static String page(int size) {
    return "x".repeat(size);
  }

  /** Opens a tunnel, or returns false if the client wants its requests forwarded. */
  static boolean tunnel(Line line) throws IOException, InterruptedException {
    Peer peer = line.peer;
    InputStream input = peer.input();
    input.mark(1);
    boolean connects = input.read() == 'C';
    input.reset();
    HttpProxy style = line.endpoint.setting().get(HttpProxy.class, PLAIN);
    while (connects) {
      String credentials = peer.readHead().request().header("Proxy-Authorization");
      line.pass(Phase.IN_PROXY_HANDSHAKE);
      boolean barred = style == TUNNELS_ONLY_TLS && !line.endpoint.site().scenario.wire().isTls();
      if (barred || line.endpoint.flaw() == Flaw.CANNOT_REACH_ORIGIN) {
        peer.write("HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\n\r\n").close();
        throw new Line.Struck();
      }
      String demand = line.endpoint.site().proxyChallenge(credentials, line, -1);
      if (demand == null) {
        peer.write(style.consent);
        return true;
      }
      peer.write(style.challenge.formatted("Proxy-Authenticate: " + demand + "\r\n"));
      if (style == CHALLENGE_WITH_LATE_PAGE) {
        Play.dawdle(150);
        peer.write(page(4));
      } else if (style == CHALLENGE_THEN_CLOSE) {
        peer.close();
      }
    }
    return false;
  }
}
