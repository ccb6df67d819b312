package org.rbsp.graph;

import org.rbsp.model.Instance;
import org.rbsp.number.Internal;

/** The {@link ContinuousCoverReduction} of a graph. */
@Internal
public final class ContinuousCoverFamily extends GraphFamily {
  public ContinuousCoverFamily() {
    super(
        "continuous-cover",
        "A graph, reduced so that the continuous optimum rounds up to a minimum cover");
  }

  @Override
  Instance reduce(Graph graph) {
    return ContinuousCoverReduction.of(graph).instance();
  }

  @Override
  void checkSize(long vertices, long edges) {
    ContinuousCoverReduction.checkSize(vertices, edges);
  }
}
