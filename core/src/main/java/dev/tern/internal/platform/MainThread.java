package dev.tern.internal.platform;

import org.jspecify.annotations.Nullable;

/** Android's main thread, which must not wait, and on which reading or writing a socket throws. */
public final class MainThread {
  private static final @Nullable Object THREAD = Platform.IS_ANDROID ? find() : null;

  private MainThread() {}

  private static @Nullable Object find() {
    try {
      Class<?> type = Class.forName("android.os.Looper");
      Object looper = type.getMethod("getMainLooper").invoke(null);
      return looper == null ? null : type.getMethod("getThread").invoke(looper);
    } catch (ReflectiveOperationException noFramework) {
      return null;
    }
  }

  public static boolean isCurrent() {
    return Thread.currentThread().equals(THREAD);
  }
}
