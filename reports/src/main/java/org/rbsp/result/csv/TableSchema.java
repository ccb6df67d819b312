package org.rbsp.result.csv;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Maps;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The columns of a table of typed rows: for each, its header and the function that extracts its
 * value. {@link CellFormat#format} converts the values to text.
 */
public final class TableSchema<R> {
  private record Column<R>(String header, Function<R, ?> extractor) {
    String formatCell(R row) {
      return CellFormat.format(extractor.apply(row));
    }
  }

  private final List<Column<R>> columns = new ArrayList<>();

  /** Creates a schema with one column for each constant of {@code columnType}. */
  public static <R, C extends Enum<C> & CsvColumn> TableSchema<R> of(
      Class<C> columnType, BiFunction<R, C, ?> extractor) {
    TableSchema<R> schema = new TableSchema<>();
    for (C column : columnType.getEnumConstants()) {
      schema.add(column.getHeader(), row -> extractor.apply(row, column));
    }
    return schema;
  }

  @CanIgnoreReturnValue
  public TableSchema<R> add(String header, Function<R, ?> extractor) {
    columns.add(new Column<>(header, extractor));
    return this;
  }

  /** Removes the columns whose cell is empty in all of {@code rows}. */
  public void removeEmptyColumns(Collection<R> rows) {
    columns.removeIf(column -> rows.stream().map(column::formatCell).allMatch(String::isEmpty));
  }

  public List<String> getHeaders() {
    return columns.stream().map(Column::header).toList();
  }

  public List<String> formatRow(R row) {
    return columns.stream().map(column -> column.formatCell(row)).toList();
  }

  /** Returns the content of a result file, whose last column is the format version. */
  public CsvTable toCsvTable(Collection<R> rows) {
    return toCsvTable(rows, FormatVersion.CURRENT);
  }

  public CsvTable toCsvTable(Collection<R> rows, String version) {
    List<String> headers = new ArrayList<>(getHeaders());
    headers.add(FormatVersion.COLUMN);
    ImmutableMap<String, Integer> indices = Maps.toMap(headers, headers::indexOf);
    // Most cells of a large table repeat.
    Interner<String> interner = Interners.newStrongInterner();
    return new CsvTable(
        headers,
        rows.stream()
            .map(row -> Stream.concat(formatRow(row).stream(), Stream.of(version)))
            .map(cells -> new CsvRow(indices, cells.map(interner::intern).toArray(String[]::new)))
            .toList());
  }
}
