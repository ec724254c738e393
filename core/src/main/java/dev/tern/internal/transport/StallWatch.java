package dev.tern.internal.transport;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.LinkOutput;
import dev.tern.internal.io.Workers;

/** Acts when one write to a link has been blocked for too long. */
final class StallWatch extends Alarm {
  private static final int LOOKS = 4;

  private final LinkOutput output;
  private final Runnable onStall;

  // Guarded by this.
  private long interval = NEVER;
  private long lastSendCount;
  private int stillLooks;

  StallWatch(LinkOutput output, Runnable onStall) {
    this.output = output;
    this.onStall = onStall;
  }

  /** Sets how long a write may block. {@link #NEVER} ends the watch. */
  synchronized void allow(long nanos) {
    long wanted = nanos == NEVER ? NEVER : nanos / LOOKS;
    if (wanted == interval) {
      return;
    }
    interval = wanted;
    lastSendCount = output.sendCount();
    stillLooks = 0;
    if (wanted == NEVER) {
      clear();
    } else {
      set(wanted);
    }
  }

  @Override
  protected synchronized void ring() {
    if (interval == NEVER) {
      return;
    }
    long sendCount = output.sendCount();
    stillLooks = output.isSending() && sendCount == lastSendCount ? stillLooks + 1 : 0;
    lastSendCount = sendCount;
    if (stillLooks < LOOKS) {
      set(interval);
    } else {
      Workers.execute(onStall);
    }
  }
}
