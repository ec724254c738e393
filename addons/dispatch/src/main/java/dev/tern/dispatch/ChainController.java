package dev.tern.dispatch;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Cancels a screen's chains as the screen goes away. Call its methods from the screen's life-cycle
 * callbacks: once one returns on the UI thread, no UI step of a chain that it cancelled will run.
 */
public final class ChainController {
  /** The event that ends a chain. Each later event ends it too. */
  public enum Until {
    PAUSED,
    STOPPED,
    DESTROYED
  }

  // Guarded by itself, as is destroyed.
  private final IdentityHashMap<CompletableFuture<?>, Until> running = new IdentityHashMap<>();
  private boolean destroyed;

  /** Cancels the running chains that last until {@link Until#PAUSED}. */
  public void pause() {
    cancelUpTo(Until.PAUSED);
  }

  /** Cancels the running chains that last until {@link Until#STOPPED} or less. */
  public void stop() {
    cancelUpTo(Until.STOPPED);
  }

  /** Cancels every running chain, and every chain that starts later. */
  public void destroy() {
    cancelUpTo(Until.DESTROYED);
  }

  /** Returns how many of this controller's chains have started and not ended. */
  public int runningCount() {
    synchronized (running) {
      return running.size();
    }
  }

  void manage(CompletableFuture<?> chain, Until until) {
    boolean tooLate;
    synchronized (running) {
      tooLate = destroyed;
      running.put(chain, until);
    }
    Futures.whenDone(
        chain,
        (value, failure) -> {
          synchronized (running) {
            running.remove(chain);
          }
        });
    if (tooLate) {
      chain.cancel(true);
    }
  }

  private void cancelUpTo(Until event) {
    List<CompletableFuture<?>> ended = new ArrayList<>();
    synchronized (running) {
      destroyed |= event == Until.DESTROYED;
      running.forEach(
          (chain, until) -> {
            if (until.compareTo(event) <= 0) {
              ended.add(chain);
            }
          });
    }
    for (CompletableFuture<?> chain : ended) {
      chain.cancel(true);
    }
  }
}
