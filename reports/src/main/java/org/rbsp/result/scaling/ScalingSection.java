package org.rbsp.result.scaling;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.csv.TableSchema;
import org.rbsp.statistics.ComplexityFit;

/** The report section with the verdicts on complexity bounds, and their measurements. */
final class ScalingSection {
  private ScalingSection() {}

  static Optional<Section> of(ScalingTable timings, ScalingReplayGenerator replay) {
    if (timings.table().isEmpty()) {
      return Optional.empty();
    }
    List<ScalingRow> rows = timings.rows();
    List<ScalingSeriesFit> allSeries = timings.series();
    // A series with a single size only compares speeds, and cannot test a bound.
    List<ScalingSeriesFit> multiSizeSeries =
        ResultRows.filter(allSeries, series -> series.rows().size() > 1);
    List<ReportFinding> headlines = new ArrayList<>();
    if (!multiSizeSeries.isEmpty()) {
      headlines.add(createHeadline(multiSizeSeries));
    }
    List<String> warnings = TimingWarnings.formatWarnings(rows);
    if (!warnings.isEmpty()) {
      headlines.add(
          new ReportFinding(
              ReportFinding.Severity.WARNING, "Times", "to read with care", warnings));
    }
    return Optional.of(
        new Section(
            "scaling",
            "Running times",
            """
            Each dashed line is an algorithm's declared bound, scaled to meet its curve at the \
            smallest fitted size. A bound is tight if the two stay together, and slack if the \
            curve falls below. Steps are counted, so they are free of noise.\
            """,
            headlines,
            ScalingCharts.createCharts(allSeries),
            List.of(
                createVerdictTable(allSeries, replay),
                ReportTable.ofObservations(
                    ComplexityCsv.FILE,
                    ComplexityCsv.toTable(allSeries),
                    List.of(
                        "study",
                        "algorithm",
                        "parameters",
                        "verdict",
                        "reason",
                        "steps_verdict",
                        "steps_reason"),
                    i -> replay.formatCommand(allSeries.get(i).rows())),
                ReportTable.ofObservations(
                    ScalingCsv.FILE,
                    timings.table().get(),
                    List.of(
                        "study",
                        "algorithm",
                        "parameters",
                        "status",
                        "seconds",
                        "seconds_low",
                        "seconds_high",
                        "settled",
                        "slowdown",
                        "steps",
                        "allocated_bytes",
                        "message"),
                    i -> replay.formatCommand(List.of(rows.get(i)))))));
  }

  private static ReportTable createVerdictTable(
      List<ScalingSeriesFit> allSeries, ScalingReplayGenerator replay) {
    TableSchema<ScalingSeriesFit> schema = ScalingTextRenderer.createVerdictSchema();
    List<String> headers = schema.getHeaders();
    schema.add("replay", series -> replay.formatCommand(series.rows()));
    return ReportTable.ofSummary(
        "Verdicts", headers, allSeries.stream().map(schema::formatRow).toList());
  }

  /** Counts a bound as confirmed if steps or time confirm it and neither exceeds it. */
  private static ReportFinding createHeadline(List<ScalingSeriesFit> multiSizeSeries) {
    List<ScalingSeriesFit> boundedSeries =
        ResultRows.filter(multiSizeSeries, series -> !series.bound().isEmpty());
    List<String> exceededNames = new ArrayList<>();
    List<String> undecidedNames = new ArrayList<>();
    for (ScalingSeriesFit series : boundedSeries) {
      String name = series.algorithm() + " in " + series.study();
      if (series.exceedsBound()) {
        exceededNames.add(
            name + " (" + ScalingTextRenderer.describeExceedingMeasures(series) + ")");
      } else if (!series.stepFit().holds() && !series.timeFit().holds()) {
        undecidedNames.add(name);
      }
    }
    int confirmedCount = boundedSeries.size() - exceededNames.size() - undecidedNames.size();
    return new ReportFinding(
        !exceededNames.isEmpty()
            ? ReportFinding.Severity.CRITICAL
            : undecidedNames.isEmpty() && confirmedCount > 0
                ? ReportFinding.Severity.SUCCESS
                : ReportFinding.Severity.INFO,
        ReportNumbers.formatCountOfTotal(
            exceededNames.isEmpty() ? confirmedCount : exceededNames.size(), boundedSeries.size()),
        exceededNames.isEmpty() ? "running-time bounds held" : "running-time bounds were exceeded",
        List.of(
            ReportNumbers.formatLabeledList("Exceeded", exceededNames),
            ReportNumbers.formatLabeledList("Undecided", undecidedNames),
            formatVerdictCounts("Steps", Lists.transform(boundedSeries, ScalingSeriesFit::stepFit)),
            formatVerdictCounts(
                "Time", Lists.transform(boundedSeries, ScalingSeriesFit::timeFit))));
  }

  private static String formatVerdictCounts(String label, List<ComplexityFit> fits) {
    return new TreeMap<>(ResultRows.groupBy(fits, ScalingTextRenderer::formatVerdict))
        .reversed().entrySet().stream()
            .map(verdict -> verdict.getValue().size() + " " + verdict.getKey())
            .collect(joining(", ", label + ": ", "."));
  }
}
