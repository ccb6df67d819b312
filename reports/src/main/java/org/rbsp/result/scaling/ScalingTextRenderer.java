package org.rbsp.result.scaling;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.rbsp.report.page.TextTable;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.TableSchema;
import org.rbsp.statistics.ComplexityFit;
import org.rbsp.statistics.Verdict;

/** Formats the results of scaling studies for the terminal, the HTML report and LaTeX. */
public final class ScalingTextRenderer {
  private ScalingTextRenderer() {}

  public static String formatExceededBounds(List<ScalingSeriesFit> allSeries) {
    return allSeries.stream()
        .filter(ScalingSeriesFit::exceedsBound)
        .map(series ->
            "BOUND EXCEEDED: %s in %s grows faster than %s, in %s\n"
                .formatted(
                    series.algorithm(),
                    series.study(),
                    series.bound(),
                    describeExceedingMeasures(series)))
        .collect(joining());
  }

  static String describeExceedingMeasures(ScalingSeriesFit series) {
    if (series.timeFit().verdict() != Verdict.EXCEEDS) {
      return "steps";
    }
    String measures =
        series.stepFit().verdict() == Verdict.EXCEEDS
            ? "time and steps"
            : series.stepFit().holds() ? "time only; its steps hold" : "time";
    return measures + series.formatTimeQualifiers("; the times were ");
  }

  static TableSchema<ScalingSeriesFit> createVerdictSchema() {
    return new TableSchema<ScalingSeriesFit>()
        .add("study", ScalingSeriesFit::study)
        .add("algorithm", ScalingSeriesFit::algorithm)
        .add(
            "timed",
            series ->
                ResultRows.formatCount(
                        series.rows(), row -> row.measurement().computeMeanSeconds().isPresent())
                    + "/"
                    + series.rows().size())
        .add("bound", ScalingSeriesFit::bound)
        .add("in", ScalingSeriesFit::sizeVariable)
        .add("time", series -> formatVerdict(series.timeFit()) + series.formatTimeQualifiers(", "))
        .add("exponent (95%)", series -> series.timeFit().formatGrowth())
        .add("steps", series -> formatVerdict(series.stepFit()))
        .add("exponent (95%)", series -> series.stepFit().formatGrowth())
        .add("with", ScalingSeriesFit::formatFixedParameters);
  }

  static String formatGrowthTable(List<ScalingSeriesFit> allSeries) {
    List<ScalingRow> rows = allSeries.stream().flatMap(series -> series.rows().stream()).toList();
    return "Growth of running time\n"
        + TextTable.of(createVerdictSchema(), allSeries)
        + TimingWarnings.formatWarnings(rows).stream()
            .map(sentence -> sentence + "\n")
            .collect(joining());
  }

  static String formatVerdict(ComplexityFit fit) {
    return fit.verdict() + (fit.verdict() == Verdict.INCONCLUSIVE && fit.holds() ? " (holds)" : "");
  }

  static String formatVerdictAndGrowth(ComplexityFit fit) {
    return formatVerdict(fit)
        + (fit.base() != null
            ? ", base " + fit.base()
            : fit.exponent() != null ? ", exponent " + fit.exponent() : "");
  }

  static TableSchema<Speedup> createSpeedupSchema() {
    return new TableSchema<Speedup>()
        .add("study", speedup -> speedup.first().study())
        .add("first", speedup -> speedup.first().workload().algorithm())
        .add("second", speedup -> speedup.second().workload().algorithm())
        .add("times faster (95%)", Speedup::toString)
        .add(
            "in steps",
            speedup -> CellFormat.formatNumber(speedup.computeStepRatio().orElse(Double.NaN), 3))
        .add("with", Speedup::formatParameters);
  }

  static String formatSpeedupTable(List<Speedup> speedups) {
    List<Speedup> atLastSize =
        ResultRows.groupBy(speedups, ScalingTextRenderer::getPairKey).values().stream()
            .map(List::getLast)
            .toList();
    return "Speed-ups of the second over the first, at the last size\n"
        + TextTable.of(createSpeedupSchema(), atLastSize);
  }

  private static List<Object> getPairKey(Speedup speedup) {
    return List.of(
        speedup.first().study(),
        ScalingSeriesFit.getFixedParameters(speedup.first()),
        speedup.first().workload().algorithm(),
        speedup.second().workload().algorithm());
  }
}
