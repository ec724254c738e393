package android.app;

import android.os.Bundle;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

@NullMarked
public class Application {
  public native void registerActivityLifecycleCallbacks(ActivityLifecycleCallbacks callbacks);

  public native void unregisterActivityLifecycleCallbacks(ActivityLifecycleCallbacks callbacks);

  public interface ActivityLifecycleCallbacks {
    void onActivityCreated(Activity activity, @Nullable Bundle state);

    void onActivityStarted(Activity activity);

    void onActivityResumed(Activity activity);

    void onActivityPaused(Activity activity);

    void onActivityStopped(Activity activity);

    void onActivitySaveInstanceState(Activity activity, Bundle state);

    void onActivityDestroyed(Activity activity);
  }
}
