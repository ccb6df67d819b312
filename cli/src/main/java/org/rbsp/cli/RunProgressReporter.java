package org.rbsp.cli;

import com.google.common.base.Ascii;
import com.google.common.base.Stopwatch;
import com.google.common.base.Strings;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.rbsp.execution.LocalRunner;
import org.rbsp.experiment.study.WorkUnit;

/** Prints a line for each finished study and, on a terminal, a progress bar. */
final class RunProgressReporter implements LocalRunner.Listener, AutoCloseable {
  private static final int BAR_WIDTH = 30;
  private static final int LINE_WIDTH = 79;

  private final PrintWriter err;
  private final boolean isTerminal;
  private final Multiset<String> pendingStudies;
  private final int unitCount;
  private final Stopwatch stopwatch = Stopwatch.createStarted();

  RunProgressReporter(List<WorkUnit> units, PrintWriter err, boolean isTerminal) {
    this.err = err;
    this.isTerminal = isTerminal;
    pendingStudies = LinkedHashMultiset.create(Lists.transform(units, WorkUnit::getStudyLabel));
    unitCount = units.size();
    drawBar();
  }

  @Override
  public void onUnitStored(WorkUnit unit) {
    pendingStudies.remove(unit.getStudyLabel());
    if (!pendingStudies.contains(unit.getStudyLabel())) {
      drawStatusLine("");
      err.println("rbsp: " + formatElapsedTime() + " finished " + unit.getStudyLabel());
    }
    drawBar();
  }

  @Override
  public void onCheckpointStored(WorkUnit unit) {
    drawBar(unit.getStudyLabel());
  }

  private void drawBar() {
    pendingStudies.stream().findFirst().ifPresent(this::drawBar);
  }

  private void drawBar(String study) {
    int completedCount = unitCount - pendingStudies.size();
    String bar = Strings.padEnd("#".repeat(BAR_WIDTH * completedCount / unitCount), BAR_WIDTH, '.');
    drawStatusLine(
        "["
            + bar
            + "] "
            + completedCount
            + "/"
            + unitCount
            + " "
            + formatElapsedTime()
            + " "
            + study);
  }

  private String formatElapsedTime() {
    Duration elapsedTime = stopwatch.elapsed();
    return String.format(
        Locale.ROOT, "%d:%02d", elapsedTime.toMinutes(), elapsedTime.toSecondsPart());
  }

  private void drawStatusLine(String line) {
    if (isTerminal) {
      err.print(
          "\r" + Strings.padEnd(Ascii.truncate(line, LINE_WIDTH, "..."), LINE_WIDTH, ' ') + "\r");
      err.flush();
    }
  }

  @Override
  public void close() {
    drawStatusLine("");
  }
}
