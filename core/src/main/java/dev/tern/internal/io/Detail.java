package dev.tern.internal.io;

import org.jspecify.annotations.Nullable;

/**
 * What Tern knows about a failure whose message must stay OkHttp's, because programs match on it.
 * It rides on that failure as a suppressed exception.
 */
public final class Detail extends Exception {
  private static final long serialVersionUID = 1L;

  public Detail(String text) {
    super(text, null, false, false);
  }

  /** Attaches {@code text} to {@code failure}, and returns that. */
  public static <T extends Throwable> T add(T failure, String text) {
    failure.addSuppressed(new Detail(text));
    return failure;
  }

  /** Returns the detail of {@code failure}, or else its message. */
  public static @Nullable String of(Throwable failure) {
    for (Throwable suppressed : failure.getSuppressed()) {
      if (suppressed instanceof Detail) {
        return suppressed.getMessage();
      }
    }
    return failure.getMessage();
  }
}
