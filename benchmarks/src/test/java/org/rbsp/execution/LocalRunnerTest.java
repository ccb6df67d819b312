package org.rbsp.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.study.UnbatchedUnit;
import org.rbsp.experiment.study.UnitResult;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Instance;
import org.rbsp.number.Rational;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.paper.PaperColumn;
import org.rbsp.storage.DependencyTracker;
import org.rbsp.storage.ResultDirectory;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.RunSummary;

class LocalRunnerTest {
  private interface Body {
    UnitResult run();
  }

  private record StubUnit(String describe, boolean isExclusive, Body work, BooleanSupplier step)
      implements UnbatchedUnit {
    StubUnit(String describe, boolean isExclusive, Body work) {
      this(describe, isExclusive, work, () -> false);
    }

    @Override
    public String getStudyLabel() {
      return "test";
    }

    @Override
    public List<String> getKeyParts() {
      return List.of(describe);
    }

    @Override
    public UnitResult run() {
      return work.run();
    }

    @Override
    public ResumableJob startJob(List<WorkUnit> units, Storage storage) {
      return new ResumableJob() {
        @Override
        public boolean runNextStep() {
          return step.getAsBoolean();
        }

        @Override
        public List<UnitResult> finish() {
          return List.of(run());
        }
      };
    }
  }

  @TempDir Path outputDirectory;

  private static UnitResult createResult(String cell, UnitResult.UnitStatus status) {
    return new UnitResult(
        PaperColumn.FILE,
        new CsvTable(List.of("a"), List.of(Map.of("a", cell))),
        status,
        List.of(),
        Optional.empty());
  }

  private static ExperimentPlan createPlan(WorkUnit... units) {
    return new ExperimentPlan(
        new Experiment("test", "", Path.of(""), PluginRegistry.BUILT_IN, List.of()),
        List.of(units));
  }

  private RunSummary run(ExperimentPlan plan) throws InterruptedException {
    ResultDirectory directory = new ResultDirectory(outputDirectory, plan, DependencyTracker.NONE);
    try (ResultLayout.Lease _ = new ResultLayout(outputDirectory).acquireLease()) {
      directory.initialize(false);
      new LocalRunner(plan, directory, 2, unit -> {}).run(directory.findMissingUnits(false, false));
      return directory.writeTables();
    }
  }

  private List<String> runAndReadCells(ExperimentPlan plan) throws InterruptedException {
    run(plan);
    return CsvTable.read(outputDirectory.resolve(PaperColumn.FILE)).rows().stream()
        .map(row -> row.get("a"))
        .toList();
  }

  @Test
  void runsExclusiveUnitsLastAndPreservesRowOrder() throws InterruptedException {
    AtomicInteger clock = new AtomicInteger();
    Body stamp = () -> createResult("at " + clock.incrementAndGet(), UnitResult.UnitStatus.DONE);
    assertThat(
            runAndReadCells(
                createPlan(
                    new StubUnit("timed", true, stamp), new StubUnit("other", false, stamp))))
        .containsExactly("at 2", "at 1");
  }

  /** Creates a unit that appends {@code name} to {@code order} in each step. */
  private static StubUnit createMultiStepUnit(String name, int stepCount, List<String> order) {
    return new StubUnit(
        name,
        true,
        () -> createResult(name, UnitResult.UnitStatus.DONE),
        () -> Collections.frequency(order, name) < stepCount && order.add(name));
  }

  @Test
  void schedulesBatchesRoundRobin() throws InterruptedException {
    List<String> order = new ArrayList<>();
    ExperimentPlan plan =
        createPlan(
            createMultiStepUnit("a", 3, order),
            createMultiStepUnit("b", 1, order),
            createMultiStepUnit("c", 2, order));
    assertThat(runAndReadCells(plan)).containsExactly("a", "b", "c");
    assertThat(order).containsExactly("a", "b", "c", "a", "c", "a");
  }

  @Test
  void retriesOutOfMemoryUnitSequentially() throws InterruptedException {
    Iterator<UnitResult.UnitStatus> statuses =
        List.of(UnitResult.UnitStatus.OUT_OF_MEMORY, UnitResult.UnitStatus.DONE).iterator();
    ExperimentPlan plan =
        createPlan(
            new StubUnit("crowded", false, () -> createResult("a", statuses.next())),
            new StubUnit(
                "too large", false, () -> createResult("b", UnitResult.UnitStatus.OUT_OF_MEMORY)));
    assertThat(run(plan).failedUnitCount()).isEqualTo(1);
    assertThat(
            new ResultDirectory(outputDirectory, plan, DependencyTracker.NONE)
                .findMissingUnits(false, false))
        .isEmpty();
    assertThat(
            new ResultDirectory(outputDirectory, plan, DependencyTracker.NONE)
                .findMissingUnits(true, false))
        .containsExactly(1);
  }

  @Test
  void doesNotStoreInterruptedUnit() {
    ExperimentPlan plan =
        createPlan(
            new StubUnit(
                "cut short",
                true,
                () -> {
                  Thread.currentThread().interrupt();
                  return createResult("time-limit", UnitResult.UnitStatus.DONE);
                }));
    assertThatThrownBy(() -> run(plan)).isInstanceOf(InterruptedException.class);
    assertThat(
            new ResultDirectory(outputDirectory, plan, DependencyTracker.NONE)
                .findMissingUnits(false, false))
        .containsExactly(0);
  }

  @Test
  void persistsCheckFailureWithInstance() throws InterruptedException {
    Instance failingInstance = Instance.builder().capacity(1).leaderItem("a", 3).build();
    UnitResult failedResult =
        new UnitResult(
            PaperColumn.FILE,
            createResult("a", UnitResult.UnitStatus.DONE).rows(),
            UnitResult.UnitStatus.DONE,
            List.of("broken"),
            Optional.of(failingInstance));
    ExperimentPlan plan = createPlan(new StubUnit("faulty", false, () -> failedResult));
    assertThat(run(plan).checkFailures()).hasSize(1);
    RunSummary.CheckFailure failure = run(plan).checkFailures().get(0);
    assertThat(failure.message()).isEqualTo("broken");
    assertThat(InstanceFiles.read(failure.instanceFile()).costs()).containsExactly(Rational.of(3));
  }

  @Test
  void rejectsNewerLayoutVersion() throws IOException {
    Files.writeString(
        outputDirectory.resolve("rbsp-run.json"), "{\"version\": 4, \"novelty\": true}");
    assertThatThrownBy(() -> run(createPlan())).hasMessageContaining("layout version 4");
  }
}
