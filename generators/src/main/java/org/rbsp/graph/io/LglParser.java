package org.rbsp.graph.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;

/**
 * Parses the Large Graph Layout format: a line {@code # vertex}, then {@code neighbour [weight]}
 * for each incident edge.
 */
final class LglParser extends LineParser {
  private final boolean isFormatKnown;
  private final EdgeListBuilder edges = new EdgeListBuilder();
  private @Nullable String vertex;
  private boolean hasLaterVertex;
  private boolean hasUnweightedNeighbour;

  LglParser(boolean isFormatKnown) {
    this.isFormatKnown = isFormatKnown;
  }

  @Override
  public void accept(String line, long lineNumber) {
    List<String> tokens = GraphLineReader.tokenize(line);
    if (tokens.isEmpty() || GraphFormat.isDeclaration(line)) {
      return;
    } else if (tokens.size() == 2 && tokens.get(0).equals("#")) {
      vertex = tokens.get(1);
      edges.addVertex(vertex);
      hasLaterVertex |= edges.size() > 0;
    } else if (vertex == null
        || tokens.size() > 2
        || !tokens.stream().skip(1).allMatch(GraphLineReader::isNumber)
        || tokens.contains("#")) {
      throw new InputException(
          "expected '# VERTEX', or a neighbour and an optional weight, got "
              + GraphLineReader.quote(line));
    } else {
      edges.add(vertex, tokens.get(0));
      hasUnweightedNeighbour |= tokens.size() == 1;
    }
  }

  @Override
  PackedGraph finish() {
    // One-word comments in an edge list are not sufficient evidence of LGL.
    if (vertex == null
        || (!isFormatKnown && (edges.isMixed() || !(hasLaterVertex || hasUnweightedNeighbour)))) {
      throw new InputException("expected '# VERTEX' above the neighbours of each vertex");
    } else if (!isFormatKnown && !edges.isNumbered() && edges.size() < edges.getVertexCount()) {
      // Any list of distinct words with one-word comments parses as a forest.
      assume("lines that start with # are read as vertices, but may be comments");
    }
    return edges.toGraph();
  }
}
