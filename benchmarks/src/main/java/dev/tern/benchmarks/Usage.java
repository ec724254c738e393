package dev.tern.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** The time, CPU and heap that the whole JVM has used, its collector and compiler included. */
record Usage(long nanos, long cpuNanos, long allocatedBytes) {
  static Usage now() throws JMException {
    ObjectName threads = new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME);
    Object allocated =
        ManagementFactory.getPlatformMBeanServer()
            .getAttribute(threads, "TotalThreadAllocatedBytes");
    long cpu = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
    return new Usage(System.nanoTime(), cpu, (Long) allocated);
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
