package okhttp3;

import dev.tern.internal.call.CallQueue;
import java.util.List;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** Runs enqueued calls: by default 64 at a time, and 5 to one host. Clients may share one. */
public final class Dispatcher {
  final CallQueue queue;

  /** Makes threads as they are needed, and ends each after half a second without work. */
  public Dispatcher() {
    this(null);
  }

  /** Runs calls on an executor, which should be able to run {@link #getMaxRequests} at once. */
  public Dispatcher(@Nullable ExecutorService executorService) {
    queue = new CallQueue(executorService);
  }

  /** Tracing agents look for this method by its name, and tie the caller's context to the call. */
  void enqueue$okhttp(Runnable call) {
    queue.add(call);
  }

  public ExecutorService executorService() {
    return queue.executor();
  }

  public int getMaxRequests() {
    return queue.maxRequests();
  }

  /** Limits how many enqueued calls run at once. Those that are running go on. */
  public void setMaxRequests(int maxRequests) {
    queue.setMaxRequests(atLeastOne(maxRequests));
  }

  public int getMaxRequestsPerHost() {
    return queue.maxRequestsPerHost();
  }

  /** Limits how many enqueued calls run at once to one host name. WebSockets do not count. */
  public void setMaxRequestsPerHost(int maxRequestsPerHost) {
    queue.setMaxRequestsPerHost(atLeastOne(maxRequestsPerHost));
  }

  /** Returns the bound on waiting calls, which is {@code Integer.MAX_VALUE} by default. */
  public int getMaxQueuedCalls() {
    return queue.maxQueued();
  }

  /**
   * Limits how many enqueued calls may wait. One more fails with {@link
   * dev.tern.QueueFullException} at once, on the thread that enqueues it. Those that are waiting
   * stay. Tern's addition.
   */
  public void setMaxQueuedCalls(int maxQueuedCalls) {
    if (maxQueuedCalls < 0) {
      throw new IllegalArgumentException("max < 0: " + maxQueuedCalls);
    }
    queue.setMaxQueued(maxQueuedCalls);
  }

  private static int atLeastOne(int max) {
    if (max < 1) {
      throw new IllegalArgumentException("max < 1: " + max);
    }
    return max;
  }

  public @Nullable Runnable getIdleCallback() {
    return queue.idleCallback();
  }

  /**
   * Sets what runs each time that the last call ends. A call ends here when {@code execute} or its
   * callback returns, even if its body is still unread.
   */
  public void setIdleCallback(@Nullable Runnable idleCallback) {
    queue.setIdleCallback(idleCallback);
  }

  /** Cancels the waiting and the running calls, executed ones included. */
  public void cancelAll() {
    for (Call call : queue.allCalls()) {
      call.cancel();
    }
  }

  /**
   * Cancels the waiting and the running calls whose request has a tag equal to {@code tag}, under
   * {@code Object.class} or under the tag's own class. Tern's addition.
   */
  public void cancelAll(Object tag) {
    Class<?> type = tag instanceof Enum<?> constant ? constant.getDeclaringClass() : tag.getClass();
    for (Call call : queue.allCalls()) {
      if (tag.equals(call.request().tag()) || tag.equals(call.request().tag(type))) {
        call.cancel();
      }
    }
  }

  /** Returns a snapshot of the waiting calls, in their order. */
  public List<Call> queuedCalls() {
    return queue.queuedCalls();
  }

  /** Returns a snapshot of the running calls, executed ones included. */
  public List<Call> runningCalls() {
    return queue.runningCalls();
  }

  public int queuedCallsCount() {
    return queue.queuedCount();
  }

  public int runningCallsCount() {
    return queue.runningCount();
  }
}
