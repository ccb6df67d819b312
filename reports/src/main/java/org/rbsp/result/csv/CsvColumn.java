package org.rbsp.result.csv;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A column of a result file. The constants of an implementing enum define the file's header. */
public interface CsvColumn {
  String name();

  static CsvColumn fromHeader(String header) {
    return () -> header;
  }

  default String getHeader() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns this column's cell in {@code row}, or an empty string if the column is missing. */
  default String getCell(Map<String, String> row) {
    return row.getOrDefault(getHeader(), "");
  }

  /** Creates a table with all {@code columns} and the format version; missing cells are empty. */
  static <C extends Enum<C> & CsvColumn> CsvTable createTable(
      Class<C> columns, List<Map<C, String>> rows) {
    return TableSchema.<Map<C, String>, C>of(columns, (row, column) -> row.getOrDefault(column, ""))
        .toCsvTable(rows);
  }
}
