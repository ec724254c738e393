package okhttp3.internal;

import org.jspecify.annotations.Nullable;

/** OkHttp 3's task that lends its name to the thread that runs it. */
public abstract class NamedRunnable implements Runnable {
  protected final String name;

  public NamedRunnable(String format, @Nullable Object... args) {
    name = _UtilJvmKt.format(format, args);
  }

  protected abstract void execute();

  @Override
  public final void run() {
    Thread thread = Thread.currentThread();
    String own = thread.getName();
    try {
      thread.setName(name);
      execute();
    } finally {
      thread.setName(own);
    }
  }
}
