package dev.tern.internal.route;

import dev.tern.internal.io.Cancellation;
import okhttp3.Call;
import okhttp3.EventListener;

/** The call on whose behalf, and on whose thread, a connection is being made. */
public interface Caller {
  Call call();

  /** Returns the call's listeners as they are now, since one may add another. */
  EventListener events();

  Cancellation cancellation();

  int connectTimeoutMillis();

  int readTimeoutMillis();

  int writeTimeoutMillis();

  boolean mayRetry();

  /**
   * Returns how long the call may wait for something that it could also do without, which is a
   * small part of what its timeout leaves; {@code Alarm.NEVER} if it has none.
   */
  long spareNanos();
}
