package dev.tern.internal.multiplex;

import dev.tern.internal.io.Alarm;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The lock that a connection's callers share, with conditions whose sleepers all wake when it is
 * released. With the JDK's conditions each would queue for the lock and be woken by the one before
 * it, so that many callers would use one core. It is not to be taken twice.
 */
final class SharedLock {
  private final ReentrantLock lock = new ReentrantLock();
  private @Nullable Sleeper firstToWake;
  private @Nullable Sleeper lastToWake;

  void lock() {
    lock.lock();
  }

  /**
   * Locks without queueing, for a thread that holds a monitor. Before JDK 24 that pins a virtual
   * thread, and the one ahead of it in the queue might find no carrier to run on.
   */
  void lockOutOfTurn() {
    while (!lock.tryLock()) {
      LockSupport.parkNanos(20_000);
    }
  }

  void unlock() {
    Sleeper first = firstToWake;
    firstToWake = null;
    lastToWake = null;
    lock.unlock();
    for (Sleeper sleeper = first; sleeper != null; sleeper = sleeper.nextToWake) {
      LockSupport.unpark(sleeper.thread);
    }
  }

  private static final class Sleeper {
    final Thread thread = Thread.currentThread();
    @Nullable Sleeper earlier;
    @Nullable Sleeper nextToWake;
  }

  /** Something to wait for. Its methods expect the lock to be held. */
  final class Signal {
    private @Nullable Sleeper latest;

    void raise() {
      for (; latest != null; latest = latest.earlier) {
        if (lastToWake == null) {
          firstToWake = latest;
        } else {
          lastToWake.nextToWake = latest;
        }
        lastToWake = latest;
      }
    }

    /** Releases the lock for up to {@code nanos}. It may return early, and does on an interrupt. */
    void await(long nanos) {
      Sleeper sleeper = new Sleeper();
      sleeper.earlier = latest;
      latest = sleeper;
      unlock();
      try {
        if (nanos == Alarm.NEVER) {
          LockSupport.park(this);
        } else {
          LockSupport.parkNanos(this, nanos);
        }
      } finally {
        lock();
        forget(sleeper);
      }
    }

    @SuppressWarnings("ReferenceEquality")
    private void forget(Sleeper gone) {
      if (latest == gone) {
        latest = gone.earlier;
      }
      for (Sleeper sleeper = latest; sleeper != null; sleeper = sleeper.earlier) {
        if (sleeper.earlier == gone) {
          sleeper.earlier = gone.earlier;
        }
      }
    }
  }
}
