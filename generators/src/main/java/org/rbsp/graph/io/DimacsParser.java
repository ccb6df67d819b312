package org.rbsp.graph.io;

import com.google.common.base.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;

/**
 * Parses DIMACS ({@code p edge n m}, then {@code e u v}; {@code p sp n m}, then {@code a u v
 * length}) and PACE ({@code p td n m}, then {@code u v}).
 */
final class DimacsParser extends LineParser {
  private static final List<String> PROBLEM_TYPES =
      List.of("edge", "edges", "col", "clq", "td", "tw", "vc", "ds", "cep", "tdp", "tww", "sp");

  private @Nullable EdgeListBuilder edges;
  private long declaredEdgeCount;
  private boolean hasArcs;

  /** Returns true if {@code head} starts a DIMACS file, valid or not. */
  static boolean hasSignature(List<String> head) {
    List<List<String>> rows =
        head.stream()
            .filter(line -> !isSkipped(line))
            .limit(20)
            .map(DimacsParser::tokenize)
            .toList();
    return rows.stream()
            .anyMatch(row ->
                row.size() > 2 && row.get(0).equals("p") && PROBLEM_TYPES.contains(row.get(1)))
        || (!rows.isEmpty()
            && String.join(" ", rows.get(0)).matches("p (?!hs )[a-z]{2,} \\d+ \\d+"))
        || (!rows.isEmpty()
            && rows.stream().allMatch(row -> String.join(" ", row).matches("e \\d+ \\d+")));
  }

  private static List<String> tokenize(String line) {
    return GraphLineReader.tokenize(Ascii.toLowerCase(GraphLineReader.stripTrailingComment(line)));
  }

  private static boolean isSkipped(String line) {
    return !GraphLineReader.hasData(line)
        || Ascii.toLowerCase(GraphLineReader.tokenize(line).get(0).charAt(0)) == 'c';
  }

  @Override
  public void accept(String line, long lineNumber) {
    List<String> tokens = GraphLineReader.tokenize(GraphLineReader.stripTrailingComment(line));
    if (tokens.isEmpty() || isSkipped(line)) {
      return;
    }
    String key = Ascii.toLowerCase(tokens.get(0));
    boolean isKeyed = key.equals("e") || (hasArcs && key.equals("a"));
    if (key.equals("p")) {
      readHeader(tokenize(line));
    } else if (edges == null) {
      // Other text above the header is a title.
      if (key.equals("e") || tokens.stream().allMatch(GraphLineReader::isNumber)) {
        throw new InputException("an edge precedes the header 'p edge VERTICES EDGES'");
      }
    } else if (isKeyed || GraphLineReader.isNumber(key)) {
      List<String> endpoints = tokens.subList(isKeyed ? 1 : 0, tokens.size());
      if (endpoints.size() == 3 && GraphLineReader.isNumber(endpoints.get(2))) {
        if (!hasArcs) {
          warn("the third number of an edge is read as its weight, and ignored");
        }
      } else if (endpoints.size() != 2) {
        throw new InputException(
            "an edge requires two vertices, got " + GraphLineReader.quote(line));
      }
      edges.add(endpoints.get(0), endpoints.get(1));
    } else if (key.equals("n") && tokens.size() == 3) {
      checkVertexWeight(tokens.get(2));
    } else if (!List.of("d", "v", "x").contains(key) || tokens.size() < 3) {
      // Lines d, v and x only record how a geometric graph was made.
      throw new InputException(
          "expected an edge such as 'e 1 2', got " + GraphLineReader.quote(line));
    }
  }

  private void readHeader(List<String> tokens) {
    if (edges != null) {
      throw new InputException("duplicate header; expected one graph per file");
    } else if (tokens.size() != 4 || !PROBLEM_TYPES.contains(tokens.get(1))) {
      throw new InputException(
          "the header must be 'p edge VERTICES EDGES' (or col, sp, td or tdp), got "
              + GraphLineReader.quote(String.join(" ", tokens)));
    }
    hasArcs = tokens.get(1).equals("sp");
    edges = new EdgeListBuilder(GraphLineReader.parseVertexCount(tokens.get(2)));
    declaredEdgeCount = GraphLineReader.parseCount("the number of edges", tokens.get(3));
  }

  @Override
  PackedGraph finish() {
    if (edges == null) {
      throw new InputException("the header 'p edge VERTICES EDGES' is missing");
    }
    int listedEdgeCount = edges.size();
    PackedGraph graph = edges.toGraph();
    checkDeclaredEdgeCount(declaredEdgeCount, listedEdgeCount, graph);
    return graph;
  }
}
