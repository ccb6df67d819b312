package org.rbsp.solver.continuous.overlap;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.number.Rational;
import org.rbsp.solver.continuous.overlap.ExactSimplex.Inequality;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The linear inequalities on the leader's shares x for one follower order and a range of prefix
 * lengths.
 */
final class OrderInequalities {
  /** The number of cost quantiles that are evaluated as μ. */
  private static final int SLOPE_COUNT = 6;

  /**
   * The follower exhausts the first {@code minLength} items and selects none after {@code
   * maxLength}.
   */
  record LengthRange(int minLength, int maxLength) {}

  final int[] order;
  private final List<Rational> costs;
  private final int capacity;
  private final int[] leaderItems;

  /**
   * The position of each leader item in the order, or {@code Integer.MAX_VALUE} if it is not
   * shared.
   */
  private final int[] positionOfLeaderItem;

  /** The index in {@code leaderItems} of the item at each position, or −1. */
  private final int[] leaderIndexAt;

  OrderInequalities(int[] order, int[] leaderItems, StandardForm form) {
    this.order = order;
    this.leaderItems = leaderItems;
    costs = form.getExactCosts();
    capacity = form.getCapacity();
    positionOfLeaderItem = new int[leaderItems.length];
    Arrays.fill(positionOfLeaderItem, Integer.MAX_VALUE);
    leaderIndexAt =
        Arrays.stream(order)
            .map(item -> Math.max(-1, Arrays.binarySearch(leaderItems, item)))
            .toArray();
    IntStream.range(0, order.length)
        .filter(position -> leaderIndexAt[position] >= 0)
        .forEach(position -> positionOfLeaderItem[leaderIndexAt[position]] = position);
  }

  /**
   * Returns the cardinality rows: x and the shortest prefix total at most b, and x and the longest
   * prefix at least b.
   */
  List<Inequality> createCardinalityRows(LengthRange range) {
    return List.of(
        createCardinalityRow(range.minLength, 1), createCardinalityRow(range.maxLength, -1));
  }

  private Inequality createCardinalityRow(int length, int sign) {
    return new Inequality(
        false,
        Arrays.stream(positionOfLeaderItem)
            .mapToObj(position -> Rational.of(position >= length ? sign : 0))
            .toList(),
        Rational.of((long) sign * (length - capacity)));
  }

  /**
   * Returns a linear lower bound on the cost: the candidate with the maximum value at {@code x},
   * where the follower uses {@code length} items. The bound is exact if {@code range} contains one
   * item.
   */
  Inequality findBestCostRow(LengthRange range, List<Rational> x, int length) {
    List<Rational> sortedCosts =
        Arrays.stream(order, range.minLength, range.maxLength)
            .mapToObj(costs::get)
            .sorted()
            .toList();
    Set<Rational> slopes = new TreeSet<>();
    int lastPosition = Math.max(range.minLength, Math.min(length, range.maxLength) - 1);
    slopes.add(sortedCosts.isEmpty() ? Rational.ZERO : costs.get(order[lastPosition]));
    for (int i = 0; i < SLOPE_COUNT && !sortedCosts.isEmpty(); i++) {
      slopes.add(sortedCosts.get((int) ((2L * i + 1) * sortedCosts.size() / (2 * SLOPE_COUNT))));
    }
    Rational half = Rational.of(1, 2);
    return slopes.stream()
        .flatMap(mu ->
            Stream.<IntPredicate>of(
                    position -> position >= length,
                    position -> costs.get(order[position]).compareTo(mu) > 0,
                    position ->
                        Integer.signum(costs.get(order[position]).compareTo(mu))
                                * Integer.signum(x.get(leaderIndexAt[position]).compareTo(half))
                            > 0)
                .map(hasLinearTerm ->
                    createCostRow(range.minLength, range.maxLength, mu, hasLinearTerm)))
        .map(row -> Map.entry(row, row.evaluateAt(x)))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /**
   * Returns the cost row for {@code mu}. For any μ, the cost is μb + Σ (c − μ)·(selected share).
   * Items before the range contribute a constant, and items after it contribute (c − μ)·x, as do
   * items within it whose position satisfies {@code hasLinearTerm}. The minimum of the remainder
   * over all lengths is added to the constant.
   */
  private Inequality createCostRow(
      int minLength, int maxLength, Rational mu, IntPredicate hasLinearTerm) {
    Rational[] coefficients = new Rational[positionOfLeaderItem.length];
    Arrays.setAll(
        coefficients,
        leaderIndex ->
            positionOfLeaderItem[leaderIndex] >= maxLength
                    || (positionOfLeaderItem[leaderIndex] >= minLength
                        && hasLinearTerm.test(positionOfLeaderItem[leaderIndex]))
                ? costs.get(leaderItems[leaderIndex]).minus(mu)
                : Rational.ZERO);
    Rational constant = mu.times(Rational.of(capacity));
    Rational prefixChange = Rational.ZERO;
    Rational minPrefixChange = Rational.ZERO;
    for (int position = 0; position < maxLength; position++) {
      Rational reducedCost = costs.get(order[position]).minus(mu);
      if (position < minLength) {
        constant = constant.plus(reducedCost);
      } else {
        Rational coefficient =
            leaderIndexAt[position] < 0 ? Rational.ZERO : coefficients[leaderIndexAt[position]];
        // The minimum contribution beyond the linear term, outside and inside the follower's
        // prefix.
        Rational outsideContribution =
            leaderIndexAt[position] < 0
                ? Rational.ZERO
                : reducedCost.minus(coefficient).min(Rational.ZERO);
        constant = constant.plus(outsideContribution);
        prefixChange =
            prefixChange
                .plus(reducedCost.minus(coefficient.max(Rational.ZERO)))
                .minus(outsideContribution);
        minPrefixChange = minPrefixChange.min(prefixChange);
      }
    }
    return new Inequality(true, Arrays.asList(coefficients), constant.plus(minPrefixChange));
  }
}
