package dev.tern.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import javax.management.JMException;
import javax.management.ObjectName;

/** The time, CPU and heap that the whole JVM has used, its collector and compiler included. */
record Usage(long nanos, long cpuNanos, long allocatedBytes) {
  static Usage now() throws JMException {
    ObjectName threads = new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME);
    Object allocated =
        ManagementFactory.getPlatformMBeanServer()
            .getAttribute(threads, "TotalThreadAllocatedBytes");
    return new Usage(System.nanoTime(), processCpuNanos(), (Long) allocated);
  }

  private static long processCpuNanos() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
  }

  /**
   * Returns the CPU of the compiler and the collector. The JVM's own count of compile time moves
   * only when a method is done, so a long compilation would pass for rest.
   */
  static long runtimeCpuNanos() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long nanos = processCpuNanos();
    for (long id : threads.getAllThreadIds()) {
      nanos -= Math.max(threads.getThreadCpuTime(id), 0);
    }
    return nanos;
  }

  static long liveHeap() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  Usage minus(Usage earlier) {
    return new Usage(
        nanos - earlier.nanos,
        cpuNanos - earlier.cpuNanos,
        allocatedBytes - earlier.allocatedBytes);
  }

  Result perCall(double headline, double calls, double p99Micros) {
    return new Result(headline, cpuNanos / 1e3 / calls, allocatedBytes / calls, p99Micros);
  }
}
