package dev.tern.sse;

import dev.tern.SessionChangedException;
import dev.tern.internal.call.EngineCall;
import dev.tern.internal.io.Workers;
import dev.tern.internal.sse.EventStream;
import java.io.IOException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.Headers;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;
import org.jspecify.annotations.Nullable;

/** An event source that is one {@link EventStream} after another. */
final class Subscription implements EventSource {
  private static final String LAST_EVENT_ID = "Last-Event-ID";
  private static final long MIN_DELAY_MILLIS = 10;
  private static final long MAX_BACKOFF_MILLIS = 30_000;
  private static final ScheduledThreadPoolExecutor TIMER = newTimer(false);
  private static final ScheduledThreadPoolExecutor DAEMON_TIMER = newTimer(true);

  private final Call.Factory calls;
  private final Request request;
  private final EventSourceListener listener;
  private final int maxAttempts;

  // Each attempt happens before the next, so these need no lock.
  private @Nullable String lastId;
  private long delayMillis;
  private int failedAttempts;
  private long firstEpoch = -1;

  // Guarded by this.
  private @Nullable EventStream stream;
  private @Nullable Future<?> wait;
  private boolean canceled;

  Subscription(
      Call.Factory calls,
      Request request,
      EventSourceListener listener,
      long delayMillis,
      int maxAttempts) {
    this.calls = calls;
    this.request = EventStream.accepting(request);
    this.listener = listener;
    this.delayMillis = delayMillis;
    this.maxAttempts = maxAttempts;
    this.lastId = request.header(LAST_EVENT_ID);
  }

  @Override
  public Request request() {
    return request;
  }

  @Override
  public void cancel() {
    EventStream current;
    boolean wasWaiting;
    synchronized (this) {
      canceled = true;
      current = stream;
      wasWaiting = wait != null;
      if (wait != null) {
        wait.cancel(false);
        wait = null;
      }
    }
    if (wasWaiting) {
      listener.onFailure(this, new IOException("canceled"), null);
    } else if (current != null) {
      current.cancel();
    }
  }

  void connect() {
    EventStream next = new EventStream(resumingRequest(), new Attempt(), lastId);
    synchronized (this) {
      stream = next;
      if (canceled) {
        next.cancel();
      }
    }
    next.connect(this::newCall);
  }

  /** For a session guard, every attempt belongs to the user who made the first. */
  private Call newCall(Request resuming) {
    Call call = calls.newCall(resuming);
    EngineCall engine = EngineCall.behind(call);
    if (engine != null) {
      firstEpoch = firstEpoch < 0 ? engine.epoch : firstEpoch;
      engine.epoch = firstEpoch;
    }
    return call;
  }

  private void reconnect() {
    synchronized (this) {
      if (wait == null) {
        return; // cancel() came first, and has told the listener.
      }
      wait = null;
    }
    try {
      connect();
    } catch (Throwable e) { // The timer would swallow it.
      listener.onFailure(this, e, null);
    }
  }

  private Request resumingRequest() {
    Headers.Builder headers = request.headers().newBuilder().removeAll(LAST_EVENT_ID);
    if (!request.cacheControl().noStore()) {
      // A stored stream would deliver its events again (HTML Standard §9.2.2).
      headers.add("Cache-Control", "no-store");
    }
    if (lastId != null) {
      headers.addUnsafeNonAscii(LAST_EVENT_ID, lastId);
    }
    return request.newBuilder().headers(headers.build()).build();
  }

  /** Schedules the next attempt, unless cancelled. */
  private synchronized boolean resumeAfter(EventStream ended) {
    if (canceled) {
      return false;
    }
    lastId = ended.lastId();
    if (ended.retryMillis() >= 0) {
      delayMillis = ended.retryMillis();
    }
    long base = Math.max(delayMillis, MIN_DELAY_MILLIS);
    long delay = Math.max(base, Math.min(base << Math.min(failedAttempts, 12), MAX_BACKOFF_MILLIS));
    // The jitter keeps a restarted server's clients from all returning at once.
    delay += ThreadLocalRandom.current().nextLong(delay / 5);
    // A wait keeps the JVM running if the stream did.
    ScheduledThreadPoolExecutor timer = Thread.currentThread().isDaemon() ? DAEMON_TIMER : TIMER;
    wait = timer.schedule(this::reconnect, delay, TimeUnit.MILLISECONDS);
    return true;
  }

  private static ScheduledThreadPoolExecutor newTimer(boolean daemon) {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(1, new Workers("Tern event source timer", daemon));
    timer.setKeepAliveTime(Workers.IDLE_MILLIS, TimeUnit.MILLISECONDS);
    timer.allowCoreThreadTimeOut(true);
    timer.setRemoveOnCancelPolicy(true);
    return timer;
  }

  /** Passes on one stream's events, and decides what its end means. */
  private final class Attempt extends EventSourceListener {
    private boolean opened;

    /** How a server says not to come back (HTML Standard §9.2.3), whatever type it declares. */
    private boolean noContent;

    /** Stays true if the listener throws, which no new connection would mend. */
    private boolean inListener;

    @Override
    public void onOpen(EventSource source, Response response) {
      noContent = response.code() == 204;
      if (noContent) {
        return;
      }
      opened = true;
      failedAttempts = 0;
      inListener = true;
      listener.onOpen(Subscription.this, response);
      inListener = false;
    }

    @Override
    public void onEvent(
        EventSource source, @Nullable String id, @Nullable String type, String data) {
      inListener = true;
      listener.onEvent(Subscription.this, id, type, data);
      inListener = false;
    }

    @Override
    public void onClosed(EventSource source) {
      if (noContent || !resumeAfter((EventStream) source)) {
        listener.onClosed(Subscription.this);
      }
    }

    @Override
    public void onFailure(EventSource source, @Nullable Throwable t, @Nullable Response response) {
      if (response != null && response.code() == 204) {
        listener.onClosed(Subscription.this);
      } else if (!mayPass(t, response)
          || ((EventStream) source).isFinal(t)
          || (!opened && ++failedAttempts >= maxAttempts)
          || !resumeAfter((EventStream) source)) {
        listener.onFailure(Subscription.this, t, response);
      }
    }

    private boolean mayPass(@Nullable Throwable t, @Nullable Response response) {
      if (t == null) {
        return response != null && response.code() >= 502 && response.code() <= 504;
      }
      return t instanceof IOException && !(t instanceof SessionChangedException) && !inListener;
    }
  }
}
