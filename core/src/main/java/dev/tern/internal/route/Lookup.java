package dev.tern.internal.route;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.io.Cancellation;
import dev.tern.internal.io.InterruptOnCancel;
import dev.tern.internal.io.Workers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.Dns;
import org.jspecify.annotations.Nullable;

/** Runs a blocking {@link Dns#lookup} in a way that lets its caller give up. */
public final class Lookup implements Dns.Call, Runnable {
  /** Carries a resolver's bug to the calling thread. */
  static final class Crash extends UnknownHostException {
    private static final long serialVersionUID = 1L;

    Crash(Throwable cause) {
      super(cause.toString());
      initCause(cause);
    }
  }

  /** Set while a call's own thread runs the application's resolver. */
  private static final ThreadLocal<Boolean> ON_CALLS_THREAD = new ThreadLocal<>();

  private final Dns dns;
  private final Dns.Request request;
  private final AtomicBoolean answered = new AtomicBoolean();
  private volatile Dns.@Nullable Callback callback;
  private volatile boolean canceled;

  public Lookup(Dns dns, Dns.Request request) {
    this.dns = dns;
    this.request = request;
  }

  /** Asks the platform. Nothing interrupts that, so a call's own thread leaves it to a worker. */
  public static List<InetAddress> system(String hostname) throws UnknownHostException {
    if (ON_CALLS_THREAD.get() == null) {
      return List.of(InetAddress.getAllByName(hostname));
    }
    FutureTask<InetAddress[]> task = new FutureTask<>(() -> InetAddress.getAllByName(hostname));
    Workers.execute(task);
    try {
      return List.of(task.get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnknownHostException(hostname + ": interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException refused) {
        throw refused;
      }
      throw e.getCause() instanceof UnknownHostException unknown ? unknown : new Crash(e);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isCustom() {
    return dns != Dns.SYSTEM;
  }

  /** Runs on this thread, which {@code cancellation} interrupts. */
  void runHere(Dns.Callback callback, Cancellation cancellation) throws IOException {
    this.callback = callback;
    Boolean outer = ON_CALLS_THREAD.get();
    ON_CALLS_THREAD.set(true);
    try {
      InterruptOnCancel.run(
          cancellation,
          new InterruptOnCancel.Task<Lookup>() {
            @Override
            public Lookup run() {
              Lookup.this.run();
              return Lookup.this;
            }
          });
    } finally {
      if (outer == null) {
        ON_CALLS_THREAD.remove();
      }
    }
  }

  @Override
  public Dns.Request getRequest() {
    return request;
  }

  @Override
  public void enqueue(Dns.Callback callback) {
    synchronized (this) {
      if (this.callback != null) {
        throw new IllegalStateException("already enqueued");
      }
      this.callback = requireNonNull(callback, "callback");
    }
    if (canceled) {
      cancel();
    } else if (isCustom()) {
      // A new thread has at least the caller's inheritable thread-locals.
      Thread thread = new Thread(this, "Tern DNS " + request.hostname());
      thread.setDaemon(true);
      thread.start();
    } else {
      Workers.execute(this);
    }
  }

  @Override
  public void run() {
    List<Dns.Record> records = new ArrayList<>();
    try {
      for (InetAddress address : dns.lookup(request.hostname())) {
        records.add(new Dns.Record.IpAddress(request.hostname(), address));
      }
    } catch (Throwable e) { // Kotlin resolvers throw checked exceptions that they do not declare.
      fail(e instanceof IOException failure ? failure : new Crash(e));
      return;
    }
    Dns.Callback target = callback;
    if (target != null && !answered.getAndSet(true)) {
      target.onRecords(this, true, records);
    }
  }

  @Override
  public void cancel() {
    canceled = true;
    fail(new IOException("canceled"));
  }

  private void fail(IOException failure) {
    Dns.Callback target = callback;
    if (target != null && !answered.getAndSet(true)) {
      target.onFailure(this, failure);
    }
  }

  @Override
  public boolean isCanceled() {
    return canceled;
  }
}
