package org.rbsp.graph.io;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/**
 * Parses Pajek: {@code *Vertices n}, optional labels, then sections of edges, lists or a matrix.
 */
final class PajekParser extends LineParser {
  private static final Pattern SIGNATURE = Pattern.compile("(?i)\"?\\*vertices\\W+\\d.*");
  private static final Pattern LABELLED_VERTEX =
      Pattern.compile("\\d+[\\s,;]+(?:\"([^\"]*)\"|([^\\s,;]+)).*");

  private enum Section {
    VERTICES,
    PAIRS,
    LISTS,
    MATRIX,
    OTHER
  }

  private final DeclaredGraph graph = new DeclaredGraph();
  private Section section = Section.OTHER;
  private int vertexCount = -1;
  // In a two-mode network, a matrix has a row per first-mode vertex and a column per other vertex.
  private int firstModeCount;
  private long entryCount;

  static boolean hasSignature(List<String> head) {
    return head.stream()
        .filter(GraphLineReader::hasData)
        .limit(5)
        .map(GraphLineReader::trim)
        .anyMatch(SIGNATURE.asMatchPredicate());
  }

  @Override
  public void accept(String line, long lineNumber) {
    if (!GraphLineReader.hasData(line)) {
      return;
    }
    List<String> tokens = GraphLineReader.tokenize(line);
    if (tokens.get(0).startsWith("*")) {
      startSection(tokens);
      return;
    }
    switch (section) {
      case VERTICES -> {
        Matcher label = LABELLED_VERTEX.matcher(GraphLineReader.trim(line));
        graph.addVertex(
            parseVertex(tokens.get(0)),
            label.matches() ? Objects.toString(label.group(1), label.group(2)) : "");
      }
      case PAIRS -> {
        if (tokens.size() < 2) {
          throw HeaderlessEdgeParser.createInvalidEdgeError(line);
        }
        graph.addEdge(parseVertex(tokens.get(0)), parseVertex(tokens.get(1)));
      }
      case LISTS ->
          tokens.stream()
              .skip(1)
              .forEach(token ->
                  graph.addEdge(
                      parseVertex(tokens.get(0)), parseVertex(token.replaceFirst("^-", ""))));
      case MATRIX -> tokens.forEach(this::readEntry);
      case OTHER -> {}
    }
  }

  private void startSection(List<String> tokens) {
    endMatrix();
    String name = OptionNames.normalize(tokens.get(0));
    if (name.equals("*vertices") && vertexCount < 0 && tokens.size() > 1) {
      vertexCount = GraphLineReader.parseVertexCount(tokens.get(1));
      firstModeCount =
          tokens.size() > 2 && GraphLineReader.isCount(tokens.get(2))
              ? GraphLineReader.parseVertexCount(tokens.get(2))
              : 0;
      section = Section.VERTICES;
      return;
    } else if (vertexCount >= 0
        && (name.equals("*network") || (name.equals("*vertices") && section != Section.OTHER))) {
      throw new InputException("duplicate network; expected one graph per file");
    }
    section =
        switch (name) {
          case "*edges", "*arcs" -> Section.PAIRS;
          case "*edgeslist", "*arcslist" -> Section.LISTS;
          case "*matrix" -> Section.MATRIX;
          case "*network",
              "*vertices",
              "*partition",
              "*vector",
              "*permutation",
              "*cluster",
              "*hierarchy" ->
              Section.OTHER;
          default ->
              throw new InputException(
                  "unsupported Pajek section " + GraphLineReader.quote(tokens.get(0)));
        };
  }

  private long getMatrixEntryCount() {
    return (long) (firstModeCount > 0 ? firstModeCount : vertexCount)
        * (vertexCount - firstModeCount);
  }

  private void readEntry(String token) {
    if (entryCount >= getMatrixEntryCount()) {
      throw new InputException("too many matrix entries, expected " + getMatrixEntryCount());
    } else if (GraphLineReader.parseNumber(token).signum() != 0) {
      int columnCount = vertexCount - firstModeCount;
      graph.addEdge(
          Long.toString(entryCount / columnCount + 1),
          Long.toString(firstModeCount + entryCount % columnCount + 1));
    }
    entryCount++;
  }

  private void endMatrix() {
    if (section == Section.MATRIX && entryCount < getMatrixEntryCount()) {
      throw new InputException(
          "the matrix ends after " + entryCount + " of " + getMatrixEntryCount() + " entries");
    }
    entryCount = 0;
  }

  private String parseVertex(String token) {
    long number = GraphLineReader.parseCount("a vertex", token);
    if (number < 1 || number > vertexCount) {
      throw new InputException(
          "vertex %s is out of range [1, %s], which '*Vertices' declares"
              .formatted(number, vertexCount));
    }
    return Long.toString(number);
  }

  @Override
  PackedGraph finish() {
    endMatrix();
    if (vertexCount < 0) {
      throw new InputException("the line '*Vertices N' is missing");
    }
    PackedGraph.createNumberedNames(1, vertexCount).stream()
        .filter(id -> !graph.hasVertex(id))
        .forEach(id -> graph.addVertex(id, ""));
    return graph.toGraph(this::assume);
  }
}
