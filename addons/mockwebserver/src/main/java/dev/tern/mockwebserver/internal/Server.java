package dev.tern.mockwebserver.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.net.ServerSocketFactory;
import mockwebserver3.RecordedRequest;
import org.jspecify.annotations.Nullable;

/** Accepts connections, and owns every socket and thread until it closes. */
public final class Server {
  /** Work for a thread of its own. */
  interface Task {
    void run() throws IOException;
  }

  private static final Logger LOG = Logger.getLogger("mockwebserver3.MockWebServer");
  private static final int BACKLOG = 1024;
  private static final long CLOSE_WAIT_NANOS = SECONDS.toNanos(5);

  final Options options;

  /** Held from a peek until the response is taken, so that one start effect hits one victim. */
  final ReentrantLock claiming = new ReentrantLock();

  private final BlockingQueue<RecordedRequest> requests = new LinkedBlockingQueue<>();
  private final AtomicInteger requestCount = new AtomicInteger();
  private final Set<Closeable> sockets = ConcurrentHashMap.newKeySet();
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final ReentrantLock lifecycle = new ReentrantLock();
  private volatile @Nullable InetSocketAddress bound;

  public Server(Options options) {
    this.options = options;
  }

  public void start(InetSocketAddress wanted) throws IOException {
    lifecycle.lock();
    try {
      InetSocketAddress current = bound;
      if (isClosed()) {
        throw new IllegalStateException("close() already called");
      } else if (current == null) {
        listen(wanted);
      } else if (!current.getAddress().equals(wanted.getAddress())) {
        throw new IllegalStateException("unexpected address");
      } else if (wanted.getPort() != 0 && wanted.getPort() != current.getPort()) {
        throw new IllegalStateException("unexpected port");
      }
    } finally {
      lifecycle.unlock();
    }
  }

  private void listen(InetSocketAddress wanted) throws IOException {
    ServerSocketFactory chosen = options.sockets;
    ServerSocketFactory factory = chosen != null ? chosen : ServerSocketFactory.getDefault();
    ServerSocket listener = factory.createServerSocket();
    try {
      // A test that names its port may have used it a moment ago.
      listener.setReuseAddress(wanted.getPort() != 0);
      listener.bind(wanted, BACKLOG);
    } catch (IOException e) {
      listener.close();
      throw e;
    }
    options.sockets = factory;
    bound = new InetSocketAddress(wanted.getAddress(), listener.getLocalPort());
    // As with OkHttp's, a program that only starts a server keeps running until it is closed.
    spawn("listener", false, owning(listener, () -> accept(listener)));
  }

  private void accept(ServerSocket listener) throws IOException {
    for (int index = 0; ; index++) {
      Visit visit = new Visit(this, listener.accept(), index);
      spawn("connection " + index, owning(visit, visit::serve));
    }
  }

  /** Returns {@code task}, made to close {@code socket} when it ends or the server does. */
  private Task owning(Closeable socket, Task task) {
    sockets.add(socket);
    return () -> {
      try (socket) {
        if (!isClosed()) {
          task.run();
        }
      } finally {
        sockets.remove(socket);
      }
    };
  }

  /** Runs {@code task} on a thread that closing the server interrupts and waits for. */
  void spawn(String name, Task task) {
    spawn(name, true, task);
  }

  private void spawn(String name, boolean daemon, Task task) {
    Thread thread = new Thread(() -> run(task));
    thread.setName("MockWebServer " + address().getPort() + " " + name);
    thread.setDaemon(daemon);
    threads.add(thread);
    thread.start();
  }

  private void run(Task task) {
    String name = Thread.currentThread().getName();
    try {
      task.run();
    } catch (IOException e) {
      LOG.log(Level.FINE, name + " ended", e);
    } catch (RuntimeException | AssertionError e) {
      LOG.log(Level.SEVERE, name + " failed", e);
    } finally {
      threads.remove(Thread.currentThread());
    }
  }

  public boolean isStarted() {
    return bound != null;
  }

  public boolean isClosed() {
    return closed.getCount() == 0;
  }

  public InetSocketAddress address() {
    InetSocketAddress address = bound;
    if (address == null) {
      throw new IllegalStateException("call start() first");
    }
    return address;
  }

  public BlockingQueue<RecordedRequest> requests() {
    return requests;
  }

  public int requestCount() {
    return requestCount.get();
  }

  void countRequest() {
    requestCount.incrementAndGet();
  }

  /** Waits for {@code nanos}, and fails if the server closes first. */
  void pause(long nanos) throws InterruptedIOException {
    try {
      if (nanos <= 0 || !closed.await(nanos, NANOSECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new InterruptedIOException("the mock server closed");
  }

  public void close() {
    boolean wasRunning;
    lifecycle.lock();
    try {
      wasRunning = isStarted() && !isClosed();
      closed.countDown();
    } finally {
      lifecycle.unlock();
    }
    if (wasRunning) {
      stop();
    }
    // Two of the server's own threads would wait for each other.
    if (!threads.contains(Thread.currentThread())) {
      awaitThreads();
    }
  }

  private void stop() {
    for (Closeable socket : sockets) {
      try {
        socket.close();
      } catch (IOException e) {
        LOG.log(Level.FINE, "cannot close " + socket, e);
      }
    }
    try {
      options.dispatcher.close();
    } finally {
      for (Thread thread : threads) {
        if (thread != Thread.currentThread()) {
          thread.interrupt();
        }
      }
    }
  }

  /** The port is free, and every request recorded, only once the threads have noticed. */
  private void awaitThreads() {
    long deadline = System.nanoTime() + CLOSE_WAIT_NANOS;
    try {
      for (Thread thread : threads) {
        NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
        if (thread.isAlive()) {
          LOG.warning(thread.getName() + " is still running 5 seconds after close()");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
