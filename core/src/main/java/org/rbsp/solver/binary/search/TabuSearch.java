package org.rbsp.solver.binary.search;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.rbsp.algorithm.Deadline;

/**
 * A seeded tabu search that adds, removes and swaps items to reduce every order's cost below the
 * incumbent's value. It minimises the weighted sum of the excesses. An order's weight increases
 * with each move that leaves it violated, which escapes local optima. A flipped item is tabu for a
 * few moves.
 */
final class TabuSearch {
  private static final int SWAP_ATTEMPTS = 3;
  static final int DEFAULT_MOVE_LIMIT = 10_000;

  private record Move(int firstItem, int secondItem, double excess) {}

  private final Incumbent incumbent;
  private final Deadline deadline;
  private final ActiveOrderPool orders;
  private final Random random;
  private final BitSet choice;
  private final List<IncrementalCost> orderCosts = new ArrayList<>();
  private final DoubleArrayList weights = new DoubleArrayList();
  private final int[] tabuUntil;
  private int moveCount;

  /** Starts from the incumbent. */
  TabuSearch(Incumbent incumbent) {
    this(
        incumbent,
        incumbent.getBestChoice(),
        incumbent.search.getSeed(),
        incumbent.search.getDeadline());
  }

  /** Starts from {@code start}, or from the incumbent if {@code start} is infeasible. */
  TabuSearch(Incumbent incumbent, BitSet start, long seed, Deadline deadline) {
    this.incumbent = incumbent;
    this.deadline = deadline;
    orders = incumbent.orders;
    random = new Random(seed);
    boolean isFeasible =
        orders.get(0).computeResponseCost(start, orders.getRemainingCapacity(start))
            != Long.MAX_VALUE;
    choice = isFeasible ? (BitSet) start.clone() : incumbent.getBestChoice();
    tabuUntil = new int[orders.getLeaderItemCount()];
  }

  /**
   * Runs until {@code unimprovedMoveLimit} moves bring no improvement, or {@code moveLimit} or
   * {@code remainingWork} is exhausted.
   */
  void runSearch(int unimprovedMoveLimit, int moveLimit, long remainingWork) {
    for (int unimprovedMoves = 0;
        unimprovedMoves < unimprovedMoveLimit
            && remainingWork > 0
            && moveCount < moveLimit
            && !incumbent.isSolved()
            && tabuUntil.length > 0;
        unimprovedMoves++) {
      remainingWork -= (1L + SWAP_ATTEMPTS) * tabuUntil.length * orders.getActiveCount();
      while (orderCosts.size() < orders.getActiveCount()) {
        deadline.spend(orders.getCapacity());
        orderCosts.add(new IncrementalCost(orders.get(orderCosts.size()), orders, choice));
        weights.add(1);
      }
      applyBestMove();
      boolean improvesIncumbent = true;
      for (int orderIndex = 0; orderIndex < orderCosts.size(); orderIndex++) {
        if (orderCosts.get(orderIndex).getCost() >= incumbent.getValue()) {
          weights.set(orderIndex, weights.getDouble(orderIndex) + 1);
          improvesIncumbent = false;
        }
      }
      if (improvesIncumbent) {
        long previousValue = incumbent.getValue();
        incumbent.offerChoice(choice);
        unimprovedMoves = incumbent.getValue() < previousValue ? 0 : unimprovedMoves;
      }
    }
  }

  private void applyBestMove() {
    moveCount++;
    List<IncrementalCost> violatedOrders =
        orderCosts.stream()
            .filter(orderCost -> orderCost.getCost() >= incumbent.getValue())
            .toList();
    IncrementalCost focusOrder =
        violatedOrders.isEmpty()
            ? orderCosts.getFirst()
            : violatedOrders.get(random.nextInt(violatedOrders.size()));
    long focusCost = focusOrder.getCost();
    Move bestMove = findBestFlip(-1, focusOrder, focusCost);
    for (int i = 0; i < SWAP_ATTEMPTS; i++) {
      int firstItem = random.nextInt(tabuUntil.length);
      if (tabuUntil[firstItem] < moveCount
          && orderCosts.getFirst().computeCostAfterFlip(firstItem, choice.get(firstItem))
              != Long.MAX_VALUE) {
        flipItem(firstItem);
        Move swapMove = findBestFlip(firstItem, focusOrder, focusCost);
        flipItem(firstItem);
        bestMove = swapMove.excess() < bestMove.excess() ? swapMove : bestMove;
      }
    }
    for (int leaderIndex : new int[] {bestMove.firstItem(), bestMove.secondItem()}) {
      if (leaderIndex >= 0) {
        flipItem(leaderIndex);
        tabuUntil[leaderIndex] =
            moveCount + 1 + random.nextInt(1 + Math.min(8, tabuUntil.length / 3));
      }
    }
  }

  /**
   * Finds the flip with the minimum weighted excess, after flipping {@code firstItem} unless that
   * is −1. The move must change the cost of {@code focusOrder}, a random violated order. Otherwise
   * the search would stay on a plateau.
   */
  private Move findBestFlip(int firstItem, IncrementalCost focusOrder, long focusCost) {
    deadline.spend(tabuUntil.length);
    long cutoff = incumbent.getValue() - 1;
    int bestItem = -1;
    double minExcess = Double.POSITIVE_INFINITY;
    for (int i = 0, leaderIndex = random.nextInt(tabuUntil.length); i < tabuUntil.length; i++) {
      leaderIndex = leaderIndex + 1 == tabuUntil.length ? 0 : leaderIndex + 1;
      boolean isChosen = choice.get(leaderIndex);
      if (leaderIndex == firstItem
          || tabuUntil[leaderIndex] >= moveCount
          || focusOrder.computeCostAfterFlip(leaderIndex, isChosen) == focusCost) {
        continue;
      }
      deadline.spend(orderCosts.size());
      double excess = 0;
      for (int orderIndex = 0; orderIndex < orderCosts.size() && excess < minExcess; orderIndex++) {
        long cost = orderCosts.get(orderIndex).computeCostAfterFlip(leaderIndex, isChosen);
        if (cost > cutoff) {
          excess +=
              cost == Long.MAX_VALUE
                  ? Double.POSITIVE_INFINITY
                  : weights.getDouble(orderIndex) * (double) (cost - cutoff);
        }
      }
      if (excess < minExcess) {
        minExcess = excess;
        bestItem = leaderIndex;
      }
    }
    return new Move(firstItem, bestItem, minExcess);
  }

  private void flipItem(int leaderIndex) {
    choice.flip(leaderIndex);
    for (IncrementalCost orderCost : orderCosts) {
      orderCost.applyFlip(leaderIndex);
    }
  }
}
