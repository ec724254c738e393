package dev.tern.internal.route;

import dev.tern.internal.io.Link;
import dev.tern.internal.multiplex.Http2Transport;
import dev.tern.internal.transport.Http1Transport;
import dev.tern.internal.transport.Transport;
import java.io.IOException;
import okhttp3.Handshake;
import okhttp3.Protocol;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/**
 * A link that reaches the origin, or a proxy that forwards to it, and the protocol agreed on it.
 *
 * @param forwarding whether an HTTP proxy reads the requests, rather than relaying bytes
 * @param hasAlternative whether another route was left untried
 */
public record Established(
    Route route,
    Link link,
    @Nullable Handshake handshake,
    Protocol protocol,
    boolean forwarding,
    boolean hasAlternative) {

  /** Starts speaking the protocol. */
  public Transport start(Destination destination, Transport.Listener listener) throws IOException {
    if (protocol == Protocol.HTTP_1_1) {
      return new Http1Transport(link, destination, forwarding, destination.settings.sample);
    }
    Http2Transport transport =
        new Http2Transport(
            link, destination.toString(), destination.settings.pingIntervalMillis, listener);
    transport.start();
    return transport;
  }
}
