package org.rbsp.statistics.importer;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.TextRow;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.LenientCsvTable;

/**
 * A measurement file as a table, with the column roles that its format defines.
 *
 * @param measure the default measure column; null for a plain table
 * @param parameters the columns that may hold the size
 * @param labels the label columns in addition to the default ones
 * @param per the column that counts the calls of which {@code measure} is the total
 */
record MeasuredTable(
    String format,
    LenientCsvTable table,
    @Nullable String measure,
    List<String> parameters,
    List<String> labels,
    @Nullable String per) {
  /**
   * The delimiter of a table converted from JSON, whose rows have entry numbers as line numbers.
   */
  static final char JSON_DELIMITER = '{';

  /** Returns the column names that match {@code pattern} after normalization. */
  static List<String> findColumnNames(TextRow header, String pattern) {
    return header.cells().stream()
        .filter(name -> OptionNames.normalize(name).matches(pattern))
        .toList();
  }

  static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
