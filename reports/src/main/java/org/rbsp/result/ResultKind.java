package org.rbsp.result;

import java.util.List;
import java.util.Map;
import org.rbsp.report.page.Section;
import org.rbsp.result.csv.CsvTable;

/** The result files of one study type, and their reports. Any of the files may be missing. */
public interface ResultKind {
  /** Returns the names of the CSV files that a run writes. */
  List<String> getFileNames();

  List<Section> createSections(ResultFiles files);

  /** Formats the tables that are printed after a run if they fit the terminal. */
  List<String> formatSummaryTables(ResultFiles files);

  /** Formats a line that is always printed after a run; empty if there is none. */
  default String formatSummaryLine(ResultFiles files) {
    return "";
  }

  /** Matches the rows of two runs, and adds their differences to {@code diff}. */
  void compareRuns(RunDiffBuilder diff);

  /** Adds the data derived from all tasks' rows to {@code tables}, which is keyed by file name. */
  default void addDerivedData(Map<String, CsvTable> tables) {}

  /** Returns the keys for merging directories. Rows without a key are identified by their task. */
  default List<RowKey> getRowKeys() {
    return List.of();
  }

  /** Returns true if the conclusions depend on comparing the times of different tasks. */
  default boolean comparesTimes() {
    return false;
  }
}
