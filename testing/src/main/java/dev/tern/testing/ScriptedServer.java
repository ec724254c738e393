package dev.tern.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A raw HTTP/1.1 server on a free loopback port, which does exactly what a test tells it to. It
 * listens from construction. Use it in try-with-resources, or as an instance field:
 *
 * <pre>{@code
 * @RegisterExtension final ScriptedServer server = new ScriptedServer();
 * }</pre>
 *
 * <p>Each connection takes the next script given to {@link #onConnection}, or else the one given to
 * {@link #onEveryConnection}. A connection without a script is kept alive, and each of its requests
 * takes the next reply given to {@link #enqueue}, or else asks the {@link #onRequest} handler.
 *
 * <p>An {@code IOException} ends a script quietly, since clients may hang up. Anything else that a
 * script throws, a malformed request and a request that has no reply are thrown by {@link #close}.
 */
public final class ScriptedServer implements AutoCloseable, AfterEachCallback {
  static final long PATIENCE_SECONDS = 30;

  /** What the server does on one connection. Afterwards the connection stays open and silent. */
  public interface Script {
    void run(Peer peer) throws Exception;
  }

  /** Chooses the reply to a request. */
  public interface Handler {
    Reply handle(ReceivedRequest request) throws Exception;
  }

  private final CapturingSocket.Listener listener;
  private final @Nullable SSLContext tls;
  private final Thread acceptor;
  private final Queue<Script> scripts = new ConcurrentLinkedQueue<>();
  private final Queue<Reply> replies = new ConcurrentLinkedQueue<>();
  private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
  private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
  private final CountDownLatch released = new CountDownLatch(1);
  private volatile Script everyConnection = Peer::serve;
  private volatile @Nullable Handler handler;

  // Guarded by this.
  private final List<Peer> peers = new ArrayList<>();
  private final List<ReceivedRequest> requests = new ArrayList<>();
  private int stalls;

  /** Starts a cleartext server on 127.0.0.1. */
  public ScriptedServer() {
    this(Loopback.ADDRESS, 0, null);
  }

  /** Starts a server on a loopback address. Port 0 picks a free one. */
  public ScriptedServer(InetAddress address, int port, @Nullable SSLContext tls) {
    if (!address.isLoopbackAddress()) {
      throw new IllegalArgumentException(address + " is not a loopback address");
    }
    try {
      this.listener = new CapturingSocket.Listener(port, 1024, address);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.tls = tls;
    this.acceptor = new Thread(this::acceptAll, "ScriptedServer " + listener.getLocalPort());
    acceptor.setDaemon(true);
    acceptor.start();
  }

  /** Starts a TLS server that presents {@link TestCertificates#localhost()}. */
  public static ScriptedServer tls() {
    return tls(TestCertificates.localhost().sslContext());
  }

  /** Starts a TLS server. The handshake happens at a script's first read or write. */
  public static ScriptedServer tls(SSLContext context) {
    return new ScriptedServer(Loopback.ADDRESS, 0, context);
  }

  /** Adds the script of one future connection. */
  public ScriptedServer onConnection(Script script) {
    scripts.add(script);
    return this;
  }

  /** Sets the script of the connections that have none of their own. */
  public ScriptedServer onEveryConnection(Script script) {
    everyConnection = script;
    return this;
  }

  /** Adds the replies to future requests, whichever connections bring them. */
  public ScriptedServer enqueue(Reply... next) {
    replies.addAll(List.of(next));
    return this;
  }

  /** Adds one reply, written as for {@link Reply#transcript}. */
  public ScriptedServer enqueue(String transcript) {
    return enqueue(Reply.transcript(transcript));
  }

  /** Sets what answers requests when no reply is enqueued. */
  public ScriptedServer onRequest(Handler handler) {
    this.handler = handler;
    return this;
  }

  public int port() {
    return listener.getLocalPort();
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(listener.getInetAddress(), port());
  }

  /** Returns the URL of {@code path}, such as {@code http://127.0.0.1:40123/path}. */
  public String url(String path) {
    String ip = listener.getInetAddress().getHostAddress();
    return url(ip.contains(":") ? "[" + ip + "]" : ip, path);
  }

  /** Returns the URL of {@code path} under a host name that the client maps to this server. */
  public String url(String host, String path) {
    return (tls == null ? "http://" : "https://") + host + ":" + port() + path;
  }

  /** Returns the requests whose heads have been read so far, in order. */
  public synchronized List<ReceivedRequest> requests() {
    return List.copyOf(requests);
  }

  /** Waits for the head of the request at {@code index}, counting from 0. */
  public synchronized ReceivedRequest awaitRequest(int index) {
    await("request " + index, () -> requests.size() > index);
    return requests.get(index);
  }

  /** Returns how many connections have been accepted. */
  public synchronized int connectionCount() {
    return peers.size();
  }

  /** Returns how many connections the server has not closed. */
  public synchronized int openConnectionCount() {
    return (int) peers.stream().filter(peer -> !peer.isClosed()).count();
  }

  /** Waits for the connection at {@code index}, counting from 0. */
  public synchronized Peer awaitConnection(int index) {
    await("connection " + index, () -> peers.size() > index);
    return peers.get(index);
  }

  /**
   * Waits until the server has closed the connection at {@code index}, because its script said so
   * or because the client hung up while the server was reading.
   */
  public synchronized void awaitClosed(int index) {
    await("the end of connection " + index, awaitConnection(index)::isClosed);
  }

  /** Waits until {@link Peer#stall} has been reached {@code count} times. */
  public synchronized void awaitStalls(int count) {
    await(count + " stalled connections", () -> stalls >= count);
  }

  /** Ends every {@link Peer#stall}, now and in future. */
  public void release() {
    released.countDown();
  }

  /** Closes every connection, and throws if a script failed. */
  @Override
  public void close() {
    try {
      listener.close();
    } catch (IOException e) {
      failures.add(e);
    }
    join(acceptor);
    List<Peer> accepted;
    synchronized (this) {
      accepted = List.copyOf(peers);
    }
    accepted.forEach(Peer::drop);
    threads.forEach(Thread::interrupt);
    threads.forEach(this::join);
    Throwable first = failures.poll();
    if (first != null) {
      AssertionError error = new AssertionError("the server's script failed: " + first, first);
      failures.forEach(error::addSuppressed);
      failures.clear();
      throw error;
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    close();
  }

  synchronized void received(ReceivedRequest request) {
    requests.add(request);
    notifyAll();
  }

  synchronized void peerClosed() {
    notifyAll();
  }

  void stall() throws InterruptedException {
    synchronized (this) {
      stalls++;
      notifyAll();
    }
    released.await();
  }

  Reply replyTo(ReceivedRequest request) throws Exception {
    Reply reply = replies.poll();
    if (reply != null) {
      return reply;
    }
    Handler current = handler;
    if (current == null) {
      throw new AssertionError("no reply for " + request.line());
    }
    return current.handle(request);
  }

  private void acceptAll() {
    try {
      while (true) {
        start(listener.accept());
      }
    } catch (IOException e) {
      if (!listener.isClosed()) {
        failures.add(e);
      }
    }
  }

  private synchronized void start(CapturingSocket socket) {
    Peer peer = new Peer(this, socket, peers.size());
    Script own = scripts.poll();
    Script script = own != null ? own : everyConnection;
    Thread thread = new Thread(() -> run(script, peer), acceptor.getName() + " #" + peers.size());
    thread.setDaemon(true);
    peers.add(peer);
    threads.add(thread);
    thread.start();
    notifyAll();
  }

  private void run(Script script, Peer peer) {
    try {
      peer.tcpSocket().setTcpNoDelay(true);
      if (tls != null) {
        peer.startTls(tls);
      }
      script.run(peer);
    } catch (IOException | InterruptedException hungUpOrShutDown) {
      peer.drop();
    } catch (Throwable e) {
      failures.add(e);
      peer.drop();
    }
  }

  private synchronized void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw new AssertionError("waited in vain for " + what, failures.peek());
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new AssertionError("interrupted while waiting for " + what, e);
      }
    }
  }

  private void join(Thread thread) {
    // A test of interrupts may leave its own flag set.
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
      if (thread.isAlive()) {
        failures.add(new AssertionError(thread.getName() + " did not end"));
      }
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
