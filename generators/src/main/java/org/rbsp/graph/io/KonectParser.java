package org.rbsp.graph.io;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/**
 * Parses KONECT: {@code % sym}, {@code % asym} or {@code % bip} and the weight type, optionally
 * {@code % m n1 n2}, then {@code u v [weight [time]]}. Each side of a bipartite graph is numbered
 * from 1.
 */
final class KonectParser extends LineParser {
  private static final Pattern BANNER =
      Pattern.compile("(?i)\"?% *(sym|asym|bip)(?![\\w-])\\W*(\\w*).*");

  private final EdgeListBuilder edges = new EdgeListBuilder();
  private boolean isBipartite;
  private List<String> counts = List.of();
  private long maxLeftVertex;
  private long maxRightVertex;

  static boolean hasSignature(List<String> head) {
    return head.stream().limit(20).map(GraphLineReader::trim).anyMatch(BANNER.asMatchPredicate());
  }

  @Override
  public void accept(String line, long lineNumber) {
    List<String> tokens =
        GraphLineReader.tokenize(GraphLineReader.stripTrailingComment(line).replace('%', ' '));
    Matcher banner = BANNER.matcher(GraphLineReader.trim(line));
    if (edges.size() == 0 && banner.matches()) {
      if (OptionNames.areEquivalent(banner.group(2), "dynamic")) {
        throw new InputException(
            "a dynamic KONECT network adds and removes edges; list the edges of one snapshot");
      }
      isBipartite = OptionNames.areEquivalent(banner.group(1), "bip");
    } else if (!GraphLineReader.hasData(line)) {
      if (edges.size() == 0
          && tokens.size() == 3
          && tokens.stream().allMatch(GraphLineReader::isCount)) {
        counts = tokens;
      }
    } else if (!HeaderlessEdgeParser.isEdge(tokens)) {
      throw HeaderlessEdgeParser.createInvalidEdgeError(line);
    } else {
      maxLeftVertex = Math.max(maxLeftVertex, parseVertexNumber(tokens.get(0)));
      maxRightVertex = Math.max(maxRightVertex, parseVertexNumber(tokens.get(1)));
      edges.add(formatVertexName("left", tokens.get(0)), formatVertexName("right", tokens.get(1)));
    }
  }

  private static long parseVertexNumber(String vertex) {
    return GraphLineReader.isCount(vertex) ? Long.parseLong(vertex) : Long.MAX_VALUE;
  }

  private String formatVertexName(String side, Object vertex) {
    return (isBipartite ? side : "") + vertex;
  }

  @Override
  PackedGraph finish() {
    if (counts.isEmpty()) {
      if (edges.size() == 0) {
        throw new InputException("the file contains no edge");
      }
      return edges.toGraph();
    }
    int leftCount = GraphLineReader.parseVertexCount(counts.get(1));
    int rightCount = GraphLineReader.parseVertexCount(counts.get(2));
    boolean isInRange =
        isBipartite
            ? maxLeftVertex <= leftCount && maxRightVertex <= rightCount
            : Math.max(maxLeftVertex, maxRightVertex) <= Math.max(leftCount, rightCount);
    if (isInRange
        && Stream.of("left", "right")
            .noneMatch(side -> edges.containsVertex(formatVertexName(side, 0)))) {
      IntStream.rangeClosed(1, leftCount)
          .forEach(vertex -> edges.addVertex(formatVertexName("left", vertex)));
      IntStream.rangeClosed(1, rightCount)
          .forEach(vertex -> edges.addVertex(formatVertexName("right", vertex)));
    } else {
      assume("the vertex numbers do not match the header, so isolated vertices are omitted");
    }
    PackedGraph graph = edges.toGraph();
    checkDeclaredEdgeCount(Long.parseLong(counts.get(0)), edges.size(), graph);
    return graph;
  }
}
