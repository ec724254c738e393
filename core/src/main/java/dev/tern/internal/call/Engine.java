package dev.tern.internal.call;

import dev.tern.internal.Insides;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.Call;
import okhttp3.Dispatcher;
import okhttp3.EventListener;

/** What all of one client's calls start from. */
public final class Engine {
  public final Settings settings;
  public final Dispatcher dispatcher;
  public final EventListener.Factory listeners;
  final CallQueue queue;
  private final AtomicBoolean closed;

  public Engine(Settings settings, Dispatcher dispatcher, EventListener.Factory listeners) {
    this(settings, dispatcher, listeners, new AtomicBoolean());
  }

  private Engine(
      Settings settings,
      Dispatcher dispatcher,
      EventListener.Factory listeners,
      AtomicBoolean closed) {
    this.settings = settings;
    this.dispatcher = dispatcher;
    this.queue = Insides.get().of(dispatcher);
    this.listeners = listeners;
    this.closed = closed;
  }

  /** Returns a factory that gives every call the same listener. */
  public static EventListener.Factory always(EventListener listener) {
    return new EventListener.Factory() {
      @Override
      public EventListener create(Call call) {
        return listener;
      }
    };
  }

  /** Returns the same client with other settings. */
  Engine with(Settings other) {
    return new Engine(other, dispatcher, listeners, closed);
  }

  /** Returns the same client with other settings and no listeners. */
  Engine unobserved(Settings other) {
    return new Engine(other, dispatcher, always(EventListener.NONE), closed);
  }

  /** Refuses further calls. Returns false if it already did. */
  public boolean close() {
    return !closed.getAndSet(true);
  }

  boolean isClosed() {
    return closed.get();
  }
}
