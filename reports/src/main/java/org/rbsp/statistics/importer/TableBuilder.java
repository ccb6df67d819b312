package org.rbsp.statistics.importer;

import com.google.common.collect.ImmutableMultiset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rbsp.io.TextRow;
import org.rbsp.model.InputException;
import org.rbsp.result.csv.LenientCsvTable;
import tools.jackson.databind.JsonNode;

/** Builds a table row by row. A column is created when it first receives a cell. */
final class TableBuilder {
  /** Bounds the memory per row; no tool writes nearly as many columns. */
  private static final int MAX_COLUMNS = 500;

  private final Map<String, Integer> columnIndices = new LinkedHashMap<>();
  private final List<TextRow> rows = new ArrayList<>();

  /** Starts the row for the line or JSON entry with {@code lineNumber}. */
  void startRow(long lineNumber) {
    rows.add(new TextRow(lineNumber, new ArrayList<>()));
  }

  /** Sets the cell of the current row in {@code column}. */
  void put(String column, String cell) {
    int index = columnIndices.computeIfAbsent(column, _ -> columnIndices.size());
    if (index >= MAX_COLUMNS) {
      throw new InputException(
          "the number of parameters and counters exceeds the limit of " + MAX_COLUMNS);
    }
    padRow(rows.getLast());
    rows.getLast().cells().set(index, cell);
  }

  void putJson(String column, JsonNode value) {
    put(column, value.asString(""));
  }

  LenientCsvTable build(char delimiter) {
    rows.forEach(this::padRow);
    return new LenientCsvTable(
        delimiter,
        new TextRow(1, List.copyOf(columnIndices.keySet())),
        rows,
        ImmutableMultiset.of());
  }

  private void padRow(TextRow row) {
    while (row.cells().size() < columnIndices.size()) {
      row.cells().add("");
    }
  }
}
