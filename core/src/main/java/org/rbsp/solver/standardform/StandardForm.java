package org.rbsp.solver.standardform;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Answer;
import org.rbsp.model.Constraint;
import org.rbsp.model.Instance;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * A selection instance transformed to minimisation with an equality constraint and scaled integer
 * costs.
 */
public final class StandardForm {
  private final Instance original;
  private final Instance instance;
  private final RationalArray exactCosts;
  private final ScaledCosts scaledCosts;

  private StandardForm(Instance original, Function<RationalArray, ScaledCosts> scaling) {
    this.original = original;
    instance = convertToEquality(original.sense() == Sense.MAX ? original.negate() : original);
    exactCosts = RationalArray.copyOf(instance.costs());
    scaledCosts = scaling.apply(exactCosts);
  }

  public static StandardForm of(Instance instance) {
    return new StandardForm(instance, ScaledCosts::of);
  }

  /**
   * Creates the standard form for model export, which uses only the exact costs: the scaled ones
   * are rounded unless their sums fit in a {@code long}.
   */
  public static StandardForm ofSingleLimb(Instance instance) {
    return new StandardForm(instance, ScaledCosts::ofSingleLimb);
  }

  /**
   * Converts an inequality constraint to an equality by adding zero-cost slack items for the
   * follower.
   */
  private static Instance convertToEquality(Instance instance) {
    int n = instance.size();
    int b = instance.capacity();
    return switch (instance.constraint()) {
      case EXACTLY -> instance;
      case AT_MOST -> instance.withSlackItems(b).withConstraint(Constraint.EXACTLY);
      case AT_LEAST ->
          instance.withSlackItems(n - b).withCapacity(n).withConstraint(Constraint.EXACTLY);
    };
  }

  /** Returns the transformed instance, in which the original items keep their indices. */
  public Instance getInstance() {
    return instance;
  }

  /** Returns the instance before the transformation. */
  public Instance getOriginal() {
    return original;
  }

  public int size() {
    return instance.size();
  }

  public int getCapacity() {
    return instance.capacity();
  }

  /** Returns the scaled leader cost of each item. */
  public MultiLimbArray getCosts() {
    return scaledCosts.getCosts();
  }

  /** Returns the cost in input units that corresponds to a scaled cost of 1. */
  public Rational getUnit() {
    return scaledCosts.getUnit();
  }

  public RationalArray getExactCosts() {
    return exactCosts;
  }

  /** Returns {@code items} by ascending leader cost, then by index. */
  public int[] sortByCost(BitSet items, IndexSorter sorting, Deadline deadline) {
    int[] sortedItems = BitSets.toArray(items);
    sorting.sort(sortedItems, exactCosts, deadline);
    return sortedItems;
  }

  /** Returns the follower's items in the order of the tie-breaking rule. */
  public int[] computeTieBreakOrder(IndexSorter sorting, Deadline deadline) {
    int[] sortedItems = sortByCost(instance.followerItems(), sorting, deadline);
    return isPessimistic() ? IntArrays.reverse(sortedItems) : sortedItems;
  }

  /**
   * Returns the follower's preference order for the costs {@code d}, with ties as in {@link
   * #computeTieBreakOrder}.
   */
  public IntComparator createPreferenceOrder(RationalArray d) {
    int direction = isPessimistic() ? -1 : 1;
    return (first, second) -> {
      int comparison = d.compare(first, second);
      return comparison != 0 ? comparison : direction * compareCosts(first, second);
    };
  }

  /** Compares two items in the order of {@link #sortByCost}. */
  public int compareCosts(int first, int second) {
    int comparison = exactCosts.compare(first, second);
    return comparison != 0 ? comparison : Integer.compare(first, second);
  }

  public boolean isPessimistic() {
    return instance.tieBreak() == TieBreak.PESSIMISTIC;
  }

  /** Returns the follower's items that are not in {@code leaderSelection}. */
  public int[] getAvailableItems(BitSet leaderSelection) {
    BitSet items = instance.followerItems();
    items.andNot(leaderSelection);
    return BitSets.toArray(items);
  }

  /**
   * Returns true if the follower can complete the leader's selection {@code x}: |X| ≤ b ≤ |X ∪
   * E_f|.
   */
  public boolean isFeasible(BitSet x) {
    BitSet selectableItems = instance.followerItems();
    selectableItems.or(x);
    return x.cardinality() <= getCapacity() && getCapacity() <= selectableItems.cardinality();
  }

  /** Returns an answer builder for {@link #instance} with the given witness and its exact value. */
  public Answer.Builder createAnswerBuilder(
      Shares leader, List<Rational> scenario, Shares follower) {
    Rational value = leader.total(exactCosts).plus(follower.total(exactCosts));
    return Answer.builder(leader, scenario, follower, value)
        .tolerance(scaledCosts.getTolerance(getCapacity()));
  }

  /**
   * Converts {@code answer} from {@link #instance} to the original items and signs. If costs were
   * rounded, the status is downgraded from optimal to feasible.
   */
  public Answer toOriginal(Answer answer) {
    int n = original.size();
    RationalArray scenario = RationalArray.copyOf(answer.scenario());
    if (size() > n) {
      scenario = scenario.gather(n, item -> item);
    }
    Shares follower =
        Shares.of(answer.follower().wholeItems().get(0, n))
            .with(answer.follower().fractions().headMap(n));
    return Answer.builder(
            answer.decision(),
            original.sense() == Sense.MAX ? scenario.negate() : scenario,
            follower,
            toOriginal(answer.value()))
        .algorithm(answer.algorithm())
        .status(
            answer.status() == Status.OPTIMAL && answer.tolerance().signum() != 0
                ? Status.FEASIBLE
                : answer.status())
        .bound(answer.bound().map(this::toOriginal).orElse(null))
        .tolerance(answer.tolerance())
        .worstCaseProven(answer.worstCaseProven())
        .ranOutOfMemory(answer.ranOutOfMemory())
        .stats(answer.stats())
        .build();
  }

  /** Converts an objective value or bound to the sign of the original instance. */
  public Rational toOriginal(Rational value) {
    return original.sense() == Sense.MAX ? value.negate() : value;
  }
}
