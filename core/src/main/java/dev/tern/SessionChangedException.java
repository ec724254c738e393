package dev.tern;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SessionGuard} withheld a call's outcome, because the user has changed since the call was
 * made. The server may have processed the request. Nothing retries this failure.
 */
public final class SessionChangedException extends IOException {
  private static final long serialVersionUID = 1L;

  SessionChangedException(@Nullable IOException cause) {
    super("the signed-in user has changed since this call was made", cause);
  }
}
