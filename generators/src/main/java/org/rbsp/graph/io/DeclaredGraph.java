package org.rbsp.graph.io;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.rbsp.model.InputException;

/** A graph whose file declares each vertex by an id, and may give it a label. */
final class DeclaredGraph {
  private final EdgeListBuilder edges = EdgeListBuilder.withVerbatimNames();
  private final Map<String, String> labels = new HashMap<>();

  /** Declares the vertex {@code id}. An empty {@code label} means that it has none. */
  void addVertex(String id, String label) {
    edges.addVertex(id);
    if (labels.put(id, GraphLineReader.trim(label)) != null) {
      throw new InputException("vertex " + GraphLineReader.quote(id) + " is declared twice");
    }
  }

  boolean hasVertex(String id) {
    return labels.containsKey(id);
  }

  void addEdge(String from, String to) {
    edges.add(from, to);
  }

  /** Builds the graph. The labels are the vertex names if they are complete and unique. */
  PackedGraph toGraph(Consumer<String> assumptions) {
    int undeclaredCount = edges.getVertexCount() - labels.size();
    if (undeclaredCount > 0) {
      assumptions.accept(
          undeclaredCount + " undeclared ids in edges are read as additional vertices");
    }
    boolean useLabels =
        undeclaredCount == 0
            && labels.values().stream().allMatch(EdgeListBuilder::isName)
            && Set.copyOf(labels.values()).size() == labels.size();
    return edges.toGraph(id -> useLabels ? labels.getOrDefault(id, id) : id);
  }
}
