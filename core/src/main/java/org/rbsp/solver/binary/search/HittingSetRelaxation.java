package org.rbsp.solver.binary.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rbsp.math.sort.BitSets;
import org.rbsp.solver.binary.cover.HittingSetInstance;

/**
 * Relaxes a node to a weighted hitting set instance. The objective is one order's cost row, rounded
 * to integer coefficients, and the base choice minimises it. A variable represents flipping one
 * item, and its weight is the row's increase. Each count row that the base choice violates gives a
 * clause: flip at least one item that reduces the violation. Clauses with a zero-weight variable
 * are omitted. So every improving choice flips a cover, and costs at least {@link #baseCost} plus
 * that cover's weight.
 */
public final class HittingSetRelaxation {
  private final Incumbent incumbent;
  private final BitSet baseChoice = new BitSet();
  private final int[] leaderIndices;
  private final HittingSetInstance instance;

  /** The rounded row's value at the base choice, minus the maximum rounding error. */
  private final long baseCost;

  /** Relaxes {@code node}, which must contain every choice that improves on {@code incumbent}. */
  HittingSetRelaxation(Incumbent incumbent, SearchNode node) {
    this.incumbent = incumbent;
    ActiveOrderPool orders = incumbent.orders;
    BitSet bestChoice = incumbent.getBestChoice();
    double[] x = new double[orders.getLeaderItemCount()];
    Arrays.setAll(
        x,
        leaderIndex ->
            node.isFree(leaderIndex)
                ? bestChoice.get(leaderIndex) ? 1 : 0
                : node.fixedValues[leaderIndex]);
    CostCurve curve = new CostCurve(orders);
    curve.setShares(x);
    curve.loadOrder(node, orders.findWorstActiveOrder(bestChoice));
    curve.computeHullCost(Double.NEGATIVE_INFINITY);
    LpRow row = curve.createCostRow(node);
    long[] roundedCoefficients = Arrays.stream(row.coefficients()).mapToLong(Math::round).toArray();
    AggregatedRow roundingError = new AggregatedRow(x.length);
    roundingError.addRow(row, 1);
    Arrays.setAll(
        roundingError.coefficients,
        leaderIndex -> row.coefficients()[leaderIndex] - (double) roundedCoefficients[leaderIndex]);
    IntStream.range(0, x.length)
        .filter(leaderIndex ->
            node.isFree(leaderIndex)
                ? roundedCoefficients[leaderIndex] < 0
                : node.isChosen(leaderIndex))
        .forEach(baseChoice::set);
    baseCost =
        (long)
                Math.ceil(
                    roundingError.computeMinimum(node)
                        - roundingError.computeErrorBound(incumbent.search.getForm().size()))
            + baseChoice.stream().mapToLong(leaderIndex -> roundedCoefficients[leaderIndex]).sum();

    Set<BitSet> clauses = new LinkedHashSet<>();
    for (int orderIndex = 0; orderIndex < node.getOrderCount(); orderIndex++) {
      incumbent.search.getDeadline().spend(x.length);
      for (LpRow countRow :
          List.of(
              LpRow.ofMaxLength(node.getMaxLength(orderIndex), orderIndex, orders),
              LpRow.ofMinLength(node.getMinLength(orderIndex), orderIndex, orders))) {
        deriveClause(countRow, node)
            .filter(clause ->
                clause.stream().allMatch(leaderIndex -> roundedCoefficients[leaderIndex] != 0))
            .ifPresent(clauses::add);
      }
    }
    BitSet usedItems = new BitSet();
    clauses.forEach(usedItems::or);
    leaderIndices = BitSets.toArray(usedItems);
    IntUnaryOperator variableOf = leaderIndex -> Arrays.binarySearch(leaderIndices, leaderIndex);
    instance =
        new HittingSetInstance(
            Arrays.stream(leaderIndices)
                .mapToLong(leaderIndex -> Math.abs(roundedCoefficients[leaderIndex]))
                .toArray(),
            clauses.stream().map(clause -> clause.stream().map(variableOf).toArray()).toList());
  }

  /**
   * If the base choice violates {@code countRow}, returns the free items whose flip reduces the
   * violation.
   */
  private Optional<BitSet> deriveClause(LpRow countRow, SearchNode node) {
    double violation = countRow.constant();
    BitSet reducingItems = new BitSet();
    for (int leaderIndex = 0; leaderIndex < countRow.coefficients().length; leaderIndex++) {
      double coefficient = countRow.coefficients()[leaderIndex];
      violation += baseChoice.get(leaderIndex) ? coefficient : 0;
      if (node.isFree(leaderIndex)
          && (baseChoice.get(leaderIndex) ? coefficient > 0 : coefficient < 0)) {
        reducingItems.set(leaderIndex);
      }
    }
    return violation > 0 && !reducingItems.isEmpty()
        ? Optional.of(reducingItems)
        : Optional.empty();
  }

  public HittingSetInstance getInstance() {
    return instance;
  }

  /** Returns the maximum weight of the cover of an improving choice. */
  public long getMaxCoverWeight() {
    return incumbent.getCutoff() - baseCost;
  }

  /** Records that the cover of every improving choice has at least {@code weight}. */
  public void raiseBound(long weight) {
    incumbent.raiseBound((double) baseCost + (double) weight);
  }

  public void offerCover(BitSet cover) {
    BitSet choice = (BitSet) baseChoice.clone();
    cover.stream().forEach(variable -> choice.flip(leaderIndices[variable]));
    incumbent.offerChoice(choice);
  }

  /** Returns the variables in which {@code choice} differs from the base choice. */
  BitSet toCover(BitSet choice) {
    return IntStream.range(0, leaderIndices.length)
        .filter(variable ->
            choice.get(leaderIndices[variable]) != baseChoice.get(leaderIndices[variable]))
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
