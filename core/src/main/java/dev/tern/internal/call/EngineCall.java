package dev.tern.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.Insides;
import dev.tern.internal.cache.CacheOwner;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Cancellation;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.Mailbox;
import dev.tern.internal.io.Workers;
import dev.tern.internal.transport.Delivery;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.EventListener;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okio.AsyncTimeout;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/** One call: starts it once, bounds it by its timeout, and cancels it. */
public final class EngineCall implements Call {
  private static final AtomicLong EPOCH = new AtomicLong();

  final Cancellation cancellation = new Cancellation();
  final CallConnection connection = new CallConnection(this);
  final boolean forUpgrade;
  public final @Nullable Tap tap;
  final Engine engine;
  private final Request request;

  /** The epoch in which this call was made, or an earlier call that it continues. */
  public volatile long epoch = EPOCH.get();

  /** The user whose call this is, once it has passed a session guard. */
  public volatile @Nullable CacheOwner owner;

  private volatile EventListener events = EventListener.NONE;
  private volatile boolean canceled;
  private volatile @Nullable Deadline deadline;
  private volatile @Nullable QueuedCall queued;

  /** The tags that were computed for this call, which its request and its clones lack. */
  private volatile @Nullable Map<Class<?>, Object> ownTags;

  // Guarded by the cancellation's monitor, since an application may lock the call itself.
  private boolean executed;
  private @Nullable Timeout timeout;

  public EngineCall(Engine engine, Request request, boolean forUpgrade) {
    this.engine = engine;
    this.request = requireNonNull(request, "request");
    this.forUpgrade = forUpgrade;
    Tap.Factory taps = engine.settings.taps;
    tap = taps == null ? null : taps.tap(this, engine.settings.secretHeaders);
    if (tap != null) {
      events = tap;
    }
    if (engine.listeners != null) {
      engine.listeners.attachTo(this);
    }
  }

  /**
   * Returns a call that asks for another protocol: over HTTP/1.1, and unseen by network
   * interceptors and event listeners. After a 101, use {@link #takeLink}.
   */
  public static EngineCall forUpgrade(OkHttpClient client, Request request) {
    Engine engine = Insides.get().of(client);
    Settings settings = engine.settings.copy();
    settings.dial.protocols = List.of(Protocol.HTTP_1_1);

    settings.arrange(client.interceptors(), List.of());
    return new EngineCall(engine.unobserved(settings), request, true);
  }

  /** Ends the call after a 101, and hands over its link. {@link #cancel} then aborts that. */
  public Link takeLink() throws IOException {
    return connection.takeLink();
  }

  @Override
  public Request request() {
    return request;
  }

  @Override
  public <T> @Nullable T tag(Class<? extends T> type) {
    Map<Class<?>, Object> own = ownTags;
    return own != null && own.containsKey(type) ? type.cast(own.get(type)) : request.tag(type);
  }

  /** Attaches {@code tag} unless the call has one of that type, and returns the one that it has. */
  public <T> T tagIfAbsent(Class<T> type, T tag) {
    synchronized (cancellation) {
      T present = tag(type);
      if (present != null) {
        return present;
      }
      Map<Class<?>, Object> more = ownTags == null ? new HashMap<>() : new HashMap<>(ownTags);
      more.put(type, tag);
      ownTags = more;
      return tag;
    }
  }

  @Override
  public Response execute() throws IOException {
    start();
    CallQueue queue = engine.queue;
    queue.addBlocking(this);
    try {
      return run(engine.isClosed());
    } finally {
      queue.removeBlocking(this);
    }
  }

  @Override
  public void enqueue(Callback callback) {
    requireNonNull(callback, "responseCallback");
    start();
    QueuedCall job = new QueuedCall(this, callback, engine.isClosed());
    queued = job;
    Insides.get().enqueue(engine.dispatcher, job);
  }

  private void start() {
    synchronized (cancellation) {
      if (executed) {
        throw new IllegalStateException("Already Executed");
      }
      executed = true;
    }
    events.callStart(this);
  }

  /** Runs the interceptors on this thread. */
  Response run(boolean clientClosed) throws IOException {
    startTimeout();
    Response response;
    try {
      if (clientClosed) {
        throw clientClosed();
      }
      response = new StepChain(this, engine.settings, 0, request, null).proceed(request);
      if (canceled) {
        response.close();
        throw new IOException("Canceled");
      }
    } catch (IOException e) {
      IOException failure = explain(e);
      connection.chainEnded(failure);
      throw failure;
    } catch (Throwable e) { // Kotlin interceptors throw checked exceptions of any kind.
      if (tap != null) {
        tap.crashed(e);
      }
      connection.chainEnded(null);
      throw e;
    }
    response = tap == null ? response : tap.returned(response);
    connection.chainEnded(null);
    return response;
  }

  static IOException clientClosed() {
    return new IOException("The client is closed");
  }

  @Override
  public void cancel() {
    boolean first;
    synchronized (cancellation) {
      first = !canceled;
      canceled = true;
    }
    try {
      // Before the abort, so that listeners hear of the cause ahead of the failures that it brings.
      if (first) {
        events.canceled(this);
      }
    } finally {
      cancellation.cancel();
      QueuedCall job = queued;
      if (first && job != null) {
        engine.queue.expedite(job);
      }
    }
  }

  /** Throws if the call is canceled or its thread is interrupted. */
  void checkLive() throws IOException {
    if (canceled) {
      throw new IOException("Canceled");
    }
    cancellation.check();
  }

  /** Waits between attempts, unless the call is canceled, times out or is interrupted. */
  public void pause(long nanos) throws IOException {
    connection.releaseIfUnused();
    waitFor(new Mailbox<>(), nanos);
  }

  /** Waits as {@link #pause} does, until {@code future} completes in any way or time is up. */
  public void await(CompletableFuture<?> future, long nanos) throws IOException {
    if (!future.isDone()) {
      connection.releaseIfUnused();
      Mailbox<Object> done = new Mailbox<>();
      var unused = future.whenComplete((result, failure) -> done.post(future));
      waitFor(done, nanos);
    }
  }

  private void waitFor(Mailbox<Object> mailbox, long nanos) throws IOException {
    // The alarm is off once the last bytes are buffered, but a throttled reader may still wait.
    Deadline alarm = deadline;
    long left = alarm == null ? Alarm.NEVER : alarm.due - Alarm.now();
    try {
      if (mailbox.take(cancellation, Math.min(nanos, left)) == null
          && alarm != null
          && left < nanos) {
        alarm.run();
        checkLive();
      }
    } catch (IOException e) {
      throw explain(e); // A wait in the response's body is outside run().
    }
  }

  /**
   * Whether an interceptor may send {@code request} again, after a response or a {@code failure}.
   * What the interceptors after it made of the request counts too.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean mayRepeat(Request request, @Nullable IOException failure) {
    if (ResendPolicy.isSafeToRepeat(request)) {
      return !connection.sentUnsafeRequest;
    }
    // Only the engine's own failure proves anything: an interceptor may send by other means.
    IOException own = connection.lastFailure;
    return !connection.mayHaveBeenProcessed
        && failure != null
        && own != null
        && (failure == own || failure.getCause() == own);
  }

  /**
   * Whether {@code failure} is that of a connection that was gone before the request could leave.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean wasFalseStart(IOException failure) {
    Exchange failed = connection.attempt;
    if (failed == null || failed.streamFailure != failure) {
      return false;
    }
    Delivery delivery = ResendPolicy.deliveryOf(failed);
    return delivery == Delivery.NOT_SENT || delivery == Delivery.TOO_LATE;
  }

  public boolean isClientClosed() {
    return engine.isClosed();
  }

  /** Ends the response, if any, that an interceptor left open as it threw. */
  public void abandonResponse() {
    connection.abandonExchange();
  }

  /** Begins an epoch, which tells the calls made from now on from all that exist. */
  public static long nextEpoch() {
    return EPOCH.incrementAndGet();
  }

  @Override
  public boolean isExecuted() {
    synchronized (cancellation) {
      return executed;
    }
  }

  @Override
  public boolean isCanceled() {
    return canceled;
  }

  @Override
  public Timeout timeout() {
    synchronized (cancellation) {
      if (timeout == null) {
        timeout =
            new OwnTimeout().timeout(engine.settings.callTimeoutMillis, TimeUnit.MILLISECONDS);
      }
      return timeout;
    }
  }

  /** Returns {@code call}, or the one that it wraps, as a tracing library's does; or else null. */
  public static @Nullable EngineCall behind(Call call) {
    if (call instanceof EngineCall engine) {
      return engine;
    }
    return call.timeout() instanceof OwnTimeout own ? own.call() : null;
  }

  private void startTimeout() {
    Timeout chosen;
    synchronized (cancellation) {
      chosen = timeout;
    }
    long nanos =
        chosen != null ? nanosLeft(chosen) : Alarm.delayOf(engine.settings.callTimeoutMillis);
    if (nanos != Alarm.NEVER) {
      Deadline alarm = new Deadline(Alarm.after(Alarm.now(), nanos));
      deadline = alarm;
      if (nanos > 0) {
        alarm.set(nanos);
      } else {
        alarm.run();
      }
    }
  }

  /** Returns the sooner of a timeout and its deadline, or {@link Alarm#NEVER} if it has neither. */
  static long nanosLeft(Timeout timeout) {
    long nanos = timeout.timeoutNanos() == 0 ? Alarm.NEVER : timeout.timeoutNanos();
    return timeout.hasDeadline()
        ? Math.min(nanos, timeout.deadlineNanoTime() - System.nanoTime())
        : nanos;
  }

  /** Lets the call run on past its timeout, as a stream of events must. */
  public void stopTimeout() {
    Deadline alarm = deadline;
    if (alarm != null) {
      alarm.clear();
    }
  }

  /**
   * Returns a third of the time that the call has left, or {@link Alarm#NEVER} without a timeout.
   */
  long spareNanos() {
    Deadline alarm = deadline;
    return alarm == null ? Alarm.NEVER : Math.max(alarm.due - Alarm.now(), 0) / 3;
  }

  boolean hasTimedOut() {
    Deadline alarm = deadline;
    return alarm != null && alarm.passed;
  }

  /** Returns the failure to report: the call's timeout, if that is what caused {@code e}. */
  IOException explain(IOException e) {
    if (!hasTimedOut() || isTimeout(e)) {
      return e;
    }
    IOException timedOut = new InterruptedIOException("timeout");
    timedOut.initCause(e);
    return timedOut;
  }

  private static boolean isTimeout(IOException e) {
    return e.getClass() == InterruptedIOException.class && "timeout".equals(e.getMessage());
  }

  EventListener events() {
    return events;
  }

  @Override
  public void addEventListener(EventListener eventListener) {
    synchronized (cancellation) {
      events = events.plus(eventListener);
    }
  }

  @Override
  public Call clone() {
    return new EngineCall(engine, request, forUpgrade);
  }

  /** Returns another call of the same client, with other settings. */
  EngineCall sibling(Settings settings, Request other) {
    return new EngineCall(engine.with(settings), other, false);
  }

  /** A wrapper has to hand this out as its own, so it leads back here. */
  private final class OwnTimeout extends AsyncTimeout {
    EngineCall call() {
      return EngineCall.this;
    }
  }

  private final class Deadline extends Alarm implements Runnable {
    final long due;
    volatile boolean passed;

    Deadline(long due) {
      this.due = due;
    }

    @Override
    protected void ring() {
      Workers.execute(this); // Cancelling runs the application's listener.
    }

    @Override
    public void run() {
      passed = true;
      cancel();
    }
  }
}
