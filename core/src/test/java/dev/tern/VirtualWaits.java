package dev.tern;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import okhttp3.Call;

/** A clock that moves only by the pauses taken on it, which take no real time. */
class VirtualWaits extends Waits {
  // Close to the point where nanoTime wraps round.
  private static final long START = Long.MAX_VALUE - SECOND;

  private final AtomicLong now = new AtomicLong(START);
  final List<Long> pausesMillis = new CopyOnWriteArrayList<>();

  @Override
  long nanoTime() {
    return now.get();
  }

  @Override
  void pause(Call call, long nanos) throws IOException {
    pausesMillis.add(nanos / 1_000_000);
    now.addAndGet(nanos);
  }

  void advance(Duration time) {
    now.addAndGet(time.toNanos());
  }

  long elapsedMillis() {
    return (now.get() - START) / 1_000_000;
  }
}
