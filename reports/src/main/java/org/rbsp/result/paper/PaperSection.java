package org.rbsp.result.paper;

import com.google.common.collect.ImmutableMap;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.ReportNumbers;

/** The report section that compares the paper's examples and figures with computed values. */
final class PaperSection {
  private static final ImmutableMap<String, ChartSeries.Type> STYLES =
      ImmutableMap.of(
          "dashed",
          ChartSeries.Type.DASHED,
          "thick",
          ChartSeries.Type.THICK,
          "thick-dashed",
          ChartSeries.Type.THICK_DASHED);
  private static final ImmutableMap<String, String> AXIS_LABELS =
      ImmutableMap.of("b_l", "leader's share b_l", "b_f", "follower's share b_f");

  private PaperSection() {}

  static Optional<Section> of(ResultFiles files, Optional<CsvTable> paperTable) {
    List<PaperRow> rows = ResultRows.parse(paperTable, PaperRow::of);
    List<FigureRow> figureRows = FigureRow.readRows(files);
    if (paperTable.isEmpty() && figureRows.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Section(
            "paper",
            "The paper",
            "Dorothee Henke, The Robust Bilevel Selection Problem. Lines are computed here, and"
                + " dashed where no overall solution is feasible. Rings are the printed points.",
            rows.isEmpty() ? List.of() : List.of(createHeadline(rows)),
            ResultRows.groupBy(
                    figureRows, row -> List.of(row.panel().figure(), row.panel().letter()))
                .values()
                .stream()
                .map(PaperSection::createPanelChart)
                .toList(),
            paperTable.map(table -> createTables(table, rows)).orElse(List.of())));
  }

  private static List<String> findItems(List<PaperRow> rows, Predicate<PaperRow> predicate) {
    return rows.stream().filter(predicate).map(PaperRow::item).distinct().toList();
  }

  private static ReportFinding createHeadline(List<PaperRow> rows) {
    List<String> nonMatchingItems = findItems(rows, row -> !row.isMatch());
    List<String> matchingItems = findItems(rows, row -> !nonMatchingItems.contains(row.item()));
    List<String> errataItems = findItems(rows, PaperRow::isKnownErratum);
    List<String> mismatchedItems = findItems(rows, PaperRow::isMismatch);
    return new ReportFinding(
        mismatchedItems.isEmpty() ? ReportFinding.Severity.SUCCESS : ReportFinding.Severity.ERROR,
        ReportNumbers.formatCountOfTotal(
            ResultRows.filter(rows, PaperRow::isMatch).size(), rows.size()),
        "printed values agree"
            + (mismatchedItems.isEmpty() && !errataItems.isEmpty()
                ? "; the rest are known slips"
                : ""),
        List.of(
            ReportNumbers.formatLabeledList("Unexplained differences", mismatchedItems),
            matchingItems.isEmpty() ? "" : "In full: " + String.join(", ", matchingItems) + ".",
            errataItems.isEmpty()
                ? ""
                : "Known slips of the print: " + String.join(", ", errataItems) + "."));
  }

  private static List<ReportTable> createTables(CsvTable table, List<PaperRow> rows) {
    return List.of(
        ReportTable.ofSummary(
            "Printed and computed values",
            List.of("item", "agree", "known slips", "differ"),
            PaperTextRenderer.countStatusesByItem(rows)),
        ReportTable.ofObservations(
            PaperColumn.FILE,
            table,
            List.of("item", "quantity", "printed", "computed", "status", "explanation"),
            i -> "rbsp reproduce --out rbsp-replay-paper"));
  }

  private static Chart createPanelChart(List<FigureRow> rows) {
    FigureRow.Panel panel = rows.getFirst().panel();
    Chart.Builder chart =
        Chart.builder(panel.figure() + (panel.letter().isEmpty() ? "" : "(" + panel.letter() + ")"))
            .addNote(panel.title() + ".")
            .setXAxis(AXIS_LABELS.getOrDefault(panel.xLabel(), panel.xLabel()), Axis.Scale.INTEGER)
            .setYAxis(panel.yLabel(), Axis.Scale.INTEGER);
    List<FigureRow> computedRows =
        ResultRows.filter(rows, row -> row.source().equals(FigureColumn.COMPUTED));
    int index = 0;
    for (List<FigureRow> curve : ResultRows.groupBy(computedRows, FigureRow::curve).values()) {
      SeriesStyle seriesStyle = SeriesStyle.fromPalette(index++);
      // The legend shows the style of a curve's first segment, so solid segments are added first.
      ResultRows.groupBy(curve, FigureRow::style).entrySet().stream()
          .sorted(Comparator.comparing(segment -> segment.getKey().endsWith("dashed")))
          .forEachOrdered(segment ->
              chart.addSeries(
                  curve.getFirst().curve(),
                  STYLES.getOrDefault(segment.getKey(), ChartSeries.Type.MARKED_LINE),
                  seriesStyle,
                  getDistinctPoints(segment.getValue())));
    }
    List<DataPoint> printedPoints =
        getDistinctPoints(
            ResultRows.filter(rows, row -> row.source().equals(FigureColumn.PRINTED)));
    if (!getDistinctPoints(computedRows).containsAll(printedPoints)) {
      chart.addNote("The print differs: see the rows of paper.csv.");
    }
    return chart
        .addSeries("printed", ChartSeries.Type.HOLLOW_MARKERS, SeriesStyle.REFERENCE, printedPoints)
        .build();
  }

  private static List<DataPoint> getDistinctPoints(List<FigureRow> rows) {
    return rows.stream().map(FigureRow::point).distinct().toList();
  }
}
