package dev.tern.mockwebserver.internal;

import java.io.IOException;
import mockwebserver3.MockResponse;
import okio.Buffer;
import okio.Sink;
import okio.Timeout;

/** Passes a body on at the scripted pace, and stops halfway for the scripted fault. */
final class PacedSink implements Sink {
  /** Takes bytes and sends or keeps them at once. */
  interface Target {
    void take(Buffer source, long count) throws IOException;
  }

  private final Server server;
  private final MockResponse script;
  private final Server.Task atHalfway;
  private final Target target;

  /** Negative once halfway is behind. */
  private long untilHalfway;

  private long untilPause;

  /** Halfway through a body whose {@code length} is negative, for unknown, is after one byte. */
  PacedSink(Server server, MockResponse script, long length, Server.Task atHalfway, Target target) {
    this.server = server;
    this.script = script;
    this.atHalfway = atHalfway;
    this.target = target;
    this.untilHalfway = length < 0 ? 1 : length / 2;
    this.untilPause = script.getThrottleBytesPerPeriod();
  }

  @Override
  public void write(Buffer source, long count) throws IOException {
    for (long left = count; left > 0; ) {
      checkHalfway();
      if (untilPause <= 0) {
        untilPause = script.getThrottleBytesPerPeriod();
        server.pause(untilPause > 0 ? script.getThrottlePeriodNanos() : Long.MAX_VALUE);
      }
      long step = Math.min(Math.min(left, untilPause), untilHalfway < 0 ? left : untilHalfway);
      target.take(source, step);
      left -= step;
      untilPause -= step;
      untilHalfway -= step;
      checkHalfway();
    }
  }

  private void checkHalfway() throws IOException {
    if (untilHalfway == 0) {
      untilHalfway = -1;
      atHalfway.run();
    }
  }

  @Override
  public void flush() {}

  @Override
  public Timeout timeout() {
    return Timeout.NONE;
  }

  @Override
  public void close() {}
}
