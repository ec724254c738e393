package dev.tern.inspector.internal;

import dev.tern.internal.http1.HeadParser;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkInput;
import dev.tern.internal.io.Log;
import dev.tern.internal.io.Workers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.SecureRandom;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import okhttp3.Headers;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Listens on loopback, and gives each connection one answer from the {@link Site}. */
public final class PageServer {
  private static final int MOST_CONNECTIONS = 32;

  /** Each field costs far more than its bytes, and is read before the token is checked. */
  private static final int MOST_LINES = 128;

  private static final long TIMEOUT_NANOS = 10_000_000_000L;

  private final Journal journal;
  private final int port;
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
  private final ReentrantLock lock = new ReentrantLock();

  // Written under the lock.
  private @Nullable ServerSocket listener;
  private volatile @Nullable String address;
  private volatile boolean closed;

  public PageServer(Journal journal, int port) {
    this.journal = journal;
    this.port = port;
  }

  /** Returns the page's URL, and starts to serve it on first use. */
  public String address() throws IOException {
    String known = address;
    if (known != null) {
      return known;
    }
    lock.lock();
    try {
      if (closed) {
        throw new IOException("The inspector is closed");
      }
      known = address != null ? address : start();
      address = known;
      return known;
    } finally {
      lock.unlock();
    }
  }

  private String start() throws IOException {
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    String token = ByteString.of(secret).hex();
    ServerSocket socket;
    try {
      socket = new ServerSocket(port, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    } catch (IOException e) {
      throw new IOException("Cannot listen on 127.0.0.1:" + port + ": " + e.getMessage(), e);
    }
    listener = socket;
    Site site = new Site(journal, token);
    Workers.daemon("Tern inspector", () -> accept(socket, site)).start();
    return "http://127.0.0.1:" + socket.getLocalPort() + "/" + token + "/";
  }

  private void accept(ServerSocket from, Site site) {
    while (!closed) {
      try {
        admit(from.accept(), site);
      } catch (IOException | OutOfMemoryError e) {
        // A process that is out of descriptors or threads must not also lose a core to this loop.
        LockSupport.parkNanos(closed ? 0 : 100_000_000);
      }
    }
  }

  private void admit(Socket socket, Site site) {
    boolean admitted = false;
    try {
      connections.add(socket);
      if (!closed && connections.size() <= MOST_CONNECTIONS) {
        Workers.execute(() -> serve(socket, site));
        admitted = true;
      }
    } finally {
      if (!admitted) {
        connections.remove(socket);
        Link.abort(socket);
      }
    }
  }

  private void serve(Socket socket, Site site) {
    try (socket;
        Link link = new Link(socket)) {
      LinkInput in = link.input();
      HeadParser head = new HeadParser(true);
      long deadline = Alarm.now() + TIMEOUT_NANOS;
      for (int lines = 0; !head.isDone(); ) {
        in.timeoutNanos(Math.max(deadline - Alarm.now(), 1));
        if (Alarm.now() > deadline || !in.fill()) {
          return;
        }
        for (int i = in.start(); i < in.end(); i++) {
          if (in.array()[i] == '\n' && ++lines > MOST_LINES) {
            return;
          }
        }
        in.consumeTo(head.feed(in.array(), in.start(), in.end()));
      }
      link.output().timeoutNanos(TIMEOUT_NANOS);
      site.answer(head.startLine(), new Headers(head.fields()), link.output());
      link.output().flush();
      socket.shutdownOutput();
    } catch (IOException e) {
      // The browser has left, or this was no HTTP.
    } catch (RuntimeException | OutOfMemoryError e) {
      // On Android, an exception that ends any thread ends the application.
      Log.warn("The inspector could not answer its page", e);
    } finally {
      connections.remove(socket);
    }
  }

  public void close() {
    lock.lock();
    try {
      closed = true;
      address = null;
      if (listener != null) {
        listener.close();
      }
    } catch (IOException e) {
      Log.warn("The inspector could not close its port", e);
    } finally {
      lock.unlock();
    }
    for (Socket socket : connections) {
      Link.abort(socket);
    }
  }
}
