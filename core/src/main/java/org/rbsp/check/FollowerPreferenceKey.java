package org.rbsp.check;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;

/**
 * The follower's sort key for one unit of an item: follower cost, then the tie-breaking rule. Lower
 * keys are preferred.
 */
record FollowerPreferenceKey(Rational followerKey, Rational tieBreakKey)
    implements Comparable<FollowerPreferenceKey> {
  /** The key of selecting no item. */
  static final FollowerPreferenceKey NO_ITEM =
      new FollowerPreferenceKey(Rational.ZERO, Rational.ZERO);

  static FollowerPreferenceKey of(Problem problem, Rational followerCost, Rational leaderCost) {
    boolean isMinimizing = problem.sense() == Sense.MIN;
    boolean isOptimistic = problem.tieBreak() == TieBreak.OPTIMISTIC;
    return new FollowerPreferenceKey(
        isMinimizing ? followerCost : followerCost.negate(),
        isMinimizing == isOptimistic ? leaderCost : leaderCost.negate());
  }

  @Override
  public int compareTo(FollowerPreferenceKey other) {
    int comparison = followerKey.compareTo(other.followerKey);
    return comparison != 0 ? comparison : tieBreakKey.compareTo(other.tieBreakKey);
  }

  /** Returns true if no key in {@code selected} exceeds a key in {@code unselected}. */
  static boolean isExchangeOptimal(
      Stream<FollowerPreferenceKey> selected, Stream<FollowerPreferenceKey> unselected) {
    Optional<FollowerPreferenceKey> maxSelected = selected.max(Comparator.naturalOrder());
    return maxSelected.isEmpty()
        || unselected.allMatch(other -> maxSelected.get().compareTo(other) <= 0);
  }
}
