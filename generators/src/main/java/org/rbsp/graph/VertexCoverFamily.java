package org.rbsp.graph;

import org.rbsp.model.Instance;
import org.rbsp.number.Internal;

/** The {@link VertexCoverReduction} of a graph. */
@Internal
public final class VertexCoverFamily extends GraphFamily {
  public VertexCoverFamily() {
    super(
        "vertex-cover",
        "A graph, reduced so that the optimum is the vertex count plus the minimum cover size"
            + " (Theorem 15)");
  }

  @Override
  Instance reduce(Graph graph) {
    return VertexCoverReduction.of(graph).instance();
  }

  @Override
  void checkSize(long vertexCount, long edgeCount) {
    VertexCoverReduction.checkSize(vertexCount, edgeCount);
  }
}
