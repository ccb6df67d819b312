package org.rbsp.measurement.timing;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import org.rbsp.execution.process.Schedstat;

/**
 * Measures CPU contention on the timed thread during one iteration, by two complementary metrics.
 * The wait time detects processes that share the core. The {@link CpuSpeedProbe} detects a slow
 * core: one that is throttled, or shares execution units with an SMT sibling or another virtual
 * machine.
 */
final class CpuContentionMonitor {
  private static final ThreadMXBean THREAD_BEAN = ManagementFactory.getThreadMXBean();

  private CpuSpeedProbe.ProbeSamples probeSamples = CpuSpeedProbe.NONE;
  private SchedulerSample startSample = SchedulerSample.now();
  private double waitSeconds;

  /**
   * Cumulative scheduler statistics of the calling thread.
   *
   * @param runQueueSeconds the time in which the thread was runnable but not running; 0 except on
   *     Linux
   * @param offCpuSeconds the time in which neither the thread nor the garbage collector ran
   * @param blockCount the number of times that the thread has slept or blocked
   */
  private record SchedulerSample(double runQueueSeconds, double offCpuSeconds, long blockCount) {
    static SchedulerSample now() {
      ThreadInfo thread = THREAD_BEAN.getThreadInfo(Thread.currentThread().threadId());
      long collectorMillis = 0;
      for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
        collectorMillis += collector.getCollectionTime();
      }
      return new SchedulerSample(
          Schedstat.ofThisThread().map(Schedstat::waitSeconds).orElse(0.0),
          (double) (System.nanoTime() - THREAD_BEAN.getCurrentThreadCpuTime()) / 1e9
              - (double) collectorMillis / 1e3,
          thread.getWaitedCount() + thread.getBlockedCount());
    }
  }

  void start() {
    probeSamples = CpuSpeedProbe.takeSamples();
    startSample = SchedulerSample.now();
  }

  void stop() {
    SchedulerSample endSample = SchedulerSample.now();
    // Off-CPU time also reveals a pause by a signal or hypervisor, provided the thread never
    // blocked.
    double offCpuSeconds =
        endSample.blockCount() == startSample.blockCount()
            ? endSample.offCpuSeconds() - startSample.offCpuSeconds()
            : 0;
    waitSeconds =
        Math.max(endSample.runQueueSeconds() - startSample.runQueueSeconds(), offCpuSeconds);
    probeSamples = probeSamples.merge(CpuSpeedProbe.takeSamples());
  }

  CpuSpeedProbe.ProbeSamples getProbeSamples() {
    return probeSamples;
  }

  double getWaitSeconds() {
    return waitSeconds;
  }
}
