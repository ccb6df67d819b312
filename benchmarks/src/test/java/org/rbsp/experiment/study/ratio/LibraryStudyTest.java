package org.rbsp.experiment.study.ratio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.execution.LocalRunner;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.library.Difficulty;
import org.rbsp.experiment.library.InstanceLibrary;
import org.rbsp.experiment.library.LibraryEntry;
import org.rbsp.experiment.source.LibraryInstanceSource;
import org.rbsp.io.instance.SelectionFormat;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.report.Report;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.storage.DependencyTracker;
import org.rbsp.storage.ResultDirectory;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.RunSummary;
import org.rbsp.storage.StoredRun;

/** Tests against modified library entries, because no algorithm improves on the real ones. */
class LibraryStudyTest {
  private static final LibraryEntry ORIGINAL_ENTRY = InstanceLibrary.getEntries().getFirst();

  @TempDir Path directory;

  private RunSummary runStudy(long valueOffset, long boundOffset) throws InterruptedException {
    Experiment experiment =
        Experiment.parse(
            "e",
            "[[ratio]]\nlibrary = '" + ORIGINAL_ENTRY.getName() + "'\nalgorithms = 'exact'",
            directory,
            PluginRegistry.BUILT_IN);
    RatioStudy study = (RatioStudy) experiment.studies().getFirst();
    LibraryEntry entry =
        new LibraryEntry(
            ORIGINAL_ENTRY.spec(),
            Difficulty.OPEN,
            "",
            "",
            ORIGINAL_ENTRY.value().plus(Rational.of(valueOffset)),
            Map.of(),
            "",
            ORIGINAL_ENTRY.value().plus(Rational.of(boundOffset)),
            "",
            false);
    RatioStudy modifiedStudy =
        new RatioStudy(
            "s",
            List.of(new LibraryInstanceSource(entry)),
            study.algorithms(),
            study.reference(),
            List.of(),
            study.registry(),
            1,
            study.timeLimit(),
            study.timeLimit(),
            Optional.empty(),
            1,
            false);
    ExperimentPlan plan =
        ExperimentPlan.of(
            new Experiment("e", "", directory, experiment.registry(), List.of(modifiedStudy)));
    ResultDirectory resultDirectory = new ResultDirectory(directory, plan, DependencyTracker.NONE);
    try (ResultLayout.Lease _ = new ResultLayout(directory).acquireLease()) {
      resultDirectory.initialize(false);
      new LocalRunner(plan, resultDirectory, 1, _ -> {})
          .run(resultDirectory.findMissingUnits(false, false));
      return resultDirectory.writeTables();
    }
  }

  private CsvRow readFirstRow() {
    return CsvTable.read(directory.resolve("ratios.csv")).rows().getFirst();
  }

  @Test
  void reportsImprovedValueAndBoundViolation() throws InterruptedException {
    assertThat(runStudy(0, 0).checkFailures()).isEmpty();
    assertThat(readFirstRow())
        .containsEntry("reference", "library")
        .containsEntry("ratio", "1")
        .containsEntry("record", "");

    assertThat(runStudy(5, -5).checkFailures()).isEmpty();
    Problem problem = ORIGINAL_ENTRY.spec().generate();
    Shares decision =
        Shares.of(problem, SelectionFormat.parse("record", readFirstRow().get("record")));
    assertThat(Solvers.adversary().evaluate(problem, decision, Limits.none()).value())
        .isEqualTo(ORIGINAL_ENTRY.value());
    assertThat(Report.of(directory).formatSummary())
        .contains(
            "1 record(s) on the library",
            "exact on " + ORIGINAL_ENTRY.getName() + " reaches " + ORIGINAL_ENTRY.value(),
            readFirstRow().get("record"));

    assertThat(runStudy(5, 1).checkFailures())
        .singleElement()
        .asString()
        .contains("violates the bound", "reported by library");
    assertThat(readFirstRow()).containsEntry("record", "").containsEntry("optimum", "");
    assertThat(new StoredRun(directory).getCallIds())
        .as("call IDs, which all three runs share")
        .hasSize(1);
  }
}
