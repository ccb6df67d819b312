package org.rbsp.io;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.regex.Pattern;

/** The trimmed cells of a table row, and the number of the line on which the row ends. */
public record TextRow(long lineNumber, List<String> cells) {
  /** The error hint for rows that may start with a row name that has no header cell. */
  public static final String ROW_NAMES_HINT =
      "if the rows start with R's row names, write the table with col.names = NA or row.names ="
          + " FALSE";

  private static final Pattern TOTAL_LABEL =
      Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average|summe|gesamt):?");

  /** Returns true if {@code cell} is the label of a summary row, such as Total or Mean. */
  public static boolean isTotalLabel(String cell) {
    return TOTAL_LABEL.matcher(cell).matches();
  }

  /** Returns the cell in {@code column}, or an empty string if the index is out of range. */
  public String get(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  public boolean isEmpty() {
    return Iterables.all(cells, String::isEmpty);
  }
}
