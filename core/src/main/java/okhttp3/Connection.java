package okhttp3;

import java.net.Socket;
import org.jspecify.annotations.Nullable;

/** A connection to a server, for interceptors and listeners to look at. */
public interface Connection {
  Route route();

  /** Returns the socket, which is an {@code SSLSocket} under TLS. Never read or write it. */
  Socket socket();

  /** Returns the handshake with the origin, or null in the clear. */
  @Nullable Handshake handshake();

  Protocol protocol();
}
