package org.rbsp.measurement.steps;

import org.jspecify.annotations.Nullable;

/** The counter that instrumented code updates. It must not use any instrumented class. */
public final class StepCounter {
  /** Background threads, such as the watchdog, stay far below both of these limits. */
  private static final int MAX_OTHER_THREAD_STEPS = 1000;

  private static final double MAX_OTHER_THREAD_FRACTION = 0.01;

  private static @Nullable Thread countedThread;
  private static long steps;

  /** Approximate, because the updates are not atomic. */
  private static long otherThreadSteps;

  private StepCounter() {}

  /** Resets the counter, and starts counting the steps of the calling thread. */
  public static void start() {
    steps = 0;
    otherThreadSteps = 0;
    countedThread = Thread.currentThread();
  }

  public static long stop() {
    countedThread = null;
    return steps;
  }

  /** Returns true if other threads did a significant part of the work, which the count omits. */
  public static boolean isMultithreaded() {
    return otherThreadSteps
        > Math.max(MAX_OTHER_THREAD_STEPS, MAX_OTHER_THREAD_FRACTION * (double) steps);
  }

  /** Counts the elements of a newly allocated multidimensional array. */
  public static void addElements(Object array) {
    add(java.lang.reflect.Array.getLength(array));
    if (array instanceof Object[] rows && rows.length > 0 && rows[0] != null) {
      for (Object row : rows) {
        addElements(row);
      }
    }
  }

  public static void add(int count) {
    if (Thread.currentThread() == countedThread) {
      steps += count;
    } else if (countedThread != null) {
      otherThreadSteps += count;
    }
  }
}
