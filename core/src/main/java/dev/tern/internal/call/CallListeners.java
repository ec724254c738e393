package dev.tern.internal.call;

import okhttp3.Call;
import okhttp3.EventListener;
import org.jspecify.annotations.Nullable;

/**
 * Gives each call its client's listener. Only choosing a listener makes one, so a shrinker removes
 * the code for events from an app that has none.
 */
public final class CallListeners {
  private static final EventListener.Factory NONE = always(EventListener.NONE);

  private final EventListener.Factory factory;

  public CallListeners(EventListener.Factory factory) {
    this.factory = factory;
  }

  public static EventListener.Factory factoryOf(@Nullable CallListeners listeners) {
    return listeners == null ? NONE : listeners.factory;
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

  void attachTo(EngineCall call) {
    call.addEventListener(factory.create(call));
  }
}
