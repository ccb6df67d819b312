package org.rbsp.graph.io;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.graph.io.LineParser.DetectionConfidence;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/** Parses one edge per line, with or without a header. */
final class EdgeListParser extends LineParser {
  private static final List<List<String>> ENDPOINT_COLUMN_NAMES =
      Stream.of(
              "source target",
              "source destination",
              "from to",
              "src dst",
              "src dest",
              "node1 node2",
              "vertex1 vertex2",
              "id1 id2",
              "fromnodeid tonodeid",
              "fromnode tonode",
              "tail head")
          .map(GraphLineReader::tokenize)
          .toList();

  private static final Pattern ROW_NAME = Pattern.compile("\"\\d+\"");
  private static final Pattern WEIGHT_COLUMN =
      Pattern.compile("w|weights?|costs?|length|distance|capacity|value|time(stamp)?");
  private static final String HEADER_HINT =
      "name the endpoint columns 'source' and 'target' in a header";

  /** The header's line number and cells, and the indices of the two endpoint columns. */
  private record Header(long lineNumber, List<String> cells, int from, int to) {}

  private final boolean isFormatKnown;
  private final EdgeListTokenizer tokenizer;
  private final @Nullable Header header;
  private final HeaderlessEdgeParser rowParser = new HeaderlessEdgeParser(this::warn);
  private final EdgeListBuilder edges = rowParser.edges;
  private final AmbiguousCommentLines ambiguousComments = new AmbiguousCommentLines();

  // Without a known header, the first row is buffered until later rows show whether it is an edge.
  private List<String> firstRow = List.of();
  private boolean firstCellIsEmpty;
  private long firstLineNumber;
  private long largestLaterVertex;

  EdgeListParser(List<String> head, boolean isFormatKnown) {
    this.isFormatKnown = isFormatKnown;
    tokenizer = EdgeListTokenizer.ofEdges(head);
    header = findHeader(head);
  }

  private @Nullable Header findHeader(List<String> head) {
    int rowCount = 0;
    for (int i = 0; i < head.size() && rowCount < 4; i++) {
      String line = head.get(i);
      if (!EdgeListTokenizer.isRow(line)) {
        continue;
      }
      List<String> cells = tokenizer.tokenize(line);
      int columnOffset = hasRowNames(cells.size(), head.subList(i + 1, head.size())) ? 1 : 0;
      for (List<String> pair : ENDPOINT_COLUMN_NAMES) {
        int from = Iterables.indexOf(cells, cell -> OptionNames.areEquivalent(cell, pair.get(0)));
        int to = Iterables.indexOf(cells, cell -> OptionNames.areEquivalent(cell, pair.get(1)));
        if (from >= 0 && to >= 0) {
          return new Header(i + 1L, cells, from + columnOffset, to + columnOffset);
        }
      }
      if (columnOffset > 0 && cells.size() == 2) {
        return new Header(i + 1L, cells, 1, 2);
      }
      rowCount +=
          GraphLineReader.tokenize(line).stream().allMatch(GraphLineReader::isNumber) ? 4 : 1;
    }
    return null;
  }

  /** Returns true if the rows start with R's quoted row numbers, which have no header cell. */
  private boolean hasRowNames(int columnCount, List<String> followingLines) {
    List<String> sample =
        followingLines.stream().filter(EdgeListTokenizer::isRow).limit(20).toList();
    return !sample.isEmpty()
        && sample.stream()
            .allMatch(row ->
                ROW_NAME.matcher(row).lookingAt()
                    && tokenizer.tokenize(row).size() == columnCount + 1);
  }

  @Override
  public void accept(String line, long lineNumber) {
    if (!GraphLineReader.hasData(line)) {
      collectAmbiguousComment(line, lineNumber);
    } else if (header == null) {
      List<String> cells = tokenizer.tokenize(line);
      if (firstLineNumber > 0) {
        rowParser.add(EdgeListTokenizer.removeEmptyCells(cells), line);
      } else {
        firstRow = EdgeListTokenizer.removeEmptyCells(cells);
        firstCellIsEmpty = !cells.isEmpty() && cells.get(0).isEmpty();
        firstLineNumber = lineNumber;
      }
    } else if (lineNumber < header.lineNumber()) {
      if (EdgeListTokenizer.hasBalancedQuotes(line)
          && HeaderlessEdgeParser.isEdge(
              EdgeListTokenizer.removeEmptyCells(tokenizer.tokenize(line)))) {
        rejectIfSelected(
            "line %s may be a title or an edge; prefix the line with '# ', or move it below the header"
                .formatted(lineNumber));
      }
    } else if (lineNumber > header.lineNumber()) {
      List<String> cells = tokenizer.tokenize(line);
      if (cells.size() <= Math.max(header.from(), header.to())) {
        throw HeaderlessEdgeParser.createInvalidEdgeError(line);
      } else if (cells.equals(header.cells())) {
        assume("line %s repeats the header, and is read as an edge".formatted(lineNumber));
      }
      edges.add(cells.get(header.from()), cells.get(header.to()));
    }
  }

  private void collectAmbiguousComment(String line, long lineNumber) {
    if (!AmbiguousCommentLines.mayStartWithVertexName(line)) {
      return;
    }
    List<String> cells = tokenizer.tokenize(line);
    if (header == null) {
      cells = EdgeListTokenizer.removeEmptyCells(cells);
      if (HeaderlessEdgeParser.isEdge(cells)
          && !ENDPOINT_COLUMN_NAMES.contains(
              List.of(
                  OptionNames.normalize(cells.get(0).substring(1)),
                  OptionNames.normalize(cells.get(1))))) {
        ambiguousComments.addRow(lineNumber, cells.get(0), cells.get(1));
      }
    } else if (lineNumber > header.lineNumber()
        && cells.size() > Math.max(header.from(), header.to())) {
      ambiguousComments.addRow(lineNumber, cells.get(header.from()), cells.get(header.to()));
    }
  }

  @Override
  boolean hasMatchedPrefix() {
    return header != null || edges.size() > 0;
  }

  @Override
  PackedGraph finish() {
    if (firstLineNumber > 0) {
      classifyFirstRow();
    }
    ambiguousComments.resolve(edges, header != null ? header.lineNumber() : firstLineNumber);
    if (edges.size() == 0) {
      throw new InputException("the file contains no edge");
    } else if (!isFormatKnown && rowParser.isBinaryMatrix()) {
      throw new InputException(
          "a non-square 0/1 matrix is neither an edge list nor an adjacency matrix; convert an"
              + " incidence matrix or a biadjacency matrix to an edge list");
    }
    if (!isFormatKnown) {
      edges.rejectEdgeSyntaxInNames();
    }
    edges.findAssumption().ifPresent(this::assume);
    return edges.toGraph();
  }

  @Override
  DetectionConfidence getConfidence() {
    return header == null && (rowParser.isRagged() || edges.isMixed())
        ? DetectionConfidence.LOW
        : DetectionConfidence.HIGH;
  }

  /** Records the assumptions that an edge list needs if its format was detected, not specified. */
  void checkDetectedFormat() {
    if (header != null || !edges.isNumbered() || edges.size() < 2) {
      return;
    } else if (firstRow.size() == 2
        && firstRow.stream().allMatch(GraphLineReader::isCount)
        && largestLaterVertex <= Long.parseLong(firstRow.getFirst())) {
      assume(
          "line %s is read as an edge, but may contain the vertex and edge counts (--graph-format counted-edge-list)"
              .formatted(firstLineNumber));
    } else if (rowParser.mayHaveIndexColumn()) {
      assume(
          "the first column is read as a vertex, but may be a row index (if so, %s)"
              .formatted(HEADER_HINT));
    }
  }

  private void classifyFirstRow() {
    String line = String.join("\t", firstRow);
    largestLaterVertex = edges.size() > 1 ? edges.getMaxVertexNumber() : Long.MAX_VALUE;
    try {
      if (!isFormatKnown
          && edges.size() == 0
          && ambiguousComments.isEmpty()
          && !firstRow.stream().allMatch(GraphLineReader::isNumber)) {
        throw new InputException(
            "the file has only one line of text; to read it as an edge, "
                + GraphFormat.EDGE_LIST.formatOptionHint());
      } else if (firstCellIsEmpty && rowParser.hasUniformCellCount(firstRow.size() + 1)) {
        throw new InputException("the first column has no name; " + HEADER_HINT);
      } else if (edges.size() > 0
          && edges.isNumbered()
          && firstRow.stream().noneMatch(GraphLineReader::isNumber)) {
        if (!firstRow.stream()
            .skip(2)
            .map(OptionNames::normalize)
            .allMatch(WEIGHT_COLUMN.asMatchPredicate())) {
          rejectIfSelected(
              "line %s: the header %s does not identify the endpoints; %s"
                  .formatted(firstLineNumber, GraphLineReader.quote(line), HEADER_HINT));
        }
        warn(
            "line %s, %s, is read as a header"
                .formatted(firstLineNumber, GraphLineReader.quote(line)));
        return;
      } else if (!edges.isNumbered()
          && firstRow.stream().limit(2).noneMatch(edges::containsVertex)) {
        rejectIfSelected(
            "line %s, %s, may be a header or an edge; %s"
                .formatted(firstLineNumber, GraphLineReader.quote(line), HEADER_HINT));
      }
      rowParser.add(firstRow, line);
    } catch (InputException e) {
      throw e.at("line " + firstLineNumber);
    }
  }
}
