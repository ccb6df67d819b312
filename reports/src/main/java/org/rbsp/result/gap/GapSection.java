package org.rbsp.result.gap;

import java.util.ArrayList;
import java.util.List;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.ReportNumbers;

/** The report section on the gap between the binary and the continuous optimum. */
final class GapSection {
  private GapSection() {}

  static Section of(CsvTable table) {
    List<GapRow> rows = GapCsv.fromTable(table);
    List<List<String>> summaryRows = new ArrayList<>();
    List<String> families = new ArrayList<>();
    List<DataPoint> points = new ArrayList<>();
    ResultRows.groupByFamily(rows)
        .forEach((family, familyRows) -> {
          int solvedCount = ResultRows.filter(familyRows, GapRow::hasBothOptima).size();
          double[] relativeGaps =
              ReportNumbers.extractSortedValues(familyRows, GapRow::getRelativeGap);
          summaryRows.add(
              List.of(
                  family,
                  Integer.toString(familyRows.size()),
                  Integer.toString(solvedCount),
                  ResultRows.formatCount(familyRows, GapRow::hasPositiveGap),
                  Integer.toString(solvedCount - relativeGaps.length),
                  ReportNumbers.formatPercent(ReportNumbers.computeMean(relativeGaps)),
                  ReportNumbers.formatPercent(ReportNumbers.computeMax(relativeGaps))));
          if (relativeGaps.length > 0) {
            points.addAll(
                ResultRows.createRankPoints(
                    familyRows,
                    row -> 100 * row.getRelativeGap(),
                    GapRow::getInstanceName,
                    -families.size() - 0.42,
                    -families.size() + 0.42));
            families.add(family);
          }
        });
    return new Section(
        "gaps",
        "Binary and continuous",
        "The gap is what the leader gains if both players may select fractions. The relative gap"
            + " divides it by the absolute value of the binary optimum; where that makes it"
            + " infinite, it is counted apart.",
        List.of(createHeadline(rows)),
        points.isEmpty()
            ? List.of()
            : List.of(
                Chart.builder("Gap between the binary and the continuous optimum")
                    .setXAxis("relative gap (%)", Axis.Scale.LINEAR, 0)
                    .setCategoryAxis("family", families)
                    .addSeries(
                        "", ChartSeries.Type.SMALL_MARKERS, SeriesStyle.fromPalette(0), points)
                    .addNote("The instances of a family rise by rank.")
                    .build()),
        List.of(
            ReportTable.ofSummary(
                "Gaps by family",
                List.of(
                    "family",
                    "instances",
                    "both solved",
                    "with a gap",
                    "infinite",
                    "mean relative gap",
                    "largest"),
                summaryRows),
            ReportTable.ofObservations(
                GapColumn.FILE,
                table,
                List.of(
                    "study",
                    "instance",
                    "status",
                    "binary",
                    "continuous",
                    "gap",
                    "relative_gap",
                    "message"),
                i -> rows.get(i).replayCommand())));
  }

  private static ReportFinding createHeadline(List<GapRow> rows) {
    int solvedCount = ResultRows.filter(rows, GapRow::hasBothOptima).size();
    List<String> failedInstances =
        rows.stream().filter(GapRow::isError).map(GapRow::getInstanceName).toList();
    return new ReportFinding(
        failedInstances.isEmpty() ? ReportFinding.Severity.INFO : ReportFinding.Severity.ERROR,
        ReportNumbers.formatCountOfTotal(
            ResultRows.filter(rows, GapRow::hasPositiveGap).size(), solvedCount),
        "optima improve with fractions",
        List.of(
            ResultRows.findMax(rows, GapRow::getRelativeGap)
                .filter(row -> row.getRelativeGap() > 0)
                .map(row ->
                    "The largest finite relative gap is %s, on %s."
                        .formatted(
                            ReportNumbers.formatPercent(row.getRelativeGap()),
                            row.getInstanceName()))
                .orElse(""),
            solvedCount == rows.size()
                ? ""
                : "Without both optima: "
                    + ReportNumbers.formatCount(rows.size() - solvedCount)
                    + " more.",
            ReportNumbers.formatLabeledList("Errors", failedInstances)));
  }
}
