package dev.tern.internal.transport;

import dev.tern.internal.http1.Framing;
import dev.tern.internal.http1.StatusLine;
import dev.tern.internal.io.Alarm;
import java.net.ProtocolException;
import okhttp3.Headers;
import okhttp3.Protocol;

/** A final response's head, and what it says about its body and its connection. */
final class Http1Response {
  /** These schemes log in a connection, not a request, in several legs (RFC 4559 §6). */
  private static final String[] CONNECTION_LOGINS = {"NTLM", "Negotiate", "Kerberos", "Nego2"};

  final Head head;
  final Http1Body body;

  /** Whether another request may follow. */
  final boolean persistent;

  /** Whether this is a challenge whose answer must come on the same connection. */
  final boolean isLogin;

  /** How long the server keeps an idle connection, or -1. */
  final long keepAliveSeconds;

  /** Interprets the head that {@code transport} has just read. */
  Http1Response(Http1Transport transport, String method, StatusLine status)
      throws ProtocolException {
    String[] fields = transport.parser.fields();
    int code = status.code();
    boolean switches = code == 101 || (code / 100 == 2 && method.equals("CONNECT"));
    boolean persists = !switches && Framing.persists(fields, status.old());

    // RFC 9112 §6.3.
    long length = 0;
    ProtocolException unreadable = null;
    if (code == 204 || code == 304) {
      // The body may come after all. A 304's length, though, is that of the stored response.
      boolean chunked = Framing.hasToken(fields, "Transfer-Encoding", "chunked");
      for (int i = 0; i < fields.length; i += 2) {
        persists &= !chunked && (code == 304 || !isFraming(fields[i], fields[i + 1]));
      }
      length =
          chunked && !method.equals("HEAD") && transport.link.input().available() > 0
              ? Framing.CHUNKED
              : 0;
    } else if (!switches && !method.equals("HEAD")) {
      try {
        length = Framing.responseLength(fields);
      } catch (ProtocolException e) {
        if (code < 300) {
          throw e;
        }
        // A redirect, a challenge or an error is of use without its body.
        unreadable = e;
        length = Framing.UNTIL_CLOSE;
        persists = false;
      }
    }
    if (length == Framing.UNTIL_CLOSE && persists && code == 205) {
      length = 0;
      persists = false;
    } else if (length == Framing.UNTIL_CLOSE && method.equals("CONNECT")) {
      length = 0; // A proxy that leaves its challenge unframed waits for the answer to it.
    }

    Protocol protocol = status.old() ? Protocol.HTTP_1_0 : Protocol.HTTP_1_1;
    head = new Head(protocol, code, status.reason(), new Headers(fields), Math.max(length, -1));
    // A login is worth more than the doubts that would drop any other connection.
    isLogin =
        startsLogin(code, fields)
            && length != Framing.UNTIL_CLOSE
            && !"close".equalsIgnoreCase(head.headers().get("Connection"));
    persistent = persists || isLogin;
    keepAliveSeconds = isLogin ? -1 : Framing.keepAliveSeconds(fields);
    body = new Http1Body(transport.link.input(), transport.peer, length, unreadable);
  }

  /** Whether a field announces a body. */
  static boolean isFraming(String name, String value) {
    return name.equalsIgnoreCase("Transfer-Encoding")
        || (name.equalsIgnoreCase("Content-Length") && !value.equals("0"));
  }

  private static boolean startsLogin(int code, String[] fields) {
    if (code == 401 || code == 407) {
      String name = code == 401 ? "WWW-Authenticate" : "Proxy-Authenticate";
      for (String scheme : CONNECTION_LOGINS) {
        if (Framing.hasToken(fields, name, scheme)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns {@link UploadPolicy}'s patience with an upload that this response came ahead of. */
  long uploadPatienceNanos() {
    if (isLogin) {
      return Alarm.NEVER; // Only a whole request leaves the connection fit for the next leg.
    }
    // A server that has begun its body, or means to close, is not holding its answer back.
    return UploadPolicy.patienceNanos(
        head.code(), body.trailers() != null, body.hasBegun() || !persistent);
  }
}
