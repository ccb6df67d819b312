package org.rbsp.experiment.study.gap;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.experiment.study.paper.PaperFiles;
import org.rbsp.experiment.study.paper.ReproductionTarget;
import org.rbsp.family.Families;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.result.CallResult;
import org.rbsp.result.InstanceDescriptor;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.gap.GapCsv;
import org.rbsp.result.gap.GapRow;

class IntegralityGapTest {
  private static final Instance EXAMPLE_26 =
      ReproductionTarget.EXAMPLE_26.loadInstance(PaperFiles.BUILT_IN);

  private static CsvRow solveToRow(Problem problem) {
    return toRow(IntegralityGap.compute(problem, Limits.none()));
  }

  private static CsvRow toRow(IntegralityGap gap) {
    GapRow row = gap.createRow(InstanceDescriptor.parse(CsvRow.of(Map.of())), Duration.ZERO, "");
    return GapCsv.toTable(List.of(row)).rows().getFirst();
  }

  @Test
  void gapIsPositiveForMinimizationAndMaximization() {
    for (Instance instance : List.of(EXAMPLE_26, EXAMPLE_26.negate())) {
      assertThat(solveToRow(instance))
          .containsEntry("status", "optimal")
          .containsEntry("binary", "0")
          .containsEntry("gap", "0.5")
          .containsEntry("relative_gap", "")
          .containsEntry("leader_share", "1.5");
    }
  }

  @Test
  void gapIsEmptyWithoutContinuousOptimum() {
    for (Problem problem :
        List.of(
            Families.named("knapsack").generate(Map.of(), 1),
            Families.named("uniform").generate(Map.of("uncertainty", "budgeted"), 1))) {
      assertThat(solveToRow(problem))
          .containsEntry("status", "not-applicable")
          .containsEntry("gap", "");
    }
    Problem largeInstance = Families.named("fractional").generate(Map.of("n", "30000"), 1);
    assertThat(toRow(IntegralityGap.compute(largeInstance, Limits.of(Duration.ZERO))))
        .containsEntry("status", "time-limit")
        .containsEntry("gap", "");
  }

  @Test
  void reportsNegativeGapAsFailedCheck() {
    CallResult continuousResult = SolverInvoker.run(Solvers.auto(), "i", EXAMPLE_26, Limits.none());
    CallResult binaryResult =
        SolverInvoker.run(
            Solvers.auto(), "i", EXAMPLE_26.withDecisions(Decisions.BINARY), Limits.none());
    IntegralityGap swapped =
        new IntegralityGap(
            /* binary= */ continuousResult, /* continuous= */ binaryResult, Sense.MIN);
    assertThat(swapped.getFailedChecks()).hasSize(1);
    assertThat(toRow(swapped)).containsEntry("status", "wrong-answer").containsEntry("gap", "");
  }
}
