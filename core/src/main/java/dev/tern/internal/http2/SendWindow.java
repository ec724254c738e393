package dev.tern.internal.http2;

/** How many DATA bytes the peer lets us send (RFC 9113 §6.9). Not thread-safe. */
public final class SendWindow {
  private long available;

  public SendWindow(int initialSize) {
    available = initialSize;
  }

  /** Returns the bytes that may be sent now, which is 0 while the window is negative (§6.9.2). */
  public int available() {
    return (int) Math.max(available, 0);
  }

  public void spend(int count) {
    available -= count;
  }

  /**
   * Applies a WINDOW_UPDATE, or a change of SETTINGS_INITIAL_WINDOW_SIZE.
   *
   * @param scope the stream that an overflow ends, or 0 if it ends the connection
   */
  public void adjust(int change, int scope) throws Violation {
    if (available + change > Integer.MAX_VALUE) {
      throw Violation.ofStream(
          scope, ErrorCode.FLOW_CONTROL_ERROR, "credit that takes a window past 2^31-1 bytes");
    }
    available += change;
  }

  /** Applies a change as {@link #adjust} does, but takes too much credit for the most there is. */
  public void adjustWithinLimit(int change) {
    available = Math.min(available + change, Integer.MAX_VALUE);
  }
}
