package org.rbsp.cli;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.report.RunComparison;
import org.rbsp.report.page.TextTable;
import org.rbsp.result.RegressionThresholds;
import org.rbsp.result.ResultDifference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Compare two runs. A regression gives exit status 1.",
    sortOptions = false)
final class CompareCommand implements Callable<Integer> {
  private static final int MAX_ROWS_PER_KIND = 20;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "BEFORE", description = "The earlier result directory.")
  private Path baselineDirectory;

  @Parameters(index = "1", paramLabel = "AFTER", description = "The later one.")
  private Path currentDirectory;

  @Option(
      names = "--time-threshold",
      paramLabel = "PERCENT",
      description = "The growth in time that an interval must clear. Default: 25.")
  private double timeThresholdPercent = 25;

  @Option(
      names = "--step-threshold",
      paramLabel = "PERCENT",
      description = "The growth in steps that is tolerated. Default: 2.")
  private double stepThresholdPercent = 2;

  @Option(names = "--all", description = "List every change, and every time with its interval.")
  private boolean showAll;

  @Mixin private EncodingOption encoding;

  @Override
  public Integer call() {
    if (!(timeThresholdPercent >= 0 && stepThresholdPercent >= 0)) {
      throw new InputException(
          "--time-threshold and --step-threshold must be non-negative, got %s and %s"
              .formatted(timeThresholdPercent, stepThresholdPercent));
    }
    RunComparison comparison =
        RunComparison.of(
            baselineDirectory,
            currentDirectory,
            new RegressionThresholds(timeThresholdPercent / 100, stepThresholdPercent / 100),
            encoding.getCharset(),
            CommandFailure.createWarningPrinter(spec));
    TextTable table = new TextTable();
    List<String> counts = new ArrayList<>();
    for (ResultDifference.Kind kind : ResultDifference.Kind.values()) {
      List<ResultDifference> changes = comparison.getChangesOfKind(kind);
      int maxRows = showAll ? changes.size() : MAX_ROWS_PER_KIND;
      for (ResultDifference change : Iterables.limit(changes, maxRows)) {
        table.addRow(
            OptionNames.formatEnum(kind),
            change.detail(),
            change.subject().replaceAll("\\p{Cntrl}+", " "));
      }
      if (changes.size() > maxRows) {
        table.addRow(
            OptionNames.formatEnum(kind), "... " + (changes.size() - maxRows) + " more; see --all");
      }
      counts.add(OptionNames.formatEnum(kind) + " " + changes.size());
    }
    spec.commandLine()
        .getOut()
        .println(
            table
                + "Rows in both runs: "
                + comparison.commonRowCount()
                + "; "
                + String.join(", ", counts));
    return comparison.getChangesOfKind(ResultDifference.Kind.REGRESSION).isEmpty()
        ? 0
        : CommandFailure.CHECK_FAILED;
  }
}
