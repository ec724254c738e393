package dev.tern.internal.http2;

/** How many DATA bytes we let the peer send, and when to allow more. Not thread-safe. */
public final class ReceiveWindow {
  private int size;
  private int available;

  /** Bytes that we are done with, and have not yet told the peer about. */
  private int released;

  public ReceiveWindow(int size) {
    this.size = size;
    this.available = size;
  }

  public int size() {
    return size;
  }

  /** Returns how many more bytes the peer may send. */
  public int available() {
    return available;
  }

  /** Counts a DATA frame's payload against the window of a stream, or of the connection if 0. */
  public void receive(int count, int streamId) throws Violation {
    if (count > available) {
      throw Violation.ofStream(
          streamId,
          ErrorCode.FLOW_CONTROL_ERROR,
          count + " bytes of DATA into a window of " + available);
    }
    available -= count;
  }

  /**
   * Notes that {@code count} received bytes no longer take room. Returns the increment of the
   * WINDOW_UPDATE to send, or 0 while less than a quarter of the window is owed.
   */
  public int release(int count) {
    released += count;
    if (released < size / 4) {
      return 0;
    }
    int increment = released;
    available += increment;
    released = 0;
    return increment;
  }

  /** Enlarges the window. The caller sends a WINDOW_UPDATE for {@code increment}. */
  public void widen(int increment) {
    size += increment;
    available += increment;
  }
}
