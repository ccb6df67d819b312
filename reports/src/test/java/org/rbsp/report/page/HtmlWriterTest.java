package org.rbsp.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;

class HtmlWriterTest {
  private static String renderHtml(List<Chart> charts, ReportTable table) throws IOException {
    StringWriter out = new StringWriter();
    HtmlWriter.writePage(
        new Page("", "", List.of(new Section("s", "", "", List.of(), charts, List.of(table)))),
        out);
    return out.toString();
  }

  private static ReportTable createTable(int rowCount, int cellWidth) {
    return ReportTable.ofSummary(
        "Rows",
        List.of("instance", "message"),
        IntStream.range(0, rowCount)
            .mapToObj(row ->
                List.of("x".repeat(cellWidth) + row + ".", row == 77_777 ? "it crashed" : ""))
            .toList());
  }

  @Test
  void retainsAllRowsOfSmallTable() throws IOException {
    assertThat(renderHtml(List.of(), createTable(2000, 1)))
        .contains("\"x0.\"", "\"x1999.\"")
        .doesNotContain("a sample of");
  }

  @Test
  void samplesLargeTableAndRetainsFailures() throws IOException {
    assertThat(renderHtml(List.of(), createTable(100_000, 20)))
        .contains("a sample of 2000 of the 100000", "it crashed")
        .hasSizeLessThan(1_500_000);
  }

  @Test
  void limitsPageToFiveMegabytes() throws IOException {
    List<DataPoint> points =
        IntStream.range(0, 300).mapToObj(x -> new DataPoint(x / 7.0, x % 13 / 3.0)).toList();
    Chart chart =
        Chart.builder("c")
            .addSeries("t", ChartSeries.Type.LINE, SeriesStyle.REFERENCE, points)
            .build();
    assertThat(renderHtml(Collections.nCopies(1000, chart), createTable(3000, 3000)))
        .contains("of 1000 charts are shown")
        .hasSizeLessThan(5_000_000);
  }
}
