package dev.tern.dispatch;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Settings for every chain in the process. */
public final class Dispatch {
  static volatile @Nullable Executor uiExecutor;
  static volatile @Nullable Consumer<? super ChainException> errorHandler;
  static volatile boolean warnAboutUnmanagedChains;

  private Dispatch() {}

  /** Sets where {@link Chain#post} steps run, such as {@code SwingUtilities::invokeLater}. */
  public static void setUiExecutor(@Nullable Executor executor) {
    uiExecutor = executor;
  }

  /** Sets the handler for chains that have none of their own. Without one, failures are logged. */
  public static void setErrorHandler(@Nullable Consumer<? super ChainException> handler) {
    errorHandler = handler;
  }

  /** Logs a warning, with the caller's stack, when a chain starts without a controller. */
  public static void setWarnAboutUnmanagedChains(boolean warn) {
    warnAboutUnmanagedChains = warn;
  }

  static Logger logger() {
    return Logger.getLogger("dev.tern.dispatch");
  }
}
