package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Violation;
import dev.tern.internal.io.Alarm;

/** Ends a connection whose peer keeps it busy with frames that bring no call nearer to its end. */
final class FloodGuard {
  private static final int MAX_FRAMES = 10_000;
  private static final int PERIOD_SECONDS = 60;
  private static final long MAX_EXPECTED = 64 * 1024 * 1024;

  private int idleFrames;
  private int queuedReplies;

  /** When {@link #idleFrames} began to count. */
  long periodStart;

  /** Bytes of DATA and of credit that our own actions have invited, and that serve no call. */
  private long expected;

  void onProgress() {
    idleFrames = 0;
  }

  void onIdleFrame() throws Violation {
    // Keep-alive pings add up on a quiet connection, but never this fast.
    long now = Alarm.now();
    if (idleFrames == 0 || now - periodStart > PERIOD_SECONDS * 1_000_000_000L) {
      idleFrames = 0;
      periodStart = now;
    }
    if (++idleFrames > MAX_FRAMES) {
      throw flood("frames that serve no call");
    }
  }

  /** Allows for credit in return for our DATA, or for what is in flight to a stream we reset. */
  void expect(long bytes) {
    expected = Math.min(expected + bytes, MAX_EXPECTED);
  }

  /** Counts a frame that is idle unless it was {@linkplain #expect expected}. */
  void onAftermath(int bytes) throws Violation {
    if (bytes > 0 && expected > 0) {
      expected -= Math.min(bytes, expected);
    } else {
      onIdleFrame();
    }
  }

  /** Counts an answer to the peer, which takes memory until the peer reads its socket. */
  void onReplyQueued() throws Violation {
    if (++queuedReplies > MAX_FRAMES) {
      throw flood("frames whose answers it does not read");
    }
  }

  void onRepliesTaken() {
    queuedReplies = 0;
  }

  private static Violation flood(String what) {
    return Violation.ofConnection(
        ErrorCode.ENHANCE_YOUR_CALM, what + ", past the limit of " + MAX_FRAMES);
  }
}
