package dev.tern.internal.call;

import dev.tern.internal.Insides;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.Dispatcher;
import org.jspecify.annotations.Nullable;

/** What all of one client's calls start from. */
public final class Engine {
  public final Settings settings;
  public final Dispatcher dispatcher;
  public final @Nullable CallListeners listeners;
  final CallQueue queue;
  private final AtomicBoolean closed;

  public Engine(Settings settings, Dispatcher dispatcher, @Nullable CallListeners listeners) {
    this(settings, dispatcher, listeners, new AtomicBoolean());
  }

  private Engine(
      Settings settings,
      Dispatcher dispatcher,
      @Nullable CallListeners listeners,
      AtomicBoolean closed) {
    this.settings = settings;
    this.dispatcher = dispatcher;
    this.queue = Insides.get().of(dispatcher);
    this.listeners = listeners;
    this.closed = closed;
  }

  /** Returns the same client with other settings. */
  Engine with(Settings other) {
    return new Engine(other, dispatcher, listeners, closed);
  }

  /** Returns the same client with other settings and no listeners. */
  Engine unobserved(Settings other) {
    return new Engine(other, dispatcher, null, closed);
  }

  /** Refuses further calls. Returns false if it already did. */
  public boolean close() {
    return !closed.getAndSet(true);
  }

  boolean isClosed() {
    return closed.get();
  }
}
