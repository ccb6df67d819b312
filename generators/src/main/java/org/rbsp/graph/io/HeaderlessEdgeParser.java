package org.rbsp.graph.io;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.rbsp.model.InputException;

/** Collects the rows of an edge list without a header: two vertices each, and optional weights. */
final class HeaderlessEdgeParser {
  private static final int MAX_COLUMNS = 4;

  final EdgeListBuilder edges = new EdgeListBuilder();

  private final Consumer<String> warnings;
  private final BitSet cellCounts = new BitSet();
  private int binaryRowCount;
  private int consecutiveIndexCount;
  private long previousIndex = -1;

  HeaderlessEdgeParser(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  static boolean isEdge(List<String> cells) {
    return cells.size() == 2
        || (cells.size() > 2
            && cells.size() <= MAX_COLUMNS
            && cells.stream().skip(2).allMatch(GraphLineReader::isNumber));
  }

  static InputException createInvalidEdgeError(String line) {
    return new InputException(
        "expected two vertices and an optional weight, got " + GraphLineReader.quote(line));
  }

  void add(List<String> cells, String line) {
    if (cells.size() < 2) {
      throw createInvalidEdgeError(line);
    } else if (!isEdge(cells)) {
      throw new InputException(
          "too many columns in %s; name the endpoint columns 'source' and 'target' in a header"
              .formatted(GraphLineReader.quote(line)));
    } else if (cells.size() > 2) {
      warnings.accept("columns after the second are read as weights, and ignored");
      if (GraphLineReader.isCount(cells.getFirst()) && GraphLineReader.isCount(cells.get(2))) {
        long index = Long.parseLong(cells.getFirst());
        consecutiveIndexCount += previousIndex >= 0 && index == previousIndex + 1 ? 1 : 0;
        previousIndex = index;
      }
    }
    cellCounts.set(cells.size());
    binaryRowCount +=
        GraphLineReader.isBit(cells.get(0)) && cells.stream().allMatch(GraphLineReader::isBit)
            ? 1
            : 0;
    edges.add(cells.get(0), cells.get(1));
  }

  /**
   * Returns true if the rows may be {@code index u v}: the first column is consecutive integers.
   */
  boolean mayHaveIndexColumn() {
    // The first row has no predecessor, and is added last.
    return edges.size() > 2 && consecutiveIndexCount >= edges.size() - 2;
  }

  /** Returns true if all rows so far have {@code cellCount} cells. */
  boolean hasUniformCellCount(int cellCount) {
    return !isRagged() && cellCounts.get(cellCount);
  }

  boolean isRagged() {
    return cellCounts.cardinality() > 1;
  }

  /** Returns true if all rows but at most one are binary, as in a matrix with one invalid cell. */
  boolean isBinaryMatrix() {
    return binaryRowCount >= 3 && binaryRowCount >= edges.size() - 1;
  }
}
