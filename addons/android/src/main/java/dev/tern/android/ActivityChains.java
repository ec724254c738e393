package dev.tern.android;

import static java.util.Objects.requireNonNull;

import android.app.Activity;
import android.app.Application;
import android.os.Bundle;
import dev.tern.dispatch.ChainController;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Ties dispatch chains to an activity: {@code chain.managedBy(ActivityChains.of(activity))}. */
public final class ActivityChains {
  /** Guarded by itself. An activity leaves when it is destroyed. */
  private static final IdentityHashMap<Activity, Watcher> WATCHERS = new IdentityHashMap<>();

  private ActivityChains() {}

  /**
   * Returns the controller that pauses, stops and is destroyed with {@code activity}. Any thread
   * may call this, from the activity's {@code onCreate} onwards.
   *
   * @throws IllegalStateException if the activity is still being constructed
   */
  public static ChainController of(Activity activity) {
    Application application = requireNonNull(activity, "activity").getApplication();
    if (application == null) {
      throw new IllegalStateException(
          "The activity has no application yet; call this from onCreate");
    }
    Watcher watcher;
    synchronized (WATCHERS) {
      watcher = WATCHERS.get(activity);
      if (watcher == null) {
        watcher = new Watcher(activity);
        WATCHERS.put(activity, watcher);
        application.registerActivityLifecycleCallbacks(watcher);
      }
    }
    // Asked last, so that an activity that ends meanwhile is not missed.
    if (activity.isDestroyed()) {
      watcher.onActivityDestroyed(activity);
    }
    return watcher.controller;
  }

  @SuppressWarnings("ReferenceEquality")
  private static final class Watcher implements Application.ActivityLifecycleCallbacks {
    final ChainController controller = new ChainController();
    private final Activity watched;

    Watcher(Activity watched) {
      this.watched = watched;
    }

    @Override
    public void onActivityPaused(Activity activity) {
      if (activity == watched) {
        controller.pause();
      }
    }

    @Override
    public void onActivityStopped(Activity activity) {
      if (activity == watched) {
        controller.stop();
      }
    }

    @Override
    public void onActivityDestroyed(Activity activity) {
      if (activity == watched) {
        synchronized (WATCHERS) {
          WATCHERS.remove(activity, this);
        }
        activity.getApplication().unregisterActivityLifecycleCallbacks(this);
        controller.destroy();
      }
    }

    @Override
    public void onActivityCreated(Activity activity, @Nullable Bundle state) {}

    @Override
    public void onActivityStarted(Activity activity) {}

    @Override
    public void onActivityResumed(Activity activity) {}

    @Override
    public void onActivitySaveInstanceState(Activity activity, Bundle state) {}
  }
}
