package org.rbsp.solver.adversary;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;

/**
 * A set of ranks that maintains the total cost of its k lowest ranks (the k most expensive items),
 * which are <i>selected</i>. Adding, removing, selecting or deselecting one item takes O(log n).
 */
final class TopKCostSet {
  private final MultiLimbArray costOfRank;
  private final RankSet ranks;
  private int size;

  // Exactly the members with rank < boundary are selected.
  private int boundary;
  private int selectedCount;
  private final MultiLimbSum selectedCost;

  /** Creates an empty set. {@code costOfRank} must be non-increasing. */
  TopKCostSet(MultiLimbArray costOfRank) {
    this.costOfRank = costOfRank;
    ranks = new RankSet(costOfRank.size());
    selectedCost = costOfRank.createZero();
  }

  TopKCostSet(TopKCostSet other) {
    costOfRank = other.costOfRank;
    ranks = new RankSet(other.ranks);
    size = other.size;
    boundary = other.boundary;
    selectedCount = other.selectedCount;
    selectedCost = other.selectedCost.copy();
  }

  void add(int rank) {
    ranks.add(rank);
    size++;
    if (rank < boundary) {
      selectedCount++;
      selectedCost.add(costOfRank, rank);
    }
  }

  void remove(int rank) {
    ranks.remove(rank);
    size--;
    if (rank < boundary) {
      selectedCount--;
      selectedCost.subtract(costOfRank, rank);
    }
  }

  int size() {
    return size;
  }

  int getSelectedCount() {
    return selectedCount;
  }

  /**
   * Selects the {@code count} most expensive members and returns their total cost. The next
   * modification overwrites the returned object.
   */
  @CanIgnoreReturnValue
  MultiLimbSum selectTop(int count) {
    for (; selectedCount < count; selectedCount++) {
      boundary = ranks.findCeiling(boundary) + 1;
      selectedCost.add(costOfRank, boundary - 1);
    }
    for (; selectedCount > count; selectedCount--) {
      boundary = ranks.findFloor(boundary - 1);
      selectedCost.subtract(costOfRank, boundary);
    }
    return selectedCost;
  }
}
