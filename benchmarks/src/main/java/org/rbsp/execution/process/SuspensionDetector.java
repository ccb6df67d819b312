package org.rbsp.execution.process;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Repeats measurements during which this JVM was suspended by Ctrl-Z, SIGSTOP or system sleep.
 *
 * <p>A heartbeat thread detects a suspension as an interval in which the clock advanced but the
 * JVM's CPU time did not. A garbage collection also delays the heartbeat, but consumes CPU time.
 */
public final class SuspensionDetector {
  private static final Duration HEARTBEAT_INTERVAL = Duration.ofMillis(100);
  private static final long MIN_SUSPENSION_MILLIS = 500;

  /** A smaller share of a measurement's duration is within its noise. */
  private static final double MAX_SUSPENDED_SHARE = 0.01;

  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  // The wall clock, because System.nanoTime stops during system sleep.
  private static long lastHeartbeatMillis = System.currentTimeMillis();
  private static long lastCpuNanos = SYSTEM.getProcessCpuTime();
  private static long suspendedMillis;

  static {
    Thread.ofPlatform()
        .daemon()
        .name("suspension-detector")
        .start(() -> {
          while (true) {
            LockSupport.parkNanos(HEARTBEAT_INTERVAL.toNanos());
            updateSuspendedMillis();
          }
        });
  }

  /** A repeatable computation whose result depends on the elapsed time. */
  public interface TimedTask<T, E extends Exception> {
    T run() throws E;
  }

  private SuspensionDetector() {}

  /** Returns the result of the first run of {@code task} that was not suspended. */
  public static <T, E extends Exception> T repeatIfSuspended(TimedTask<T, E> task) throws E {
    while (true) {
      long suspendedBefore = updateSuspendedMillis();
      long startMillis = System.currentTimeMillis();
      T result = task.run();
      long suspended = updateSuspendedMillis() - suspendedBefore;
      if (suspended <= MAX_SUSPENDED_SHARE * Math.abs(System.currentTimeMillis() - startMillis)
          || Thread.currentThread().isInterrupted()) {
        return result;
      }
    }
  }

  /** Records a heartbeat, and returns the total duration of all suspensions. */
  private static synchronized long updateSuspendedMillis() {
    long nowMillis = System.currentTimeMillis();
    long cpuNanos = SYSTEM.getProcessCpuTime();
    long idleMillis = nowMillis - lastHeartbeatMillis - (cpuNanos - lastCpuNanos) / 1_000_000;
    if (idleMillis >= MIN_SUSPENSION_MILLIS) {
      suspendedMillis += idleMillis;
    }
    lastHeartbeatMillis = nowMillis;
    lastCpuNanos = cpuNanos;
    return suspendedMillis;
  }
}
