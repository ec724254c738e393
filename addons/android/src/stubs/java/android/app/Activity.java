package android.app;

import org.jspecify.annotations.NullMarked;

@NullMarked
public class Activity {
  public final native Application getApplication();

  public native boolean isDestroyed();
}
