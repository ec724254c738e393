package dev.tern.internal.call;

import dev.tern.Priority;
import dev.tern.internal.io.Log;
import java.io.IOException;
import java.io.InterruptedIOException;
import okhttp3.Callback;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** An enqueued call. Its callback gets exactly one of the two outcomes, whatever goes wrong. */
final class QueuedCall implements Runnable, Comparable<QueuedCall> {
  final EngineCall call;
  private final Callback callback;
  private final boolean clientClosed;
  private final Priority priority;
  private boolean waited;

  /** Set once the call runs, after which only the thread that runs it may tell the callback. */
  volatile boolean running;

  /**
   * What a thread is given to run: this, with any context that was captured as it began to wait.
   */
  Runnable task = this;

  // Guarded by the queue's lock.
  long sequence;
  CallQueue.@Nullable Lane lane;

  QueuedCall(EngineCall call, Callback callback, boolean clientClosed) {
    this.call = call;
    this.callback = callback;
    this.clientClosed = clientClosed;
    Priority asked = call.request().tag(Priority.class);
    priority = asked != null ? asked : Priority.NORMAL;
  }

  void announceWait() {
    waited = true;
    call.events().dispatcherQueueStart(call, call.engine.dispatcher);
  }

  @Override
  public void run() {
    running = true;
    Thread thread = Thread.currentThread();
    String name = thread.getName();
    boolean survived = false;
    try {
      // Thread dumps and leak detectors know OkHttp's threads by this name.
      thread.setName("OkHttp " + call.request().url().redact());
      deliver();
      survived = true;
    } finally {
      thread.setName(name);
      call.engine.queue.finish(this, survived);
    }
  }

  private void deliver() {
    Response response;
    try {
      endWait();
      response = call.run(clientClosed);
    } catch (IOException e) {
      callback.onFailure(call, e);
      return;
    } catch (Throwable e) {
      try {
        call.cancel();
      } finally {
        callback.onFailure(call, new IOException("canceled due to " + e, e));
      }
      throw e;
    }
    try {
      callback.onResponse(call, response);
    } catch (IOException e) {
      Log.info("Callback failure for call to " + call.request().url().redact(), e);
    } catch (Throwable e) {
      call.cancel();
      throw e;
    }
  }

  /** Fails the call on this thread, because no other will run it. */
  void reject(Throwable cause) {
    IOException failure = new InterruptedIOException("executor rejected");
    failure.initCause(cause);
    fail(clientClosed ? EngineCall.clientClosed() : failure);
  }

  void fail(IOException failure) {
    try {
      endWait();
      try {
        call.connection.chainEnded(failure);
      } finally {
        callback.onFailure(call, failure);
      }
    } catch (Throwable e) {
      // This thread belongs to another call, which must not suffer for it.
      Log.warn("Callback failure for call to " + call.request().url().redact(), e);
    }
  }

  /** Tells listeners, once, that the call has left the queue. */
  void endWait() {
    if (!waited) {
      return;
    }
    waited = false;
    try {
      call.events().dispatcherQueueEnd(call, call.engine.dispatcher);
    } catch (Throwable e) {
      // This thread may belong to another call, and this one already holds its place.
      Log.warn("Listener failure for call to " + call.request().url().redact(), e);
    }
  }

  @Override
  public int compareTo(QueuedCall other) {
    int order = priority.compareTo(other.priority);
    return order != 0 ? order : Long.compare(sequence, other.sequence);
  }
}
