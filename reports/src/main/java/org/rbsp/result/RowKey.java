package org.rbsp.result;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;

/**
 * The key of a file's rows, and the values that must be equal in all rows with the same key.
 *
 * @param isUnique whether a table may have only one row with each key
 */
public record RowKey(
    String file,
    Function<CsvRow, List<String>> keyExtractor,
    Function<CsvRow, Map<String, String>> valueExtractor,
    boolean isUnique) {
  public static RowKey createUnique(
      String file, List<CsvColumn> keyColumns, List<CsvColumn> valueColumns) {
    return new RowKey(
        file,
        row -> keyColumns.stream().map(row::getText).toList(),
        selectCells(valueColumns),
        true);
  }

  public static Function<CsvRow, Map<String, String>> selectCells(List<CsvColumn> columns) {
    return row -> columns.stream().collect(Collectors.toMap(CsvColumn::getHeader, row::getText));
  }
}
