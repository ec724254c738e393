package dev.tern;

import dev.tern.internal.io.Alarm;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.LinkedHashSet;
import java.util.concurrent.CompletableFuture;
import okhttp3.Call;
import okio.Timeout;

/**
 * A token bucket that serves callers in order of arrival. Only the first in line watches the clock,
 * and nothing is reserved ahead, so a caller that gives up costs the others nothing.
 */
final class Bucket {
  private final Waits waits;
  private final double nanosPerToken;
  private final long nanosToFill;

  // Guarded by this.
  private final LinkedHashSet<CompletableFuture<Boolean>> line = new LinkedHashSet<>();
  private long emptyAt;

  Bucket(Waits waits, double tokensPerSecond, long capacity) {
    this.waits = waits;
    nanosPerToken = Waits.SECOND / tokensPerSecond;
    nanosToFill = nanosFor(capacity);
    emptyAt = waits.nanoTime() - nanosToFill;
  }

  /** Takes a place in line, which must be passed to {@link #take}. */
  synchronized CompletableFuture<Boolean> join() {
    CompletableFuture<Boolean> turn = new CompletableFuture<>();
    if (line.isEmpty()) {
      turn.complete(true);
    }
    line.add(turn);
    return turn;
  }

  /** Waits for the turn, and then for {@code tokens}, which are at most the capacity. */
  void take(Call call, CompletableFuture<Boolean> turn, long tokens) throws IOException {
    take(call, turn, tokens, Timeout.NONE);
  }

  /** The same, but fails at the deadline of {@code limit}, if it has one. */
  void take(Call call, CompletableFuture<Boolean> turn, long tokens, Timeout limit)
      throws IOException {
    try {
      while (!turn.isDone()) {
        Waits.await(call, turn, nanosLeft(limit));
      }
      for (long wait; (wait = tryTake(tokens)) > 0; ) {
        waits.pause(call, Math.min(wait, nanosLeft(limit)));
      }
    } finally {
      leave(turn);
    }
  }

  private static long nanosLeft(Timeout limit) throws SocketTimeoutException {
    long left = limit.hasDeadline() ? limit.deadlineNanoTime() - System.nanoTime() : Alarm.NEVER;
    if (left <= 0) {
      throw new SocketTimeoutException("timeout");
    }
    return left;
  }

  /** Gives out nothing for this long, and then starts with one token, not with a burst. */
  synchronized void pause(long nanos) {
    long later = waits.nanoTime() + nanos - nanosFor(1);
    if (later - emptyAt > 0) {
      emptyAt = later;
    }
  }

  /** Whether a new bucket would behave the same. */
  synchronized boolean isIdle() {
    return line.isEmpty() && waits.nanoTime() - emptyAt >= nanosToFill;
  }

  /** Takes the tokens, or returns how long they will be. */
  private synchronized long tryTake(long tokens) {
    long now = waits.nanoTime();
    long left = Math.min(now - emptyAt, nanosToFill) - nanosFor(tokens);
    if (left >= 0) {
      emptyAt = now - left;
    }
    return -left;
  }

  @SuppressWarnings("CollectionUndefinedEquality") // Identity is what is wanted.
  private synchronized void leave(CompletableFuture<Boolean> turn) {
    line.remove(turn);
    if (!line.isEmpty()) {
      line.iterator().next().complete(true);
    }
  }

  private long nanosFor(long tokens) {
    return Math.min((long) Math.ceil((double) tokens * nanosPerToken), Waits.FOREVER);
  }
}
