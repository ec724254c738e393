package dev.tern.internal.route;

import dev.tern.internal.http1.Framing;
import dev.tern.internal.io.Detail;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkInput;
import dev.tern.internal.io.Mailbox;
import dev.tern.internal.platform.Product;
import dev.tern.internal.transport.Head;
import dev.tern.internal.transport.Http1Stream;
import dev.tern.internal.transport.Http1Transport;
import dev.tern.internal.transport.Stream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.net.Proxy;
import java.nio.charset.StandardCharsets;
import okhttp3.Credentials;
import okhttp3.Headers;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/** Asks an HTTP proxy for a tunnel (RFC 9110 §9.3.6), over as many connections as that takes. */
public final class Tunnel {

  private static final int MAX_CHALLENGES = 21;

  /** How long a body that the proxy has announced with its success may take to begin. */
  private static final long BODY_NANOS = 1_000_000_000L;

  private static final long MAX_BODY_BYTES = 1024 * 1024;

  private final Route route;
  private final String target;
  private Request request;
  private int challengeCount;

  /** Prepares the request, offering the authenticator a chance to act before any challenge. */
  Tunnel(Route route, Destination destination) throws IOException {
    this.route = route;
    this.target = destination.toString();
    Request.Builder connect =
        new Request.Builder()
            .url(route.address().url())
            .method("CONNECT", null)
            .header("Host", target)
            .header("Proxy-Connection", "Keep-Alive")
            .header("User-Agent", Product.USER_AGENT);
    String credentials = credentialsOf(route.proxy());
    if (credentials != null) {
      connect.header("Proxy-Authorization", credentials);
    }
    request = connect.build();
    // Authenticators written for OkHttp look for this scheme.
    Headers challenge = Headers.of("Proxy-Authenticate", "OkHttp-Preemptive");
    Request signed = ask(new Head(Protocol.HTTP_1_1, 407, "Preemptive Authenticate", challenge, 0));
    request = signed != null ? signed : request;
  }

  /** Returns the {@code Proxy-Authorization} for the credentials that came with a proxy. */
  public static @Nullable String credentialsOf(Proxy proxy) {
    return proxy instanceof ProxyDetails details && details.username != null
        ? Credentials.basic(details.username, details.password, StandardCharsets.UTF_8)
        : null;
  }

  /** Returns true once the tunnel is open, or false if the proxy wants a new connection. */
  boolean open(Link link, Caller caller) throws IOException {
    Http1Transport proxy =
        new Http1Transport(
            link, "The proxy " + route.socketAddress(), false, new Http1Transport.Sample());
    for (boolean reused = false; !reused || (proxy.capacity() > 0 && link.isQuiet(true)); ) {

      Http1Stream stream = proxy.newStream(caller.readTimeoutMillis(), caller.writeTimeoutMillis());
      Head head;
      try {
        stream.writeHead(request, target, Stream.NO_BODY);
        stream.endRequest();
        head = stream.readHead();
      } catch (IOException e) {
        // Some proxies close after a 407 without saying so.
        if (reused && !(e instanceof InterruptedIOException)) {
          return false;
        }
        throw e;
      }
      if (head.code() / 100 == 2) {
        skipBody(head, link, caller);
        return true;
      }
      if (head.code() != 407) {
        throw new IOException("Unexpected response code for CONNECT: " + head.code());
      }
      stream.close();
      Request signed = ask(head);
      if (signed == null) {
        throw new IOException("Failed to authenticate with proxy");
      }
      if (++challengeCount == MAX_CHALLENGES) {
        throw new ProtocolException("Too many tunnel connections attempted: " + MAX_CHALLENGES);
      }
      request = signed;
      reused = true;
    }
    return false;
  }

  /**
   * RFC 9110 §9.3.6 says to ignore a success's length, and some proxies that give one send no body.
   * Others do. The origin is silent until we speak, so whatever comes first is the proxy's.
   */
  private void skipBody(Head head, Link link, Caller caller) throws IOException {
    String declared = head.headers().get("Content-Length");
    long left = declared == null ? 0 : Framing.contentLength(declared, -1, false);
    long patience = Math.min(BODY_NANOS, caller.spareNanos());
    if (left <= 0 || !Mailbox.poll(() -> !link.isQuiet(true), caller.cancellation(), patience)) {
      return;
    }
    if (left > MAX_BODY_BYTES) {
      throw new ProtocolException(
          "The proxy "
              + route.socketAddress()
              + " answered CONNECT with a body over the limit of 1 MiB");
    }
    LinkInput input = link.input();
    while (left > 0) {
      if (!input.fill()) {
        throw Detail.add(
            new ProtocolException("unexpected end of stream"),
            "The proxy "
                + route.socketAddress()
                + " ended its answer to CONNECT "
                + left
                + " bytes short");
      }
      int count = (int) Math.min(left, input.available());
      input.consumeTo(input.start() + count);
      left -= count;
    }
  }

  private @Nullable Request ask(Head head) throws IOException {
    Response challenge =
        new Response.Builder()
            .request(request)
            .protocol(head.protocol())
            .code(head.code())
            .message(head.message())
            .headers(head.headers())
            .sentRequestAtMillis(-1)
            .receivedResponseAtMillis(-1)
            .build();
    Request signed = route.address().proxyAuthenticator().authenticate(route, challenge);
    return signed == null ? null : signed.newBuilder().method("CONNECT", null).build();
  }
}
