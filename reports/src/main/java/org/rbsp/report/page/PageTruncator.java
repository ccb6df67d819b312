package org.rbsp.report.page;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.result.csv.ReportNumbers;

/**
 * Truncates a page's tables and charts, and notes each truncation. Statistics use all rows.
 *
 * @param maxRowCount the row limit per table; a tenth of it limits charts, series and detail lines
 * @param rankingCache for each table, its row indices in descending order of each measure
 */
record PageTruncator(
    int maxRowCount, IdentityHashMap<ReportTable, List<List<Integer>>> rankingCache) {
  /** The columns in which a higher value is worse. */
  private static final ImmutableList<String> METRIC_COLUMNS =
      ImmutableList.of("ratio", "ratio_to_best", "relative_gap", "seconds");

  Page truncatePage(Page page) {
    return new Page(
        page.title(),
        page.subtitle(),
        page.sections().stream().map(this::truncateSection).toList());
  }

  private int getMaxItemCount() {
    return Math.max(1, maxRowCount / 10);
  }

  private Section truncateSection(Section section) {
    return new Section(
        section.id(),
        section.title(),
        section.introduction()
            + formatTruncationNote(section.charts(), "charts", "the latex directory has all"),
        section.findings().stream().map(this::truncateFinding).toList(),
        section.charts().stream().limit(getMaxItemCount()).map(this::truncateChart).toList(),
        section.tables().stream().map(this::truncateTable).toList(),
        section.listing(),
        section.tablesFirst());
  }

  private String formatTruncationNote(List<?> items, String itemName, String fullDataLocation) {
    return items.size() > getMaxItemCount()
        ? " Only the first %s of %s %s are shown; %s."
            .formatted(getMaxItemCount(), items.size(), itemName, fullDataLocation)
        : "";
  }

  private ReportFinding truncateFinding(ReportFinding finding) {
    return new ReportFinding(
        finding.severity(),
        finding.value(),
        finding.description(),
        Stream.concat(
                finding.details().stream().limit(getMaxItemCount()),
                Stream.of(
                    formatTruncationNote(finding.details(), "lines", "the CSV files have all")
                        .strip()))
            .toList());
  }

  private Chart truncateChart(Chart chart) {
    List<ChartSeries> visibleSeries = chart.series().stream().limit(getMaxItemCount()).toList();
    boolean isDownsampled =
        visibleSeries.stream().anyMatch(series -> series.points().size() > maxRowCount);
    return new Chart(
        chart.title(),
        chart.note()
            + formatTruncationNote(chart.series(), "series", "the CSV files have all")
            + (isDownsampled ? " Long series are thinned, and keep their extremes." : ""),
        chart.x(),
        chart.y(),
        visibleSeries.stream()
            .map(series ->
                new ChartSeries(
                    series.name(),
                    series.type(),
                    series.seriesStyle(),
                    DataPoint.downsample(series.points(), maxRowCount)))
            .toList());
  }

  /** Samples rows, preferring those with a message, which indicate failures, and then the worst. */
  private ReportTable truncateTable(ReportTable table) {
    int rowCount = table.rows().size();
    if (rowCount <= maxRowCount) {
      return table;
    }
    int messageColumn = table.columns().indexOf("message");
    Set<Integer> retainedIndices = new TreeSet<>();
    IntStream.range(0, messageColumn < 0 ? 0 : rowCount)
        .filter(row -> !table.rows().get(row).get(messageColumn).isEmpty())
        .limit(maxRowCount / 2)
        .forEach(retainedIndices::add);
    boolean hasMessages = !retainedIndices.isEmpty();
    List<List<Integer>> rankings = rankingCache.computeIfAbsent(table, PageTruncator::rankRows);
    rankings.forEach(ranking -> retainedIndices.addAll(selectWorst(table, ranking)));
    boolean hasWorst = !rankings.isEmpty();
    // A fixed stride would sample only some algorithms, because their rows are interleaved.
    Random random = new Random(rowCount);
    while (retainedIndices.size() < maxRowCount) {
      retainedIndices.add(random.nextInt(rowCount));
    }
    return new ReportTable(
        table.title()
            + ": a sample of "
            + maxRowCount
            + " of the "
            + rowCount
            + (hasWorst ? ", with the worst" : "")
            + (hasMessages ? ", in which rows with a message are preferred" : ""),
        table.summary(),
        table.columns(),
        retainedIndices.stream().map(table.rows()::get).toList(),
        table.links().isEmpty()
            ? List.of()
            : retainedIndices.stream().map(table.links()::get).toList(),
        table.note());
  }

  private static List<List<Integer>> rankRows(ReportTable table) {
    List<List<Integer>> rankings = new ArrayList<>();
    for (String metric : Iterables.filter(METRIC_COLUMNS, table.columns()::contains)) {
      int column = table.columns().indexOf(metric);
      double[] values =
          table.rows().stream()
              .mapToDouble(row -> ReportNumbers.toDouble(row.get(column)))
              .toArray();
      rankings.add(
          IntStream.range(0, values.length)
              .filter(row -> !Double.isNaN(values[row]))
              .boxed()
              .sorted(Comparator.comparingDouble(row -> -values[row]))
              .toList());
    }
    return rankings;
  }

  /** Returns the first rows of a ranking, and the first of each algorithm. */
  private List<Integer> selectWorst(ReportTable table, List<Integer> ranking) {
    int algorithmColumn = table.columns().indexOf("algorithm");
    Set<String> seenAlgorithms = new HashSet<>();
    int maxWorstCount = Math.max(1, maxRowCount / 20);
    List<Integer> worstIndices = new ArrayList<>();
    for (int row : ranking) {
      boolean isFirst =
          algorithmColumn >= 0 && seenAlgorithms.add(table.rows().get(row).get(algorithmColumn));
      if (worstIndices.size() < maxWorstCount
          || (isFirst && worstIndices.size() < 2 * maxWorstCount)) {
        worstIndices.add(row);
      }
    }
    return worstIndices;
  }
}
