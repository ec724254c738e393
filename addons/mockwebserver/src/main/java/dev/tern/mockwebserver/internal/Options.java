package dev.tern.mockwebserver.internal;

import java.util.List;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLSocketFactory;
import mockwebserver3.Dispatcher;
import mockwebserver3.QueueDispatcher;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** A server's settings. Tests change them while it runs, so it reads each one when it needs it. */
public final class Options {
  /** Whether the TLS handshake asks for the client's certificate. */
  public enum ClientAuth {
    NONE,
    WANTED,
    NEEDED
  }

  public volatile Dispatcher dispatcher = new QueueDispatcher();
  public volatile long bodyLimit = Long.MAX_VALUE;
  public volatile List<Protocol> protocols = List.of(Protocol.HTTP_2, Protocol.HTTP_1_1);
  public volatile boolean alpn = true;
  public volatile ClientAuth clientAuth = ClientAuth.NONE;
  public volatile @Nullable SSLSocketFactory tls;
  public volatile @Nullable ServerSocketFactory sockets;
}
