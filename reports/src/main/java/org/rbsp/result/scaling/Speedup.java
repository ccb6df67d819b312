package org.rbsp.result.scaling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;
import org.rbsp.statistics.IntervalEstimate;

/** A row of {@code speedups.csv}: the time ratio {@code first / second} on one instance. */
public record Speedup(ScalingRow first, ScalingRow second) {
  public static final String FILE = "speedups.csv";

  /** Pairs the rows that have the same study, instance and warm-up method, in row order. */
  public static List<Speedup> of(List<ScalingRow> rows) {
    List<Speedup> speedups = new ArrayList<>();
    List<ScalingRow> timedRows =
        ResultRows.filter(rows, row -> row.measurement().computeMeanSeconds().orElse(0) > 0);
    for (List<ScalingRow> comparableRows :
        ResultRows.groupBy(timedRows, Speedup::getComparisonKey).values()) {
      for (int i = 0; i < comparableRows.size(); i++) {
        for (ScalingRow second : comparableRows.subList(i + 1, comparableRows.size())) {
          speedups.add(new Speedup(comparableRows.get(i), second));
        }
      }
    }
    return speedups;
  }

  private static List<Object> getComparisonKey(ScalingRow row) {
    Workload workload = row.workload();
    return List.of(
        row.study(),
        workload.family(),
        workload.parameters(),
        workload.seed(),
        getTimes(row).hasLegacyWarmup());
  }

  private static ForkStatistics getTimes(ScalingRow row) {
    return row.measurement().times();
  }

  public double computeFactor() {
    return getTimes(first).computeMeanSeconds().orElseThrow()
        / getTimes(second).computeMeanSeconds().orElseThrow();
  }

  /** Returns the factor with its 95% confidence interval; empty if a row has under two forks. */
  public Optional<IntervalEstimate> computeInterval() {
    return getTimes(first)
        .computeLogMean()
        .flatMap(firstMean -> getTimes(second).computeLogMean().map(firstMean::dividedBy))
        .map(ratio ->
            ratio.toEstimateWithError(
                Math.max(
                    getTimes(first).computeUncertaintyFactor(),
                    getTimes(second).computeUncertaintyFactor())));
  }

  private boolean isDisturbed() {
    return getTimes(first).hasDisturbance() || getTimes(second).hasDisturbance();
  }

  public OptionalDouble computeStepRatio() {
    Long firstSteps = first.measurement().steps();
    Long secondSteps = second.measurement().steps();
    return firstSteps == null || secondSteps == null
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) firstSteps / secondSteps);
  }

  @Override
  public String toString() {
    return CellFormat.formatNumber(computeFactor(), 3)
        + computeInterval()
            .map(interval ->
                " ("
                    + CellFormat.formatNumber(interval.low(), 3)
                    + " to "
                    + CellFormat.formatNumber(interval.high(), 3)
                    + ")")
            .orElse("")
        + formatQualifiers();
  }

  String formatQualifiers() {
    return ForkStatistics.formatQualifiers(", ", List.of(getTimes(first), getTimes(second)));
  }

  String formatParameters() {
    return ParameterCellFormat.format(first.workload().parameters());
  }

  public static CsvTable toTable(List<Speedup> speedups) {
    return new TableSchema<Speedup>()
        .add("study", row -> row.first.study())
        .add("parameters", Speedup::formatParameters)
        .add("first", row -> row.first.workload().algorithm())
        .add("second", row -> row.second.workload().algorithm())
        .add("speedup", Speedup::computeFactor)
        .add("speedup_low", row -> row.computeInterval().map(IntervalEstimate::low))
        .add("speedup_high", row -> row.computeInterval().map(IntervalEstimate::high))
        .add("steps_ratio", Speedup::computeStepRatio)
        .add("settled", row -> getTimes(row.first).hasLegacyWarmup() ? "" : row.isSettled())
        .add("disturbed", row -> getTimes(row.first).hasLegacyWarmup() ? "" : row.isDisturbed())
        .toCsvTable(speedups);
  }

  private boolean isSettled() {
    return !getTimes(first).hasDrift() && !getTimes(second).hasDrift();
  }
}
