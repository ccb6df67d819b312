package org.rbsp.algorithm;

import org.rbsp.model.GcOverheadGuard;
import org.rbsp.number.Internal;

/**
 * A deadline that is reached when its time limit expires or the thread that created it is
 * interrupted.
 */
public final class Deadline {
  /** Thrown at the deadline to unwind a search to the caller that holds the incumbent. */
  public static final class Reached extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Reached() {
      super("the time limit was reached", null, false, false);
    }
  }

  private final Thread ownerThread;
  private final long startNanos;
  private final long timeoutNanos;
  private final boolean interruptible;
  private int workSinceCheck;

  Deadline(long timeoutNanos) {
    this(timeoutNanos, true);
  }

  private Deadline(long timeoutNanos, boolean interruptible) {
    this(Thread.currentThread(), System.nanoTime(), timeoutNanos, interruptible);
  }

  private Deadline(Thread ownerThread, long startNanos, long timeoutNanos, boolean interruptible) {
    this.ownerThread = ownerThread;
    this.startNanos = startNanos;
    this.timeoutNanos = timeoutNanos;
    this.interruptible = interruptible;
  }

  /**
   * Returns a deadline that is never reached, for short tasks that must complete, such as building
   * the witness.
   */
  public static Deadline never() {
    return new Deadline(Long.MAX_VALUE, false);
  }

  /**
   * Returns an uninterruptible deadline of 500 ms, for evaluating the incumbent after a timeout.
   */
  @Internal
  public static Deadline createGracePeriod() {
    return new Deadline(500_000_000, false);
  }

  public boolean isReached() {
    return (interruptible && ownerThread.isInterrupted()) || remainingNanos() <= 0;
  }

  public long remainingNanos() {
    return timeoutNanos - (System.nanoTime() - startNanos);
  }

  /** Throws {@link Reached} if the deadline has been reached. */
  public void check() {
    GcOverheadGuard.checkGcOverhead();
    if (isReached()) {
      throw new Reached();
    }
  }

  /**
   * Records {@code steps} units of work and calls {@link #check} once per 4,096 units, so that
   * tight loops rarely read the clock.
   */
  public void spend(int steps) {
    workSinceCheck += steps;
    if (workSinceCheck >= 4096) {
      workSinceCheck = 0;
      check();
    }
  }

  /**
   * Returns the same deadline with a separate {@link #spend} counter, which avoids contention
   * between threads.
   */
  @Internal
  public Deadline copy() {
    return new Deadline(ownerThread, startNanos, timeoutNanos, interruptible);
  }
}
