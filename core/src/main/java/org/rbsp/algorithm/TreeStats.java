package org.rbsp.algorithm;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.Answer;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;

/** Thread-safe statistics of a branch-and-bound tree. */
@Internal
public final class TreeStats {
  private final LongAdder nodeCount = new LongAdder();
  private volatile @Nullable Rational rootBound;
  private volatile boolean isNodeCountValid = true;

  public void countNode() {
    nodeCount.increment();
  }

  /** Records {@code bound}, in input units, as the root bound unless one is already recorded. */
  public synchronized void recordRootBound(Rational bound) {
    rootBound = rootBound == null ? bound : rootBound;
  }

  /** Omits the node count, which would understate the work if another search continues this one. */
  public void invalidateNodeCount() {
    isNodeCountValid = false;
  }

  /**
   * Returns {@code answer} with these statistics. The root bound defaults to the bound of {@code
   * answer}.
   */
  public Answer addTo(Answer answer) {
    Map<String, Rational> stats = new TreeMap<>();
    if (isNodeCountValid) {
      stats.put("nodes", Rational.of(nodeCount.sum()));
    }
    Optional.ofNullable(rootBound)
        .or(answer::bound)
        .ifPresent(bound -> stats.put("root_bound", bound));
    return answer.toBuilder().stats(stats).build();
  }
}
