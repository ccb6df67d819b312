package org.rbsp.graph.io;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableSortedSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rbsp.graph.io.LineParser.DetectionConfidence;
import org.rbsp.model.InputException;

/**
 * Parses lines of a vertex and its neighbours, as NetworkX writes them, or with a colon or arrow.
 */
final class AdjacencyListParser extends LineParser {
  private static final Pattern ARROW =
      Pattern.compile("\\s*+([^\\s:\"]{1,200})\\s*+(?::|->)(\\s.*)?");

  private static final CharMatcher BRACKETS_AND_QUOTES = CharMatcher.anyOf("[]{}'\"");

  private final boolean isFormatKnown;
  private final boolean hasNetworkXHeader;
  private final boolean hasArrows;
  private final boolean hasCommas;
  private final EdgeListTokenizer tokenizer;
  private final Splitter neighbourSplitter;
  private final EdgeListBuilder edges = new EdgeListBuilder();
  private final Set<String> sourceVertices = new HashSet<>();
  private final Set<String> commentedSources = new HashSet<>();
  private long previousSource = -1;
  private boolean isAscending = true;
  private boolean isAscendingAfterFirstRow = true;
  private boolean hasDegreeColumn = true;
  private boolean hasDuplicates;
  private long firstCount = -1;
  private int minCellCount = Integer.MAX_VALUE;
  private int maxCellCount;
  private int rowCount;
  private boolean isSymmetric;

  AdjacencyListParser(List<String> head, boolean isFormatKnown) {
    this.isFormatKnown = isFormatKnown;
    hasNetworkXHeader = isByNetworkX(head);
    List<String> sample = head.stream().filter(GraphLineReader::hasData).limit(50).toList();
    hasArrows = sample.stream().allMatch(ARROW.asMatchPredicate());
    hasCommas = sample.stream().anyMatch(row -> row.contains(","));
    tokenizer = EdgeListTokenizer.ofLists(sample);
    neighbourSplitter =
        Splitter.onPattern(hasCommas ? "[,;]" : "[\\s,;]").trimResults().omitEmptyStrings();
  }

  /**
   * Returns true if {@code head} has the timestamp that NetworkX writes only in adjacency lists.
   */
  static boolean isByNetworkX(List<String> head) {
    return head.stream().limit(3).anyMatch(line -> line.matches("# GMT \\w{3} \\w{3} [\\d :]+"));
  }

  @Override
  public void accept(String line, long lineNumber) {
    if (!GraphLineReader.hasData(line)) {
      if (AmbiguousCommentLines.mayStartWithVertexName(line)
          && commentedSources.size() < PackedGraph.MAX_VERTICES) {
        commentedSources.add(GraphLineReader.tokenize(line).get(0));
      }
      return;
    }
    List<String> cells = splitLine(line);
    if (cells.isEmpty()) {
      return;
    }
    String vertex = cells.get(0);
    List<String> neighbours = cells.subList(1, cells.size());
    hasDegreeColumn &=
        !neighbours.isEmpty() && neighbours.get(0).equals(Integer.toString(neighbours.size() - 1));
    if (sourceVertices.isEmpty() && cells.size() <= 2 && GraphLineReader.isCount(vertex)) {
      firstCount = Long.parseLong(vertex);
    }
    if (!sourceVertices.add(vertex)) {
      if (!isFormatIndicated() && !hasArrows) {
        throw new InputException("vertex " + GraphLineReader.quote(vertex) + " has two lines");
      }
      hasDuplicates = true;
    }
    hasDuplicates |= Set.copyOf(neighbours).size() < neighbours.size();
    edges.addVertex(vertex);
    neighbours.forEach(neighbour -> edges.add(vertex, neighbour));
    long sourceNumber = GraphLineReader.isCount(vertex) ? Long.parseLong(vertex) : -1;
    isAscending &= sourceNumber > previousSource;
    isAscendingAfterFirstRow &= rowCount < 2 || sourceNumber > previousSource;
    rowCount++;
    previousSource = sourceNumber;
    minCellCount = Math.min(minCellCount, cells.size());
    maxCellCount = Math.max(maxCellCount, cells.size());
  }

  private List<String> splitLine(String line) {
    Matcher arrow = ARROW.matcher(line);
    if (!hasArrows || !arrow.matches()) {
      return EdgeListTokenizer.removeEmptyCells(tokenizer.tokenize(line));
    }
    String neighbours =
        BRACKETS_AND_QUOTES.removeFrom(Strings.nullToEmpty(arrow.group(2)).replace("->", ","));
    return Stream.concat(
            Stream.of(arrow.group(1).replace("'", "")), neighbourSplitter.splitToStream(neighbours))
        .toList();
  }

  private boolean isFormatIndicated() {
    return isFormatKnown || hasNetworkXHeader;
  }

  @Override
  PackedGraph finish() {
    if (sourceVertices.isEmpty()
        || (!isFormatIndicated() && (edges.size() == 0 || edges.isMixed()))) {
      throw new InputException("the file lists no neighbours, or mixes names and numbers");
    } else if (maxCellCount == 2 && minCellCount == 2 && !isFormatIndicated() && !hasArrows) {
      throw new InputException("each line has two vertices, as in an edge list");
    } else if (!hasNetworkXHeader
        && firstCount > 1
        && firstCount == rowCount - 1
        && isAscendingAfterFirstRow) {
      throw new InputException("the first line may be a vertex count; remove that line");
    } else if (!isFormatIndicated()) {
      edges.rejectEdgeSyntaxInNames();
    }
    for (String name : ImmutableSortedSet.copyOf(commentedSources)) {
      if (edges.containsVertex(name)) {
        throw new InputException(
            "the line of vertex %s is parsed as a comment; quote the name"
                .formatted(GraphLineReader.quote(name)));
      }
    }
    edges.findAssumption().ifPresent(this::assume);
    PackedGraph graph = edges.toGraph();
    isSymmetric = edges.size() == 2L * graph.getEdgeCount() - graph.countLoops();
    return graph;
  }

  @Override
  DetectionConfidence getConfidence() {
    // A count line or a title would break the order, or name a vertex that has no line.
    boolean hasLineForEachVertex = sourceVertices.size() == edges.getVertexCount();
    boolean isOrdered = edges.isNumbered() ? isAscending : hasLineForEachVertex;
    if (isFormatIndicated()
        || (hasArrows
            && maxCellCount == 2
            && (edges.isNumbered() || hasLineForEachVertex || !hasCommas))) {
      return DetectionConfidence.CERTAIN;
    } else if (hasDuplicates || (hasDegreeColumn && !isSymmetric)) {
      return DetectionConfidence.MINIMAL;
    } else if (hasArrows && (hasLineForEachVertex || (isOrdered && hasCommas))) {
      return DetectionConfidence.CERTAIN;
    }
    return isSymmetric
        ? DetectionConfidence.HIGH
        : minCellCount < maxCellCount && isOrdered
            ? DetectionConfidence.LOW
            : DetectionConfidence.MINIMAL;
  }
}
