package dev.tern.internal.route;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.io.Workers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.Dns;
import org.jspecify.annotations.Nullable;

/** Runs a blocking {@link Dns#lookup} on a worker thread, so that its caller can give up. */
public final class Lookup implements Dns.Call, Runnable {
  /** Carries a resolver's bug to the calling thread. */
  static final class Crash extends UnknownHostException {
    private static final long serialVersionUID = 1L;

    Crash(Throwable cause) {
      super(cause.toString());
      initCause(cause);
    }
  }

  private final Dns dns;
  private final Dns.Request request;
  private final AtomicBoolean answered = new AtomicBoolean();
  private volatile Dns.@Nullable Callback callback;
  private volatile boolean canceled;

  public Lookup(Dns dns, Dns.Request request) {
    this.dns = dns;
    this.request = request;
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
