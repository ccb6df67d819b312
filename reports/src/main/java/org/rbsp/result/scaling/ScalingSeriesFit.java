package org.rbsp.result.scaling;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rbsp.model.InputException;
import org.rbsp.result.CallStatus;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.ResultRows;
import org.rbsp.statistics.ComplexityExpression;
import org.rbsp.statistics.ComplexityFit;
import org.rbsp.statistics.MeasureKind;
import org.rbsp.statistics.Observation;
import org.rbsp.statistics.Verdict;

/**
 * A row of {@code complexity.csv}: the fitted growth of one algorithm in one parameter.
 *
 * @param sizeVariable the size variable that {@code variedParameter} controls, to which the
 *     exponents refer
 * @param rows the series, in the order of {@code scaling.csv}
 */
public record ScalingSeriesFit(
    String study,
    String algorithm,
    String variedParameter,
    String sizeVariable,
    String bound,
    ComplexityFit timeFit,
    ComplexityFit stepFit,
    List<ScalingRow> rows) {
  /** The size variables, in the order of preference when several grow at a similar rate. */
  private static final ImmutableList<String> PREFERRED_SIZE_VARIABLES =
      ImmutableList.of("n", "nl", "U", "u", "A", "b");

  /** The factor by which noise and a cold JVM may slow a call beyond the bound's prediction. */
  private static final double MAX_PREDICTION_ERROR = 4;

  /** Fits each series, that is, the rows that differ only in the varied parameter and the seed. */
  public static List<ScalingSeriesFit> of(List<ScalingRow> rows) {
    return ResultRows.groupBy(rows, ScalingSeriesFit::getSeriesKey).values().stream()
        .map(ScalingSeriesFit::fitSeries)
        .toList();
  }

  public boolean exceedsBound() {
    return timeFit.verdict() == Verdict.EXCEEDS || stepFit.verdict() == Verdict.EXCEEDS;
  }

  public String formatTimeQualifiers(String prefix) {
    return ForkStatistics.formatQualifiers(
        prefix, Lists.transform(rows, row -> row.measurement().times()));
  }

  String formatFixedParameters() {
    return ParameterCellFormat.format(getFixedParameters(rows.getFirst()));
  }

  private static List<Object> getSeriesKey(ScalingRow row) {
    Workload workload = row.workload();
    return List.of(
        row.study(),
        row.variedParameter(),
        workload.algorithm(),
        workload.family(),
        getFixedParameters(row),
        workload.threads());
  }

  public static Map<String, String> getFixedParameters(ScalingRow row) {
    return Maps.filterKeys(
        row.workload().parameters(), name -> !name.equals(row.variedParameter()));
  }

  private static ScalingSeriesFit fitSeries(List<ScalingRow> rows) {
    List<Measurement> measurements = Lists.transform(rows, ScalingRow::measurement);
    String sizeVariable = selectSizeVariable(measurements);
    // The declared bound may vary within a series; use the bound of the largest instance.
    String bound =
        measurements.stream()
            .filter(measurement ->
                measurement.computeMeanSeconds().isPresent() || !measurement.bound().isEmpty())
            .max(
                Comparator.comparing(
                    measurement -> measurement.sizes().getOrDefault(sizeVariable, 0.0)))
            .map(Measurement::bound)
            .orElse("");
    ScalingRow firstRow = rows.getFirst();
    return new ScalingSeriesFit(
        firstRow.study(),
        firstRow.workload().algorithm(),
        firstRow.variedParameter(),
        sizeVariable,
        bound,
        fitMeasure(measurements, sizeVariable, bound, MeasureKind.TIME),
        fitMeasure(measurements, sizeVariable, bound, MeasureKind.STEPS),
        List.copyOf(rows));
  }

  /** Returns the preferred size variable among those with nearly the widest logarithmic range. */
  public static String selectSizeVariable(List<Measurement> measurements) {
    double maxLogRange =
        PREFERRED_SIZE_VARIABLES.stream()
            .mapToDouble(name -> computeLogRange(measurements, name))
            .max()
            .orElseThrow();
    return PREFERRED_SIZE_VARIABLES.stream()
        .filter(name -> computeLogRange(measurements, name) >= 0.8 * maxLogRange)
        .findFirst()
        .orElseThrow();
  }

  private static double computeLogRange(List<Measurement> measurements, String sizeVariable) {
    DoubleSummaryStatistics logStatistics =
        measurements.stream()
            .filter(measurement -> measurement.sizes().containsKey(sizeVariable))
            .mapToDouble(measurement ->
                Math.log(Math.max(1, requireNonNull(measurement.sizes().get(sizeVariable)))))
            .summaryStatistics();
    return logStatistics.getCount() == 0 ? 0 : logStatistics.getMax() - logStatistics.getMin();
  }

  private static ComplexityFit fitMeasure(
      List<Measurement> measurements, String sizeVariable, String bound, MeasureKind kind) {
    List<Measurement> usableMeasurements =
        measurements.stream()
            .filter(measurement ->
                !getSamples(measurement, kind).isEmpty()
                    && measurement.bound().equals(bound)
                    && measurement.sizes().containsKey(sizeVariable))
            .toList();
    if (usableMeasurements.isEmpty()) {
      return ComplexityFit.inconclusive(
          measurements.stream()
              .map(Measurement::message)
              .filter(message -> !message.isEmpty())
              .findFirst()
              .map(message -> "not measured: " + message)
              .orElse("not measured"));
    } else if (usableMeasurements.size() > 1
        && computeLogRange(usableMeasurements, sizeVariable) == 0) {
      return ComplexityFit.inconclusive(
          "the varied parameter changes none of the sizes "
              + String.join(", ", Measurement.SIZE_VARIABLES));
    }
    try {
      ComplexityExpression expression = ComplexityExpression.parse(bound.isEmpty() ? "1" : bound);
      List<Observation> observations = new ArrayList<>();
      for (Measurement measurement : usableMeasurements) {
        double logBound = expression.evaluateLog(measurement.sizes());
        getSamples(measurement, kind)
            .forEach(value ->
                observations.add(
                    new Observation(
                        requireNonNull(measurement.sizes().get(sizeVariable)), logBound, value)));
      }
      ComplexityFit fit = ComplexityFit.of(observations, kind);
      if (bound.isEmpty()) {
        fit = fit.withoutVerdict("no bound is claimed");
      } else if (fit.holds()) {
        double minFittedSize = fit.sizes().getFirst();
        Measurement largest =
            Collections.max(
                usableMeasurements,
                Comparator.comparingDouble(usable -> getSize(usable, sizeVariable)));
        if (measurements.stream()
            .filter(omitted -> getSamples(omitted, kind).isEmpty())
            .filter(omitted -> omitted.outcome() != CallStatus.NOT_APPLICABLE)
            .filter(omitted -> omitted.bound().isEmpty() || omitted.bound().equals(bound))
            .filter(omitted -> getSize(omitted, sizeVariable) >= minFittedSize)
            .anyMatch(omitted -> !isPredicted(omitted, largest, sizeVariable, expression))) {
          fit =
              fit.withoutVerdict(
                  "an unmeasured size may exceed the bound; raise its time or memory limit, or"
                      + " remove it");
        }
      }
      if (kind == MeasureKind.TIME) {
        fit = addTimingWarnings(fit, Lists.transform(usableMeasurements, Measurement::times));
      }
      int missingCount = measurements.size() - usableMeasurements.size();
      return missingCount == 0
          ? fit
          : fit.withNote(
              "%s of %s rows have no measurement under this bound"
                  .formatted(missingCount, measurements.size()));
    } catch (InputException e) {
      return ComplexityFit.inconclusive(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the value of {@code sizeVariable}, or infinity if it is unknown. */
  private static double getSize(Measurement measurement, String sizeVariable) {
    return measurement.sizes().getOrDefault(sizeVariable, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns true if {@code bound}, extrapolated from the {@code largest} fitted size, predicts the
   * time of {@code omitted} or its timeout.
   */
  private static boolean isPredicted(
      Measurement omitted, Measurement largest, String sizeVariable, ComplexityExpression bound) {
    OptionalDouble seconds =
        getSize(omitted, sizeVariable) > getSize(largest, sizeVariable)
            ? omitted.findMinSeconds()
            : omitted.computeMeanSeconds();
    return seconds.isPresent()
        && omitted.sizes().containsKey(sizeVariable)
        && seconds.getAsDouble()
            <= MAX_PREDICTION_ERROR
                * largest.computeMeanSeconds().orElse(0)
                * Math.exp(bound.evaluateLog(omitted.sizes()) - bound.evaluateLog(largest.sizes()));
  }

  private static ComplexityFit addTimingWarnings(ComplexityFit fit, List<ForkStatistics> times) {
    long legacyCount = times.stream().filter(ForkStatistics::hasLegacyWarmup).count();
    if (legacyCount > 0 && legacyCount < times.size()) {
      return ComplexityFit.inconclusive(
          "%s of %s sizes were timed with the short warm-up of an earlier release; --overwrite times them all alike"
              .formatted(legacyCount, times.size()));
    }
    return addWarningIfAnyMatch(
        addWarningIfAnyMatch(fit, times, ForkStatistics::hasDrift, "had not settled"),
        times,
        ForkStatistics::hasDisturbance,
        "were disturbed");
  }

  private static ComplexityFit addWarningIfAnyMatch(
      ComplexityFit fit,
      List<ForkStatistics> times,
      Predicate<ForkStatistics> predicate,
      String description) {
    long count = times.stream().filter(predicate).count();
    return count == 0
        ? fit
        : fit.withNote("the times of " + count + " of " + times.size() + " sizes " + description);
  }

  private static List<Double> getSamples(Measurement measurement, MeasureKind kind) {
    return kind == MeasureKind.TIME
        ? measurement.times().forkSeconds()
        : Stream.ofNullable(measurement.steps()).map(Long::doubleValue).toList();
  }
}
