package org.rbsp.report.page;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.result.csv.TableSchema;

/** Formats rows as aligned columns. A row's last cell does not affect the column widths. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public static <R> TextTable of(TableSchema<R> schema, Collection<R> rows) {
    TextTable table = new TextTable();
    table.rows.add(schema.getHeaders());
    rows.forEach(row -> table.rows.add(schema.formatRow(row)));
    return table;
  }

  public void addRow(String... cells) {
    rows.add(List.of(cells));
  }

  public int size() {
    return rows.size();
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size() - 1; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length() + 2);
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      String line =
          IntStream.range(0, row.size())
              .mapToObj(i -> Strings.padEnd(row.get(i), widths[i], ' '))
              .collect(joining());
      text.append(line.stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
