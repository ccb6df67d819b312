package org.rbsp.execution.process;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.TimeUnit;

/** Runs a check periodically on a daemon thread, at a rate that does not disturb measurements. */
public final class Watchdog {
  private static final long PERIOD_MILLIS = 250;

  private Watchdog() {}

  public static void start(Runnable check) {
    Thread thread =
        new Thread(
            () -> {
              while (true) {
                Uninterruptibles.sleepUninterruptibly(PERIOD_MILLIS, TimeUnit.MILLISECONDS);
                check.run();
              }
            },
            "rbsp-watch");
    thread.setDaemon(true);
    thread.start();
  }
}
