package org.rbsp.graph.io;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rbsp.model.InputException;

/**
 * Parses the Trivial Graph Format: {@code id [label]} for each vertex, a line {@code #}, then
 * {@code u v [label]}.
 */
final class TgfParser extends LineParser {
  private final boolean isFormatKnown;
  private final DeclaredGraph graph = new DeclaredGraph();
  private final Set<String> labels = new HashSet<>();
  private boolean inEdges;
  private boolean hasEdge;

  TgfParser(boolean isFormatKnown) {
    this.isFormatKnown = isFormatKnown;
  }

  @Override
  public void accept(String line, long lineNumber) {
    List<String> tokens = GraphLineReader.tokenize(line);
    if (tokens.equals(List.of("#"))) {
      inEdges = !labels.isEmpty();
    } else if (!GraphLineReader.hasData(line)) {
      return;
    } else if (!inEdges) {
      String label = String.join(" ", tokens.subList(1, tokens.size()));
      graph.addVertex(tokens.get(0), label);
      labels.add(label.equals(tokens.get(0)) ? "" : label);
    } else if (tokens.size() < 2
        || !graph.hasVertex(tokens.get(0))
        || !graph.hasVertex(tokens.get(1))) {
      throw new InputException(
          "expected two vertices declared above the line '#', got " + GraphLineReader.quote(line));
    } else {
      graph.addEdge(tokens.get(0), tokens.get(1));
      hasEdge = true;
    }
  }

  @Override
  PackedGraph finish() {
    if (!inEdges || !(isFormatKnown || hasEdge)) {
      throw new InputException("expected vertices, a line '#', and edges");
    }
    return graph.toGraph(this::assume);
  }

  /** Lowers the confidence if a label is also an id, since the vertex lines may then be edges. */
  @Override
  DetectionConfidence getConfidence() {
    return labels.stream().anyMatch(graph::hasVertex)
        ? DetectionConfidence.HIGH
        : DetectionConfidence.CERTAIN;
  }
}
