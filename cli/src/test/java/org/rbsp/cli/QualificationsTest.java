package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.family.Families;
import org.rbsp.files.InstanceFiles;
import org.rbsp.io.instance.AnswerJsonWriter;
import org.rbsp.model.Answer;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.plot.CostPlotBuilder;

/** Tests that text, JSON and plot qualify an unproven worst case or bound. */
class QualificationsTest {
  private record UnprovenSolver(String name, String summary, List<Claim> claims) implements Solver {
    @Override
    public Answer solve(Problem problem, Limits limits) {
      return Solvers.auto().solve(problem, limits).toBuilder()
          .status(Status.TIME_LIMIT)
          .worstCaseProven(false)
          .build();
    }
  }

  @Test
  void claimedBoundDoesNotRuleOutSubset() {
    Problem problem =
        Families.named("subset-sum").generate(Map.of("numbers", "3,5,9", "target", "7"), 1);
    Answer answer = Solvers.auto().solve(problem, Limits.none());
    assertThat(ReductionFormatter.formatSourceSolution(problem, answer, /* isClaimed= */ false))
        .contains("there is no such subset");
    assertThat(ReductionFormatter.formatSourceSolution(problem, answer, /* isClaimed= */ true))
        .contains("this answer shows no such subset");
  }

  @Test
  void unprovenWorstCaseHasBoundButNoGap() throws IOException {
    Path file = Path.of("../examples/small.json");
    Problem problem = InstanceFiles.read(file);
    Checked result = Checked.solve(new UnprovenSolver("", "", List.of()), problem, Limits.none());

    StringWriter json = new StringWriter();
    AnswerJsonWriter.writeAnswer(json, "", problem, result.answer(), 0, false);
    assertThat(json.toString())
        .contains("\"value\":\"3\",\"bound\":\"3\",\"gap\":null", "\"worstCaseProven\":false");
    assertThat(AnswerFormatter.formatAnswer(file, problem, result))
        .contains("time-limit (a worse scenario may exist)", "bound      3\n");
    Chart chart =
        CostPlotBuilder.buildChart(
            "", problem, result.answer(), AnswerFormatter.formatSummary(problem, result));
    assertThat(chart.note()).contains("(a worse scenario may exist). The bound is 3.");
    assertThat(chart.series().getLast().name()).endsWith("(worst case not proven)");
  }
}
