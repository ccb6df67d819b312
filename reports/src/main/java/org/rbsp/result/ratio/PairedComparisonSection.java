package org.rbsp.result.ratio;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.csv.TableSchema;
import org.rbsp.statistics.IntervalEstimate;

/** Reports the pairwise comparisons of each study's algorithms. */
final class PairedComparisonSection {
  private static final int MAX_CHARTS_PER_STUDY = 15;
  private static final int MAX_POINT_COUNT = 1000;

  private PairedComparisonSection() {}

  static Optional<Section> of(List<RatioRow> allRows, List<PairedComparison> pairs) {

    Map<String, List<RatioRow>> studies = ResultRows.groupBy(allRows, RatioRow::getStudy);
    List<Chart> charts =
        ResultRows.groupBy(pairs, PairedComparison::study).values().stream()
            .flatMap(studyPairs ->
                studyPairs.stream()
                    .filter(pair -> pair.countBySign(0) < pair.countInstances())
                    .limit(MAX_CHARTS_PER_STUDY))
            .flatMap(pair ->
                createScatterChart(pair, requireNonNull(studies.get(pair.study()))).stream())
            .toList();
    return Section.createIfNonempty(
            "pairs",
            "Pairs",
            """
            One algorithm is called better if p is below 0.05. That is Wilcoxon's signed-rank test on \
            the relative differences, adjusted by Holm's method within each study. The effect is the \
            first's mean relative advantage. Where its interval excludes 0 but p is larger, believe \
            p: the interval is not adjusted, and misleads if few instances differ. An instance counts \
            once, with the mean over its repetitions. A run without a value loses to one with a \
            value, and is left out of the effect.\
            """
                + describeDuplicates(pairs).map(" "::concat).orElse(""),
            charts,
            List.of(createTable(pairs)))
        .map(Section::withTablesFirst);
  }

  /** Returns a note that lists the studies whose duplicate instances are counted once. */
  private static Optional<String> describeDuplicates(List<PairedComparison> pairs) {
    List<String> studies =
        pairs.stream()
            .filter(pair -> pair.duplicateCount() > 0)
            .map(PairedComparison::study)
            .distinct()
            .toList();
    return studies.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ReportNumbers.formatLabeledList("Identical instances count once, in", studies));
  }

  private static ReportTable createTable(List<PairedComparison> pairs) {
    TableSchema<PairedComparison> schema =
        new TableSchema<PairedComparison>()
            .add("study", PairedComparison::study)
            .add("first", PairedComparison::first)
            .add("second", PairedComparison::second)
            .add("conclusion", PairedComparisonSection::formatConclusion)
            .add("wins", pair -> pair.countBySign(1))
            .add("ties", pair -> pair.countBySign(0))
            .add("losses", pair -> pair.countBySign(-1))
            .add("for want of a value", PairedComparison::countMissingValues)
            .add(
                "p (Holm)",
                pair ->
                    pair.holmPValue() < 1e-4
                        ? "< 0.0001"
                        : CellFormat.formatNumber(pair.holmPValue(), 3))
            .add("effect in % (95% interval)", pair -> formatEffect(pair.estimateEffect()))
            .add("observations", pair -> pair.clusters().size());
    return ReportTable.ofSummary("Pairs of algorithms", schema, pairs)
        .withNote("Instances that share a seed are one observation for p and for the effect.");
  }

  private static String formatConclusion(PairedComparison pair) {
    return switch (pair.getConclusion()) {
      case FIRST -> "first is better";
      case SECOND -> "second is better";
      case EQUAL -> "always equal";
      case UNDECIDED -> "undecided";
    };
  }

  private static String formatEffect(IntervalEstimate effect) {
    String interval =
        " ("
            + CellFormat.formatNumber(100 * effect.low(), 3)
            + " to "
            + CellFormat.formatNumber(100 * effect.high(), 3)
            + ")";
    return CellFormat.formatNumber(100 * effect.value(), 3)
        + (effect.low() < effect.high() ? interval : "");
  }

  private static double computeCoordinate(
      List<RatioRow> instanceRuns, String algorithm, boolean hasRatios) {
    List<RatioRow> runs = ResultRows.filter(instanceRuns, run -> run.algorithm().equals(algorithm));
    return hasRatios
        ? 100
            * (ReportNumbers.computeMean(
                    ReportNumbers.extractSortedValues(runs, RatioRow::ratioToBest))
                - 1)
        : ReportNumbers.computeMean(
            ReportNumbers.extractSortedValues(
                runs, run -> ReportNumbers.toDouble(run.getReachedValue())));
  }

  /** Plots ratios, or objective values if negative costs leave the ratios undefined. */
  private static Optional<Chart> createScatterChart(PairedComparison pair, List<RatioRow> rows) {
    boolean hasRatios = rows.stream().anyMatch(RatioRow::hasRatioToBest);

    Multimap<DataPoint, String> instances = LinkedHashMultimap.create();
    ResultRows.groupBy(rows, RatioRow::getInstanceName)
        .forEach((instance, runs) ->
            instances.put(
                new DataPoint(
                    computeCoordinate(runs, pair.first(), hasRatios),
                    computeCoordinate(runs, pair.second(), hasRatios)),
                instance));
    List<DataPoint> points =
        instances.keySet().stream()
            .filter(point -> Double.isFinite(point.x() + point.y()))
            .map(point ->
                point.withLabel(
                    ReportNumbers.abbreviateWithSemicolons(List.copyOf(instances.get(point)))))
            .sorted(Comparator.comparingDouble(DataPoint::x))
            .toList();
    DoubleSummaryStatistics range =
        points.stream()
            .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
            .summaryStatistics();
    String axisLabelPrefix = hasRatios ? "% over the best: " : "value: ";
    return points.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Chart.builder(pair.study() + ": " + pair.first() + " against " + pair.second())
                .setXAxis(axisLabelPrefix + pair.first(), Axis.Scale.LINEAR)
                .setYAxis(axisLabelPrefix + pair.second(), Axis.Scale.LINEAR)
                .addSeries(
                    "equal",
                    ChartSeries.Type.DASHED,
                    SeriesStyle.REFERENCE,
                    List.of(
                        new DataPoint(range.getMin(), range.getMin()),
                        new DataPoint(range.getMax(), range.getMax())))
                .addSeries(
                    "",
                    ChartSeries.Type.SMALL_MARKERS,
                    SeriesStyle.fromPalette(0),
                    DataPoint.downsample(points, MAX_POINT_COUNT))
                .addNote(
                    "A dot for each instance. The first wins "
                        + pair.countBySign(1)
                        + ", ties "
                        + pair.countBySign(0)
                        + " and loses "
                        + pair.countBySign(-1)
                        + ".")
                .build());
  }
}
