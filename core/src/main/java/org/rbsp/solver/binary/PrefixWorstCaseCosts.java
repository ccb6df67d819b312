package org.rbsp.solver.binary;

import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/** The maximum cost of each leader prefix against the follower orders added so far. */
final class PrefixWorstCaseCosts {
  private final MultiLimbArray costs;
  private final int[] labels;
  private final MultiLimbSum lowerBound;

  PrefixWorstCaseCosts(LeaderPrefixes prefixes, StandardForm form) {
    costs = form.getCosts().createZeroArray(prefixes.getPrefixCount());
    labels = new int[prefixes.getPrefixCount()];
    costs.fill(0, labels.length, -MultiLimbArray.INFINITE);
    lowerBound = costs.createNegativeInfinity();
  }

  /** Adds the order with {@code label}. Among orders of equal cost, the minimum label is kept. */
  synchronized void addOrder(int label, MultiLimbArray costsAgainstOrder) {
    MultiLimbSum cost = costs.createZero();
    for (int prefix = 0; prefix < labels.length; prefix++) {
      int comparison = cost.set(costsAgainstOrder, prefix).compareTo(costs, prefix);
      if (comparison > 0 || (comparison == 0 && label < labels[prefix])) {
        costs.set(prefix, cost);
        labels[prefix] = label;
      }
    }
    // Against a single order, some prefix is optimal (Theorem 4).
    lowerBound.updateMax(costsAgainstOrder.findMin());
  }

  /** Returns the shortest prefix of minimum cost. */
  int findBestPrefix() {
    return costs.findMinIndex();
  }

  MultiLimbSum getCost(int prefix) {
    return costs.get(prefix);
  }

  int getWorstLabel(int prefix) {
    return labels[prefix];
  }

  /**
   * Raises the bound of {@code search} to the maximum optimum against a single order, a lower bound
   * on the robust optimum.
   */
  void raiseBound(SearchState search) {
    if (lowerBound.compareTo(costs.createNegativeInfinity()) > 0) {
      search.raiseBound(lowerBound.toRational());
    }
  }

  /** Offers the best prefix so far to {@code search}. Call after the time limit. */
  void offerBestPrefix(LeaderPrefixes prefixes, SearchState search) {
    search.offerChoiceAtTimeLimit(prefixes.getChoice(findBestPrefix()));
    raiseBound(search);
  }
}
