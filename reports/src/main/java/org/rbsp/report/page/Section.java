package org.rbsp.report.page;

import java.util.List;
import java.util.Optional;
import org.rbsp.report.chart.Chart;

/**
 * A titled part of a page.
 *
 * @param id lower-case letters, for links and file names
 * @param findings displayed at the top of the page
 * @param listing preformatted text, or ""
 */
public record Section(
    String id,
    String title,
    String introduction,
    List<ReportFinding> findings,
    List<Chart> charts,
    List<ReportTable> tables,
    String listing,
    boolean tablesFirst) {
  public Section(
      String id,
      String title,
      String introduction,
      List<ReportFinding> findings,
      List<Chart> charts,
      List<ReportTable> tables) {
    this(id, title, introduction, findings, charts, tables, "", false);
  }

  public Section withTablesFirst() {
    return new Section(id, title, introduction, findings, charts, tables, listing, true);
  }

  /** Creates a section without findings, or returns empty if there is no chart and no table row. */
  public static Optional<Section> createIfNonempty(
      String id, String title, String introduction, List<Chart> charts, List<ReportTable> tables) {
    return charts.isEmpty() && tables.stream().allMatch(table -> table.rows().isEmpty())
        ? Optional.empty()
        : Optional.of(new Section(id, title, introduction, List.of(), charts, tables));
  }
}
