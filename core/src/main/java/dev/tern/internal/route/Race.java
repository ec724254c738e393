package dev.tern.internal.route;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Dial;
import dev.tern.internal.io.Mailbox;
import dev.tern.internal.io.Workers;
import java.io.IOException;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Connects a socket on one of several routes. With fast fallback, each further route starts when
 * the last has failed or has had 250 ms (RFC 8305 §5). Events stay on the caller's thread.
 */
final class Race {
  private static final long HEAD_START_NANOS = 250_000_000L;

  /** A socket that is connecting, or has connected. */
  final class Runner implements Runnable {
    final Attempt attempt;
    final Dial dial;
    private final SocketAddress hop;
    private @Nullable Throwable failure;

    Runner(Attempt attempt) throws IOException {
      this.attempt = attempt;
      this.hop = attempt.firstHop(caller);
      this.dial = attempt.newDial();
    }

    @Override
    public void run() {
      try {
        attempt.connect(dial, hop, caller.connectTimeoutMillis());
      } catch (IOException | RuntimeException | Error e) {
        failure = e;
      }
      finishers.post(this);
    }
  }

  private final Dialer dialer;
  private final Caller caller;
  private final Mailbox<Runner> finishers = new Mailbox<>();
  private final List<Runner> running = new ArrayList<>();

  Race(Dialer dialer, Caller caller) {
    this.dialer = dialer;
    this.caller = caller;
  }

  /** Returns the winner, or null if all failed. Those that were cut short rejoin the queue. */
  @Nullable Runner run(Deque<Attempt> queue, boolean overlap) throws IOException {
    IOException reason = null;
    try {
      while (!queue.isEmpty() || !running.isEmpty()) {
        boolean moreMayCome = overlap && dialer.admitLate();
        Attempt next = queue.poll();
        boolean last = queue.isEmpty() && !moreMayCome;
        if (next != null) {
          start(next, running.isEmpty() && (last || !overlap));
        }
        if (running.isEmpty()) {
          continue;
        }
        Runner finisher =
            finishers.take(caller.cancellation(), last ? Alarm.NEVER : HEAD_START_NANOS);
        if (finisher != null && succeeded(finisher)) {
          return finisher;
        }
      }
      return null;
    } catch (IOException e) {
      reason = e;
      throw e;
    } finally {
      for (int i = running.size() - 1; i >= 0; i--) {
        running.get(i).dial.abort();
        queue.addFirst(running.get(i).attempt);
        if (reason != null) {
          dialer.abandoned(running.get(i).attempt);
        }
      }
      for (Runner loser : running) {
        dialer.reportFailure(
            loser.attempt, caller, reason != null ? reason : new IOException("canceled"));
      }
    }
  }

  private void start(Attempt attempt, boolean alone) throws IOException {
    caller.cancellation().check();
    dialer.announce(attempt, caller);
    Runner runner;
    try {
      runner = new Runner(attempt);
    } catch (IOException e) {
      dialer.failed(attempt, caller, e);
      return;
    }
    running.add(runner);
    if (alone) {
      caller.cancellation().aimAt(runner.dial);
      runner.run();
    } else {
      Workers.execute(runner);
    }
  }

  private boolean succeeded(Runner runner) throws IOException {
    if (runner.failure instanceof RuntimeException bug) {
      throw bug;
    }
    if (runner.failure instanceof Error bug) {
      throw bug;
    }
    running.remove(runner);
    if (runner.failure instanceof IOException e) {
      runner.dial.abort();
      dialer.failed(runner.attempt, caller, e);
      return false;
    }
    return true;
  }
}
