package org.rbsp.report.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;

class CostPlotBuilderTest {
  private static Chart solveAndPlot(Problem problem) {
    return CostPlotBuilder.buildChart(
        "t", problem, Solvers.auto().solve(problem, Limits.none()), "Summary.");
  }

  private static Instance readPaperInstance(String name) {
    return (Instance) InstanceFiles.read(Path.of("../examples/paper", name + ".json"));
  }

  @Test
  void reproducesFigure1ForDisjointItems() {
    List<ChartSeries> traces =
        solveAndPlot(readPaperInstance("figure-1").withDecisions(Decisions.BINARY)).series();
    assertThat(traces.get(1).points())
        .containsExactly(
            new DataPoint(1, -2), new DataPoint(2, -2), new DataPoint(3, -4), new DataPoint(4, 2));
    assertThat(traces.get(2).points())
        .extracting(DataPoint::x, DataPoint::y)
        .containsExactly(tuple(3.0, -4.0));
  }

  @Test
  void plotsOptimumOfExample26OnCurve() {
    List<ChartSeries> traces = solveAndPlot(readPaperInstance("example-26")).series();
    assertThat(traces.get(1).points())
        .extracting(DataPoint::x, DataPoint::y)
        .containsExactly(tuple(1.5, -0.5));
    assertThat(traces.get(0).points()).contains(new DataPoint(1.5, -0.5));
  }

  @Test
  void plotsOptimumOfExample19BelowAllPrefixes() {
    List<ChartSeries> traces = solveAndPlot(readPaperInstance("example-19")).series();
    assertThat(traces.get(0).points())
        .containsExactly(new DataPoint(0, 3), new DataPoint(1, 1.99), new DataPoint(2, 1.99));
    assertThat(traces.get(1).points())
        .extracting(DataPoint::x, DataPoint::y)
        .containsExactly(tuple(1.0, 1.0));
  }

  @Test
  void listsSelectedItemsInNote() {
    Chart chart = solveAndPlot(InstanceFiles.read(Path.of("../examples/small.json")));
    assertThat(chart.note()).contains("The leader takes b. Summary.");
    assertThat(chart.x().label()).isEqualTo("items that the leader takes, of a capacity of 2");
  }
}
