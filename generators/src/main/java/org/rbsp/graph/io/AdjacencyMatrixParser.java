package org.rbsp.graph.io;

import com.google.common.collect.Range;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rbsp.graph.io.LineParser.DetectionConfidence;
import org.rbsp.model.InputException;

/**
 * Parses a square matrix in which each nonzero entry is an edge. It may have row and column names,
 * or a first line with its size.
 */
final class AdjacencyMatrixParser extends LineParser {
  // A numeric table with fewer columns may be a weighted edge list.
  private static final int MIN_UNAMBIGUOUS_SIZE = 5;

  private final boolean isFormatKnown;
  private final EdgeListTokenizer tokenizer;
  private final Map<String, Integer> columnIndices = new HashMap<>();
  private final LongArrayList entries = new LongArrayList();
  private final BitSet seenRows = new BitSet();
  private List<String> names = List.of();
  private long headerLine;
  private boolean hasRowNames;
  private boolean rowNamesMatch = true;
  private int size;
  private boolean isBinary = true;
  // The hash sum of the entries above the diagonal minus those below it; 0 for a symmetric matrix.
  private long asymmetry;

  AdjacencyMatrixParser(List<String> head, boolean isFormatKnown) {
    this.isFormatKnown = isFormatKnown;
    tokenizer = EdgeListTokenizer.ofLists(head);
    int[] firstRowIndices =
        IntStream.range(0, head.size())
            .filter(i -> EdgeListTokenizer.isRow(head.get(i)))
            .limit(2)
            .toArray();
    if (firstRowIndices.length > 0) {
      List<String> firstRow = tokenizer.tokenize(head.get(firstRowIndices[0]));
      findLayout(
          firstRow,
          firstRowIndices.length > 1 ? tokenizer.tokenize(head.get(firstRowIndices[1])) : firstRow,
          firstRowIndices[0] + 1L);
    }
  }

  private void findLayout(List<String> firstRow, List<String> secondRow, long line) {
    boolean hasNames = firstRow.stream().anyMatch(cell -> !GraphLineReader.isNumber(cell));
    boolean isSize =
        firstRow.size() <= 2
            && secondRow.size() > firstRow.size()
            && firstRow.stream().allMatch(Integer.toString(secondRow.size())::equals);
    if (isSize) {
      headerLine = line;
      size = secondRow.size();
    } else if (hasNames
        || secondRow.size() == firstRow.size() + 1
        || isNumericHeader(firstRow, secondRow)) {
      headerLine = line;
      // The header cell of the row name column is empty, a word, or absent.
      boolean hasCorner =
          firstRow.size() > 1
              && !secondRow.isEmpty()
              && secondRow.size() <= firstRow.size()
              && hasNames
              && (firstRow.get(0).isEmpty()
                  || (!GraphLineReader.isNumber(firstRow.get(0))
                      && firstRow.subList(1, firstRow.size()).contains(secondRow.get(0))));
      names = hasCorner ? firstRow.subList(1, firstRow.size()) : firstRow;
      hasRowNames = hasCorner || secondRow.size() == firstRow.size() + 1;
      size = names.size();
      names.forEach(name -> columnIndices.putIfAbsent(name, columnIndices.size()));
    } else {
      size = firstRow.size();
    }
  }

  /**
   * Returns true if {@code firstRow} is 0, 1, 2, ... as in pandas, or is distinct numbers above a
   * binary row.
   */
  private static boolean isNumericHeader(List<String> firstRow, List<String> secondRow) {
    return firstRow.size() > 2
        && (firstRow.equals(PackedGraph.createNumberedNames(0, firstRow.size()))
            || (Set.copyOf(firstRow).size() == firstRow.size()
                && secondRow.stream().allMatch(GraphLineReader::isBit)));
  }

  @Override
  public void accept(String line, long lineNumber) {
    if (!GraphLineReader.hasData(line) || lineNumber == headerLine) {
      return;
    }
    PackedGraph.checkVertexCount(size);
    List<String> cells = tokenizer.tokenize(line);
    int row = seenRows.cardinality();
    if (hasRowNames && !cells.isEmpty()) {
      // R and pandas number rows that have no names.
      boolean isNumbered =
          size > 2
              && GraphLineReader.isCount(cells.get(0))
              && Range.closed(0L, 1L).contains(Long.parseLong(cells.get(0)) - row);
      rowNamesMatch &= columnIndices.containsKey(cells.get(0));
      row = columnIndices.getOrDefault(cells.get(0), isNumbered ? row : size);
      cells = cells.subList(1, cells.size());
    }
    // A spreadsheet may omit zeros, which is unambiguous if the rows have names.
    if (row >= size
        || seenRows.get(row)
        || cells.size() > size
        || (cells.size() < size && !(hasRowNames && tokenizer.canRepresentEmptyCells(line)))) {
      throw new InputException(
          "expected a new row of a square matrix with %s columns, got %s"
              .formatted(size, GraphLineReader.quote(line)));
    }
    seenRows.set(row);
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      if (!cell.isEmpty() && !cell.equals("0") && GraphLineReader.parseNumber(cell).signum() != 0) {
        PackedGraph.checkEdgeCount(entries.size() + 1L);
        long edge = PackedGraph.pack(Math.min(row, column), Math.max(row, column));
        entries.add(edge);
        isBinary &= GraphLineReader.isBit(cell);
        asymmetry +=
            Integer.signum(column - row)
                * HashCommon.murmurHash3(31 * HashCommon.murmurHash3(edge) + cell.hashCode());
      }
    }
  }

  @Override
  boolean hasMatchedPrefix() {
    return !seenRows.isEmpty()
        && size > 2
        && (hasRowNames || isBinary || size >= MIN_UNAMBIGUOUS_SIZE);
  }

  @Override
  PackedGraph finish() {
    if (size == 0 || seenRows.cardinality() < size) {
      throw new InputException(
          "the matrix has " + size + " columns, but " + seenRows.cardinality() + " rows");
    } else if (columnIndices.size() < names.size() || columnIndices.containsKey("")) {
      throw new InputException("the column names must be unique and nonempty");
    }
    int entryCount = entries.size();
    PackedGraph graph =
        PackedGraph.of(
            names.isEmpty() ? PackedGraph.createNumberedNames(1, size) : List.copyOf(names),
            entries);
    boolean isWeighted = size > 2 && (graph.countLoops() == 0 || asymmetry == 0);
    // The rows 0 1 and 1 0 are the same graph as an edge list.
    boolean isOneEdge =
        size == 2 && headerLine == 0 && entryCount == 2 && graph.getEdgeCount() == 1;
    boolean isPlausibleMatrix = isBinary || isWeighted || (hasRowNames && graph.countLoops() == 0);
    if (!isFormatKnown && (size == 1 || isOneEdge || !isPlausibleMatrix)) {
      throw new InputException("the entries cannot be identified as an adjacency matrix");
    }
    if (!isFormatKnown
        && !isBinary
        && size > 2
        && entryCount - graph.countLoops() == (long) size * (size - 1)) {
      throw new InputException(
          "no entry off the diagonal is 0, so every pair would be an edge; write 0 for no edge");
    }
    checkDiagonal(graph);
    return graph;
  }

  @Override
  DetectionConfidence getConfidence() {
    return (hasRowNames && rowNamesMatch) || size >= MIN_UNAMBIGUOUS_SIZE || (isBinary && size > 2)
        ? DetectionConfidence.CERTAIN
        : DetectionConfidence.HIGH;
  }
}
