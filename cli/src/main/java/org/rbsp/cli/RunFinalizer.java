package org.rbsp.cli;

import com.google.common.collect.Iterables;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.rbsp.report.Report;
import org.rbsp.report.ReportFiles;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.RunSummary;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Writes the report, prints the summary and computes the exit status of {@code run} and {@code
 * merge}.
 */
final class RunFinalizer {
  private static final int MAX_PRINTED_FAILURES = 10;

  private RunFinalizer() {}

  static int finalizeRun(
      RunSummary summary, Path outputDirectory, CommandSpec spec, boolean failIfExceeded) {
    Report report = ReportFiles.write(outputDirectory, CommandFailure.createWarningPrinter(spec));
    spec.commandLine()
        .getOut()
        .println(
            "%s\nResults in %s: open %s, or use the CSV files and the directory %s"
                .formatted(
                    report.formatSummary(),
                    outputDirectory,
                    ReportFiles.HTML_FILE,
                    ReportFiles.LATEX_DIRECTORY));
    PrintWriter err = spec.commandLine().getErr();

    summary.warnings().forEach(CommandFailure.createWarningPrinter(spec));
    if (summary.failedUnitCount() > 0) {
      err.println(
          "rbsp: warning: "
              + summary.failedUnitCount()
              + " unit(s) failed or ran out of memory; the message column has the cause, and"
              + " standard error is in "
              + new ResultLayout(outputDirectory).getPrivateDirectory()
              + ". The next run repeats errors, and with --retry also out-of-memory failures");
    }
    List<RunSummary.CheckFailure> failures = summary.checkFailures();
    for (RunSummary.CheckFailure failure : Iterables.limit(failures, MAX_PRINTED_FAILURES)) {
      new CommandFailure(
              CommandFailure.CHECK_FAILED,
              failure.study()
                  + ": "
                  + failure.message()
                  + "; the instance is "
                  + failure.instanceFile())
          .printError(err);
    }
    if (failures.size() > MAX_PRINTED_FAILURES) {
      err.println(
          "rbsp: "
              + (failures.size() - MAX_PRINTED_FAILURES)
              + " more checks failed; see the message column");
    }
    if (failIfExceeded && report.exceedsAnyBound()) {
      return new CommandFailure(
              CommandFailure.CHECK_FAILED,
              "a complexity bound is exceeded; see the first lines of the summary")
          .printError(err);
    }
    return failures.isEmpty() ? 0 : CommandFailure.CHECK_FAILED;
  }
}
