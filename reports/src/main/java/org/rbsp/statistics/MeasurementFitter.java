package org.rbsp.statistics;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.GcOverheadGuard;
import org.rbsp.result.csv.LenientCsvTable;
import org.rbsp.statistics.importer.MeasurementQuery;
import org.rbsp.statistics.importer.Measurements;

/**
 * Fits the measurements in a file from any tool to a bound.
 *
 * @param kind the measured quantity, or null to infer it from the data
 */
public record MeasurementFitter(
    MeasurementQuery query, ComplexityExpression bound, @Nullable MeasureKind kind) {
  /** The fit of the rows whose columns have the values in {@code series}. */
  public record SeriesFit(
      Map<String, String> series,
      MeasureKind kind,
      ComplexityFit fit,
      int usedRowCount,
      int omittedRowCount) {}

  /**
   * One result for each series, in file order.
   *
   * @param parseSummary a description of how the file was parsed
   */
  public record FitReport(String format, String parseSummary, List<SeriesFit> results) {}

  /** Throws an {@link org.rbsp.model.InputException} if {@code text} cannot be parsed. */
  public FitReport fitText(String text) {
    Measurements file = Measurements.read(text, query);
    return new FitReport(
        file.format(),
        file.summary(),
        file.series().stream().map(series -> fitSeries(series, file.isCount())).toList());
  }

  private Observation toObservation(Measurements.Run run) {
    GcOverheadGuard.checkGcOverhead();
    return new Observation(run.size(), bound.evaluateLog(run.variables()), run.cost());
  }

  /**
   * Within the fitted sizes, any failure biases the sample. Above them, only a run that reached a
   * limit is evidence of a high cost; any other is like a size that was not measured.
   */
  private static boolean mayHideExcess(
      List<Measurements.FailedRun> runs, List<Double> fittedSizes) {
    return runs.stream()
        .anyMatch(run ->
            run.size() >= fittedSizes.getFirst()
                && (run.size() <= fittedSizes.getLast() || run.mayHaveReachedLimit()));
  }

  private SeriesFit fitSeries(Measurements.Group series, boolean isCount) {
    List<Observation> observations =
        series.runs().stream()
            .map(this::toObservation)
            .filter(Observation::hasFiniteLogarithms)
            .toList();
    GrowthAnalyzer analyzer = GrowthAnalyzer.of(observations);
    MeasureKind effectiveKind =
        kind != null
            ? kind
            : isCount || analyzer.isNoiseless() ? MeasureKind.STEPS : MeasureKind.TIME;
    Multiset<String> omittedRows = LinkedHashMultiset.create(series.excludedRows());
    omittedRows.add("where the bound is not positive", series.runs().size() - observations.size());
    List<String> notes = new ArrayList<>(series.warnings());
    ComplexityFit fit = ComplexityFit.of(observations, effectiveKind);
    if (fit.holds() && mayHideExcess(series.failedRuns(), fit.sizes())) {
      fit =
          fit.withoutVerdict(
              "a failed run within or above the fitted sizes may exceed the bound; repeat it, or"
                  + " fit only smaller sizes");
    } else if (fit.holds() && analyzer.hasPlateau(fit)) {
      fit =
          fit.withoutVerdict(
              "the measure grows 16-fold and then stops growing, as if runs crashed or met a limit;"
                  + " repeat them, or fit only smaller sizes");
    } else if (effectiveKind == MeasureKind.TIME && analyzer.hasTruncatedTail()) {
      String reason =
          "the time stops growing at the largest sizes, as if runs crashed or met a limit";
      fit =
          fit.holds()
              ? fit.withoutVerdict(reason + "; repeat them, or fit only smaller sizes")
              : fit.withNote(reason);
    }
    if (!omittedRows.isEmpty()) {
      notes.add(
          omittedRows.size()
              + " of "
              + (omittedRows.size() + observations.size())
              + " rows left out: "
              + LenientCsvTable.formatRowCounts(omittedRows));
    }
    return new SeriesFit(
        series.labels(),
        effectiveKind,
        notes.isEmpty() ? fit : fit.withNote(String.join("; ", notes)),
        observations.size(),
        omittedRows.size());
  }
}
