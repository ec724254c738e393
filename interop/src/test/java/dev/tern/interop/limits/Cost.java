package dev.tern.interop.limits;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;

/** Processor time and allocation, which unlike the clock do not depend on the machine's load. */
record Cost(long nanos, long bytes) {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** Returns the totals so far of each live thread that is not a server's. */
  static Map<Long, Cost> byThread() {
    Map<Long, Cost> costs = new HashMap<>();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!thread.getName().startsWith("ScriptedServer")) {
        long id = thread.getId();
        costs.put(id, new Cost(THREADS.getThreadCpuTime(id), THREADS.getThreadAllocatedBytes(id)));
      }
    }
    return costs;
  }

  static Cost since(Map<Long, Cost> before) {
    long nanos = 0;
    long bytes = 0;
    for (Map.Entry<Long, Cost> now : byThread().entrySet()) {
      Cost then = before.getOrDefault(now.getKey(), new Cost(0, 0));
      nanos += Math.max(0, now.getValue().nanos - then.nanos);
      bytes += Math.max(0, now.getValue().bytes - then.bytes);
    }
    return new Cost(nanos, bytes);
  }

  /** Whether this is about ten times {@code tenth} at most. Quadratic growth gives a hundred. */
  boolean isLinearFrom(Cost tenth) {
    return nanos <= 30 * tenth.nanos + 250_000_000L && bytes <= 20 * tenth.bytes + 2 * Limit.MIB;
  }

  @Override
  public String toString() {
    return nanos / 1_000_000 + " ms, " + bytes / 1024 + " KiB";
  }
}
