package org.rbsp.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/**
 * Once installed, turns Ctrl-C or SIGTERM into an interrupt of the thread that created it, which
 * ends a search as a time limit does. The JVM exits with the signal's status when the handler is
 * closed.
 */
final class InterruptHandler implements AutoCloseable {
  /** Bounds the wait for an algorithm that ignores the interrupt, or for a blocked output. */
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final Thread solverThread = Thread.currentThread();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interruptAndWait, "rbsp-interrupt");

  void install() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void interruptAndWait() {
    solverThread.interrupt();
    boolean _ = Uninterruptibles.awaitUninterruptibly(closed, TIMEOUT);
  }

  /** Does not return after a signal, so that no further file is solved or written. */
  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException _) {
      closed.countDown();
      // During shutdown, this call blocks until the JVM halts.
      System.exit(1);
    }
  }
}
