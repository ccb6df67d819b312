package org.rbsp.result.csv;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Rational;

/**
 * A row of a {@link CsvTable}, with typed access to its cells. A missing column reads as an empty
 * cell. The rows of a table share one column index to save memory.
 */
public final class CsvRow extends AbstractMap<String, String> {
  private final ImmutableMap<String, Integer> columnIndices;
  private final String[] cells;

  /** The values of {@code columnIndices} are 0, 1, ... in iteration order. */
  CsvRow(ImmutableMap<String, Integer> columnIndices, Map<String, String> cellsByColumn) {
    checkArgument(
        columnIndices.keySet().containsAll(cellsByColumn.keySet()),
        "row %s has a key that is not a column of the table",
        cellsByColumn);
    this.columnIndices = columnIndices;
    cells =
        columnIndices.keySet().stream()
            .map(column -> cellsByColumn.getOrDefault(column, ""))
            .toArray(String[]::new);
  }

  CsvRow(ImmutableMap<String, Integer> columnIndices, String[] cells) {
    this.columnIndices = columnIndices;
    this.cells = cells;
  }

  public static CsvRow of(Map<String, String> cellsByColumn) {
    return new CsvTable(List.copyOf(cellsByColumn.keySet()), List.of(cellsByColumn))
        .rows()
        .getFirst();
  }

  /** Returns {@code row} itself if it already has exactly these columns, in this order. */
  static CsvRow alignColumns(ImmutableMap<String, Integer> columnIndices, Map<String, String> row) {
    return row instanceof CsvRow aligned && aligned.columnIndices.equals(columnIndices)
        ? aligned
        : new CsvRow(columnIndices, row);
  }

  public String getText(CsvColumn column) {
    return column.getCell(this);
  }

  /** Returns empty unless the cell is a decimal or a fraction. */
  public Optional<Rational> getRational(CsvColumn column) {
    return ReportNumbers.parseRational(getText(column));
  }

  public Optional<BigDecimal> getDecimal(CsvColumn column) {
    return getRational(column).map(number -> number.toBigDecimal(MathContext.DECIMAL128));
  }

  public OptionalDouble getDouble(CsvColumn column) {
    return getRational(column).stream().mapToDouble(Rational::doubleValue).findAny();
  }

  /** Also accepts exponent notation, which spreadsheets use for large integers. */
  public OptionalLong getLong(CsvColumn column) {
    return getDecimal(column).stream().mapToLong(BigDecimal::longValue).findAny();
  }

  public boolean isTrue(CsvColumn column) {
    return Boolean.parseBoolean(getText(column));
  }

  @Override
  public @Nullable String get(@Nullable Object column) {
    Integer index = columnIndices.get(column);
    return index == null ? null : cells[index];
  }

  @Override
  public boolean containsKey(@Nullable Object column) {
    return columnIndices.containsKey(column);
  }

  @Override
  public Set<Map.Entry<String, String>> entrySet() {
    return Collections.unmodifiableSet(
        Maps.transformValues(columnIndices, index -> cells[index]).entrySet());
  }
}
