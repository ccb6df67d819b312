package org.rbsp.solver.binary.search;

import java.util.BitSet;
import java.util.List;

/**
 * A listener for each deduction of the search, for writing a certificate. The default methods write
 * nothing and round nothing.
 */
interface ProofLog {
  ProofLog NONE = new ProofLog() {};

  /** Rounds the {@code slope} μ of a cost row, so that the row can be written in integers. */
  default double roundSlope(double slope) {
    return slope;
  }

  /** Rounds the {@code weight} of a row likewise, before the search prunes with it. */
  default double roundWeight(double weight) {
    return weight;
  }

  /** Logs that the cost of a single order has removed lengths or raised the bound. */
  default void logSingleOrder(SearchNode node, int orderIndex) {}

  /** Logs the weighted sum of {@code rows}, before it fixes items. */
  default void logRowSum(SearchNode node, List<LpRow> rows, double[] weights) {}

  /** Logs that the last row sum has removed lengths of an order or raised the bound. */
  default void logLengthFilter(int orderIndex) {}

  /**
   * Logs that {@code node} contains only {@code choice}, which does not improve on the incumbent.
   */
  default void logLeaf(SearchNode node, BitSet choice) {}

  default void logLengthSplit(
      SearchNode node, int orderIndex, int length, SearchNode upperChild, SearchNode lowerChild) {}

  default void logItemSplit(
      SearchNode node, int leaderIndex, SearchNode chosenChild, SearchNode excludedChild) {}

  default void logCountSplit(
      SearchNode node, BitSet group, int maxCount, SearchNode lowerChild, SearchNode upperChild) {}
}
