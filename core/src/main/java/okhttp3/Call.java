package okhttp3;

import java.io.IOException;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/** A request that is ready to go. It runs once; {@link #clone} makes another. */
public interface Call extends Cloneable {
  /** Returns the request as the application made it. */
  Request request();

  /**
   * Sends the request and waits for the response's headers. Any status is a response, and the
   * caller <b>must close it</b>.
   *
   * @throws IOException on a network failure, a timeout or cancellation. The server may have acted.
   * @throws IllegalStateException if the call has already been started
   */
  Response execute() throws IOException;

  /**
   * Runs the call on the client's {@link Dispatcher}, which calls back exactly once.
   *
   * @throws IllegalStateException if the call has already been started
   */
  void enqueue(Callback responseCallback);

  /** Makes the call fail promptly, at whatever stage it is. Any thread may call this. */
  void cancel();

  /** Whether the call has been executed or enqueued. */
  boolean isExecuted();

  boolean isCanceled();

  /** Returns the limit on the whole call, body included. Change it before the call starts. */
  Timeout timeout();

  /** Adds a listener for the events that are still to come. A clone does not get it. */
  default void addEventListener(EventListener eventListener) {
    throw new UnsupportedOperationException(getClass().getName() + " lacks addEventListener");
  }

  /** Returns the request's tag of this type, or null. */
  default <T> @Nullable T tag(Class<? extends T> type) {
    return request().tag(type);
  }

  /** Returns a new call for the same request. */
  Call clone();

  /** Makes calls. {@link OkHttpClient} is one. */
  interface Factory {
    Call newCall(Request request);
  }
}
