package org.rbsp.report.page;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;

/**
 * A table of text.
 *
 * @param summary true for an aggregate table, false for a list of individual observations
 * @param rows a cell for each column, optionally followed by a shell command that replays the row
 * @param links empty, or for each row a chart ID, a section ID or ""
 * @param note explanatory text, or ""
 */
public record ReportTable(
    String title,
    boolean summary,
    List<String> columns,
    List<List<String>> rows,
    List<String> links,
    String note) {
  public ReportTable(
      String title,
      boolean summary,
      List<String> columns,
      List<List<String>> rows,
      List<String> links) {
    this(title, summary, columns, rows, links, "");
  }

  public ReportTable(String title, boolean summary, List<String> columns, List<List<String>> rows) {
    this(title, summary, columns, rows, List.of());
  }

  public static ReportTable ofSummary(String title, List<String> columns, List<List<String>> rows) {
    return new ReportTable(title, true, columns, rows);
  }

  public static <R> ReportTable ofSummary(String title, TableSchema<R> schema, Collection<R> rows) {
    return ofSummary(title, schema.getHeaders(), rows.stream().map(schema::formatRow).toList());
  }

  public ReportTable withNote(String newNote) {
    return new ReportTable(title, summary, columns, rows, links, newNote);
  }

  /**
   * Lists the nonempty {@code requestedColumns} of {@code table}, with a replay command per row.
   */
  public static ReportTable ofObservations(
      String file,
      CsvTable table,
      List<String> requestedColumns,
      IntFunction<String> replayCommandLookup) {
    List<CsvRow> rows = table.rows();
    List<String> columns =
        requestedColumns.stream()
            .filter(name -> rows.stream().anyMatch(row -> !row.getOrDefault(name, "").isEmpty()))
            .toList();
    return new ReportTable(
        "All rows of " + file,
        false,
        columns,
        // A lazy view, because a page shows only a sample of a large table.
        Lists.transform(
            ContiguousSet.closedOpen(0, rows.size()).asList(),
            i ->
                Stream.concat(
                        columns.stream().map(name -> rows.get(i).getOrDefault(name, "")),
                        Stream.of(replayCommandLookup.apply(i)))
                    .toList()));
  }
}
