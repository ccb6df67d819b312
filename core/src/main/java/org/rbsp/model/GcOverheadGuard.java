package org.rbsp.model;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Internal;

/**
 * Aborts work when the heap is nearly exhausted. Otherwise the JVM may run full collections for
 * minutes, each of which frees little memory. Readers, builders and solvers poll this class
 * periodically.
 */
@Internal
public final class GcOverheadGuard {
  /** The fraction of the heap above which GC activity is sampled; the MXBeans are slow to load. */
  private static final double HEAP_USAGE_THRESHOLD = 0.6;

  private static final double MAX_GC_TIME_FRACTION = 0.8;
  private static final long MIN_WINDOW_MILLIS = 1000;
  private static final int MIN_FULL_GC_COUNT = 4;

  /** The cumulative GC activity at a point in time. */
  record GcSample(long timestampMillis, long fullGcCount, long gcTimeMillis) {
    static GcSample capture() {
      // Concurrent collectors do not pause the application.
      List<GarbageCollectorMXBean> pausingCollectors =
          ManagementFactory.getGarbageCollectorMXBeans().stream()
              .filter(collector -> !collector.getName().matches(".*(Cycles|Concurrent).*"))
              .toList();
      return new GcSample(
          System.nanoTime() / 1_000_000,
          pausingCollectors.stream()
              .filter(collector -> collector.getName().matches(".*(MarkSweep|Old).*"))
              .mapToLong(GarbageCollectorMXBean::getCollectionCount)
              .sum(),
          pausingCollectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum());
    }

    boolean completesWindow(GcSample startSample) {
      return timestampMillis - startSample.timestampMillis >= MIN_WINDOW_MILLIS
          && fullGcCount - startSample.fullGcCount >= MIN_FULL_GC_COUNT;
    }

    boolean exceedsGcOverhead(GcSample startSample) {
      return (double) (gcTimeMillis - startSample.gcTimeMillis)
          >= MAX_GC_TIME_FRACTION * (double) (timestampMillis - startSample.timestampMillis);
    }
  }

  /** Cleared by each garbage collection; between collections there is nothing to sample. */
  private static volatile WeakReference<Object> gcSentinel = new WeakReference<>(new Object());

  private static @Nullable GcSample windowStart;

  private GcOverheadGuard() {}

  /**
   * Throws an {@link OutOfMemoryError} if the JVM has recently spent most of its time in full
   * collections.
   */
  public static void checkGcOverhead() {
    if (gcSentinel.refersTo(null)) {
      sampleGcActivity();
    }
  }

  private static synchronized void sampleGcActivity() {
    gcSentinel = new WeakReference<>(new Object());
    GcSample startSample = windowStart;
    GcSample currentSample = isAboveThreshold() ? GcSample.capture() : null;
    if (startSample == null || currentSample == null) {
      windowStart = currentSample;
    } else if (currentSample.completesWindow(startSample)) {
      windowStart = currentSample;
      if (currentSample.exceedsGcOverhead(startSample)) {
        windowStart = null;
        throw new OutOfMemoryError("GC overhead limit exceeded");
      }
    }
  }

  /**
   * Returns true above {@link #HEAP_USAGE_THRESHOLD}. That threshold is low because an exhausted
   * heap can have much unusable space: a large array that does not fit the rest of the old
   * generation occupies the young generation instead.
   */
  private static boolean isAboveThreshold() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory())
        > HEAP_USAGE_THRESHOLD * (double) runtime.maxMemory();
  }
}
