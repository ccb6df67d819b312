package org.rbsp.cli;

import com.google.common.base.Stopwatch;
import java.io.PrintWriter;
import java.math.MathContext;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Limits;
import org.rbsp.number.Rational;

/**
 * Shows the progress of a search after an initial delay. On a terminal it redraws one line;
 * otherwise it appends a line periodically.
 */
final class ProgressLine implements Limits.Progress, AutoCloseable {
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter writer;
  private final Stopwatch stopwatch = Stopwatch.createStarted();
  private @Nullable ScheduledExecutorService scheduler;
  private final boolean isTerminal;
  private Supplier<String> statusSupplier = () -> "";
  private boolean isDrawn;

  ProgressLine(PrintWriter writer, boolean isTerminal) {
    this.isTerminal = isTerminal;
    this.writer = writer;
  }

  @Override
  public void improved(Rational value, Rational bound) {
    showStatus(() ->
        "best "
            + formatNumber(value)
            + ", bound "
            + formatNumber(bound)
            + ", gap "
            + formatNumber(value.minus(bound).abs()));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task repeats until the scheduler shuts down.
  synchronized void showStatus(Supplier<String> newStatusSupplier) {
    statusSupplier = newStatusSupplier;
    if (scheduler == null) {
      scheduler = Executors.newSingleThreadScheduledExecutor();
      scheduler.scheduleAtFixedRate(
          this::drawLine,
          isTerminal ? 500 : 5_000,
          isTerminal ? 250 : 30_000,
          TimeUnit.MILLISECONDS);
    }
  }

  private static String formatNumber(Rational number) {
    return number.toBigDecimal(new MathContext(10)).toString();
  }

  private synchronized void drawLine() {
    if (scheduler != null && !scheduler.isShutdown()) {
      String line = stopwatch.elapsed().toSeconds() + " s: " + statusSupplier.get();
      writer.print(isTerminal ? ERASE_LINE + line : "rbsp: " + line + "\n");
      writer.flush();
      isDrawn = isTerminal;
    }
  }

  @Override
  public synchronized void close() {
    if (scheduler != null) {
      scheduler.shutdownNow();
    }
    if (isDrawn) {
      writer.print(ERASE_LINE);
      writer.flush();
    }
  }
}
