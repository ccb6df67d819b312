package org.rbsp.graph.io;

import com.google.common.base.Strings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.rbsp.model.InputException;

/** Parses METIS: {@code n m [fmt [ncon]]}, then a possibly empty line of neighbours per vertex. */
final class MetisParser extends LineParser {
  /** A nonempty line. Its {@code position} includes the preceding empty lines. */
  private record Row(long position, long line, IntList neighbours) {}

  private final List<Row> rows = new ArrayList<>();
  private boolean hasHeader;
  private boolean isFinished;
  private int vertexCount;
  private long declaredEdgeCount;
  private long numbersBeforeNeighbours;
  private int firstWeightIndex;
  private boolean hasEdgeWeights;
  private long lineCount;
  private long entryCount;
  private int firstVertexNumber = 1;

  @Override
  boolean hasMatchedPrefix() {
    return hasHeader;
  }

  /** Returns true if each declared vertex has a line, valid or not. */
  boolean hasAllRows() {
    return isFinished && rows.size() == vertexCount;
  }

  private static boolean isHeader(List<String> tokens) {
    return tokens.size() >= 2
        && tokens.size() <= 4
        && tokens.stream().allMatch(GraphLineReader::isCount)
        && (tokens.size() == 2 || tokens.get(2).matches("[01]{1,3}"));
  }

  @Override
  public void accept(String line, long lineNumber) {
    if (GraphLineReader.isComment(line)) {
      return;
    }
    List<String> tokens = GraphLineReader.tokenize(GraphLineReader.stripTrailingComment(line));
    if (hasHeader) {
      if (!tokens.isEmpty()) {
        rows.add(new Row(lineCount, lineNumber, parseNeighbours(tokens)));
      }
      lineCount++;
    } else if (!tokens.isEmpty()) {
      readHeader(tokens, line);
    }
  }

  private void readHeader(List<String> tokens, String line) {
    if (!isHeader(tokens)) {
      throw new InputException(
          "expected 'VERTICES EDGES [FMT [NCON]]', got " + GraphLineReader.quote(line));
    }
    hasHeader = true;
    vertexCount = GraphLineReader.parseVertexCount(tokens.get(0));
    declaredEdgeCount = Long.parseLong(tokens.get(1));
    String format = Strings.padStart(tokens.size() > 2 ? tokens.get(2) : "", 3, '0');
    firstWeightIndex = format.charAt(0) == '1' ? 1 : 0;
    numbersBeforeNeighbours = firstWeightIndex;
    if (format.charAt(1) == '1') {
      numbersBeforeNeighbours += tokens.size() > 3 ? Math.max(1, Long.parseLong(tokens.get(3))) : 1;
    }
    hasEdgeWeights = format.charAt(2) == '1';
  }

  private IntList parseNeighbours(List<String> tokens) {
    long remainingCount = tokens.size() - numbersBeforeNeighbours;
    if (rows.size() == vertexCount) {
      throw new InputException(
          "the number of adjacency lines exceeds the " + vertexCount + " vertices in the header");
    } else if (remainingCount < 0 || (hasEdgeWeights && remainingCount % 2 == 1)) {
      throw new InputException("a weight that the header declares is missing");
    }
    tokens
        .subList(firstWeightIndex, (int) numbersBeforeNeighbours)
        .forEach(this::checkVertexWeight);
    IntList neighbours = new IntArrayList((int) remainingCount);
    for (int i = (int) numbersBeforeNeighbours; i < tokens.size(); i += hasEdgeWeights ? 2 : 1) {
      long neighbour = GraphLineReader.parseCount("a neighbour", tokens.get(i));
      if (neighbour > vertexCount) {
        throw new InputException(
            "vertex %s is out of range: the header declares %s vertices"
                .formatted(neighbour, vertexCount));
      }
      firstVertexNumber = neighbour == 0 ? 0 : firstVertexNumber;
      neighbours.add((int) neighbour);
    }
    entryCount += neighbours.size();
    PackedGraph.checkEdgeCount(entryCount / 2);
    neighbours.sort(null);
    return neighbours;
  }

  @Override
  PackedGraph finish() {
    if (!hasHeader) {
      throw new InputException("the header 'VERTICES EDGES' is missing");
    }
    isFinished = true;
    Row[] rowOfVertex = new Row[vertexCount];
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      // Empty lines are ignored if every vertex has a nonempty line.
      long vertex = rows.size() == vertexCount ? i : row.position();
      if (vertex >= vertexCount) {
        throw createRowError(
            row,
            "the number of lines exceeds the "
                + vertexCount
                + " vertices; an empty line counts as a vertex");
      }
      rowOfVertex[(int) vertex] = row;
    }
    // The list is presized, because growing it would need twice the memory.
    LongArrayList edges = new LongArrayList((int) (entryCount + vertexCount) / 2);
    long listedEdgeCount = 0;
    for (int u = 0; u < vertexCount; u++) {
      Row row = rowOfVertex[u];
      for (int i = 0; row != null && i < row.neighbours().size(); i++) {
        int v = row.neighbours().getInt(i) - firstVertexNumber;
        if (v == vertexCount) {
          throw createRowError(
              row,
              "vertices 0 and %1$s both occur, but the header declares only %1$s".formatted(v));
        } else if (rowOfVertex[v] == null
            || Collections.binarySearch(rowOfVertex[v].neighbours(), u + firstVertexNumber) < 0) {
          throw createRowError(
              row,
              "vertex %1$s lists %2$s, but %2$s does not list %1$s"
                  .formatted(u + firstVertexNumber, v + firstVertexNumber));
        } else if (u <= v) {
          PackedGraph.addEdge(edges, u, v);
          listedEdgeCount++;
        }
      }
    }
    PackedGraph graph =
        PackedGraph.of(PackedGraph.createNumberedNames(firstVertexNumber, vertexCount), edges);
    // Editors remove trailing empty lines; only the edge count distinguishes that from truncation.
    if ((lineCount < vertexCount || listedEdgeCount == 0)
        && declaredEdgeCount != graph.getEdgeCount()) {
      throw new InputException(
          "the header declares %s vertices and %s edges, but the file ends after %s and %s"
              .formatted(vertexCount, declaredEdgeCount, lineCount, listedEdgeCount));
    }
    checkDeclaredEdgeCount(declaredEdgeCount, listedEdgeCount, graph);
    return graph;
  }

  private static InputException createRowError(Row row, String cause) {
    return new InputException(cause).at("line " + row.line());
  }
}
