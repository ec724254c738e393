package dev.tern.interop.faults;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tern.testing.Loopback;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;

/**
 * Relays TCP to a loopback server, and damages every connection that lasts long enough. The seed
 * and a connection's number decide what happens to it, in which direction and after which byte.
 */
final class FaultProxy implements AutoCloseable {
  /**
   * Longer than any deadline and its allowance, so that only the client can end the wait in time.
   */
  private static final long STALL_SECONDS = 15;

  private static final int DRIBBLED_BYTES = 400;

  enum Fault {
    RESET,
    CLOSE,
    HALF_CLOSE,
    DRIBBLE,
    STALL
  }

  /** Connects to the server, wherever it listens at present. */
  interface Upstream {
    Socket connect() throws IOException;
  }

  private final ServerSocket listener = new ServerSocket(0, 1024, Loopback.ADDRESS);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final SplittableRandom seeds;
  private final Upstream upstream;
  private final Tally tally;

  FaultProxy(long seed, Upstream upstream, Tally tally) throws IOException {
    this.seeds = new SplittableRandom(seed);
    this.upstream = upstream;
    this.tally = tally;
    threads.execute(this::acceptAll);
  }

  int port() {
    return listener.getLocalPort();
  }

  private void acceptAll() {
    try {
      while (true) {
        Socket client = listener.accept();
        sockets.add(client);
        SplittableRandom random = seeds.split();
        threads.execute(() -> relay(client, random));
      }
    } catch (IOException | RejectedExecutionException closed) {
      // The proxy is shutting down.
    }
  }

  private void relay(Socket client, SplittableRandom random) {
    try (client;
        Socket server = upstream.connect()) {
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      SplittableRandom backRandom = random.split();
      Future<?> back = threads.submit(() -> pump(server, client, backRandom));
      pump(client, server, random);
      back.get();
    } catch (IOException
        | InterruptedException
        | ExecutionException
        | RejectedExecutionException ended) {
      // To the client this is one more broken connection.
    } finally {
      sockets.remove(client);
    }
  }

  private void pump(Socket from, Socket to, SplittableRandom random) {
    try {
      Fault fault;
      do {
        // One fault in five comes early enough for a handshake or a first request.
        if (!copy(from, to, random.nextInt(random.nextInt(5) == 0 ? 2_000 : 600_000), 16_384)) {
          to.shutdownOutput();
          return;
        }
        fault = random.nextInt(16) == 0 ? Fault.STALL : Fault.values()[random.nextInt(4)];
        tally.count("fault " + fault);
      } while (fault == Fault.DRIBBLE && copy(from, to, DRIBBLED_BYTES, 1));
      switch (fault) {
        case RESET -> {
          from.setSoLinger(true, 0);
          to.setSoLinger(true, 0);
        }
        case HALF_CLOSE -> {
          to.shutdownOutput();
          from.getInputStream().transferTo(OutputStream.nullOutputStream());
          return;
        }
        case STALL -> SECONDS.sleep(STALL_SECONDS);
        case CLOSE, DRIBBLE -> {}
      }
    } catch (IOException | InterruptedException ended) {
      // One side is gone, and the other follows.
    }
    drop(from);
    drop(to);
  }

  /** Returns false if the input ended before {@code count} bytes. */
  private static boolean copy(Socket from, Socket to, int count, int piece) throws IOException {
    byte[] buffer = new byte[piece];
    for (int left = count; left > 0; ) {
      int read = from.getInputStream().read(buffer, 0, Math.min(left, piece));
      if (read < 0) {
        return false;
      }
      to.getOutputStream().write(buffer, 0, read);
      left -= read;
    }
    return true;
  }

  private static void drop(Socket socket) {
    try {
      socket.close();
    } catch (IOException ignored) {
      // The socket is unusable either way.
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
    sockets.forEach(FaultProxy::drop);
  }
}
