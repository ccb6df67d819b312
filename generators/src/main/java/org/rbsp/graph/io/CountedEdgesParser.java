package org.rbsp.graph.io;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.stream.Stream;
import org.rbsp.graph.io.LineParser.DetectionConfidence;
import org.rbsp.model.InputException;

/**
 * Parses an edge list that follows a line {@code n m}, {@code n n m} or {@code n}, or the two lines
 * {@code n} and {@code m}.
 */
final class CountedEdgesParser extends LineParser {
  private static final String MISSING_COUNTS_MESSAGE =
      "expected the counts 'VERTICES EDGES' before the edges";

  private final boolean isFormatKnown;
  private final EdgeListTokenizer tokenizer;
  private final HeaderlessEdgeParser rows = new HeaderlessEdgeParser(this::warn);
  private final EdgeListBuilder edges = rows.edges;
  private List<String> counts = List.of();
  private int countLines;
  private long declaredVertexCount;
  private long declaredEdgeCount;

  CountedEdgesParser(List<String> head, boolean isFormatKnown) {
    this.isFormatKnown = isFormatKnown;
    tokenizer = EdgeListTokenizer.ofEdges(head);
  }

  @Override
  public void accept(String line, long lineNumber) {
    if (!GraphLineReader.hasData(line)) {
      return;
    }
    List<String> cells = EdgeListTokenizer.removeEmptyCells(tokenizer.tokenize(line));
    if (counts.isEmpty() || (counts.size() == 1 && cells.size() == 1 && edges.size() == 0)) {
      countLines++;
      readCounts(Stream.concat(counts.stream(), cells.stream()).toList());
      return;
    }
    rows.add(cells, line);
    if (edges.getVertexCount() > declaredVertexCount) {
      throw new InputException(
          "the number of vertices exceeds the "
              + declaredVertexCount
              + " that the first line declares");
    }
  }

  private void readCounts(List<String> cells) {
    if (!(cells.size() == 1
            || cells.size() == 2
            || (cells.size() == 3 && cells.get(0).equals(cells.get(1))))
        || !cells.stream().allMatch(GraphLineReader::isCount)) {
      throw new InputException(MISSING_COUNTS_MESSAGE);
    }
    counts = cells;
    declaredVertexCount = Long.parseLong(cells.get(0));
    declaredEdgeCount = Long.parseLong(Iterables.getLast(cells));
  }

  private boolean matchesEdgeCount() {
    return counts.size() == 1 ? rows.hasUniformCellCount(2) : declaredEdgeCount == edges.size();
  }

  private boolean areVerticesInRange() {
    return edges.isNumbered() && edges.getMaxVertexNumber() <= declaredVertexCount;
  }

  /** Returns true if m is too large to be the number of one of n vertices. */
  private boolean isEdgeCountOutOfVertexRange() {
    return declaredEdgeCount > declaredVertexCount + 1;
  }

  /**
   * Returns true if the first line differs from the others in its column count, or in being
   * numeric.
   */
  private boolean isFirstLineDistinct() {
    return countLines > 1
        || (!rows.isRagged() && !rows.hasUniformCellCount(counts.size()))
        || (!edges.isNumbered() && !edges.isMixed());
  }

  boolean hasUnambiguousCounts() {
    return matchesEdgeCount()
        ? isFirstLineDistinct() || (areVerticesInRange() && isEdgeCountOutOfVertexRange())
        : isFirstLineDistinct()
            && (isEdgeCountOutOfVertexRange() || edges.getVertexCount() == declaredVertexCount);
  }

  private boolean mayBeCounts() {
    if (edges.size() == 0
        || edges.isMixed()
        || (counts.size() == 1 && !(rows.hasUniformCellCount(2) && areVerticesInRange()))) {
      return false;
    } else if (matchesEdgeCount() || hasUnambiguousCounts()) {
      return true;
    } else if (!areVerticesInRange()) {
      return edges.getVertexCount() == declaredVertexCount
          && counts.stream().noneMatch(edges::containsVertex);
    }
    return isEdgeCountOutOfVertexRange();
  }

  @Override
  PackedGraph finish() {
    if (counts.isEmpty() || !(isFormatKnown || mayBeCounts())) {
      throw new InputException(MISSING_COUNTS_MESSAGE);
    }
    if (!isFormatKnown
        && declaredVertexCount > PackedGraph.MAX_VERTICES
        && !hasUnambiguousCounts()) {
      // The vertex count exceeds the limit. This result ties with the edge list and is never
      // selected.
      return edges.toGraph();
    }
    PackedGraph graph = edges.toGraph(GraphLineReader.parseVertexCount(counts.get(0)));
    if (counts.size() > 1) {
      checkDeclaredEdgeCount(declaredEdgeCount, edges.size(), graph);
    }
    return graph;
  }

  @Override
  DetectionConfidence getConfidence() {
    return matchesEdgeCount() && (areVerticesInRange() || hasUnambiguousCounts())
        ? DetectionConfidence.HIGH
        : DetectionConfidence.LOW;
  }
}
