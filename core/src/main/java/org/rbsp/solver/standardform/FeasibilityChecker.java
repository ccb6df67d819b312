package org.rbsp.solver.standardform;

import java.util.BitSet;
import java.util.Map;
import org.rbsp.model.Constraint;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

/** Validates a leader decision and computes the amount that the follower must select. */
public final class FeasibilityChecker {
  private FeasibilityChecker() {}

  /**
   * Returns the amount that the follower selects in the standard form.
   *
   * @throws InputException if {@code leader} is infeasible
   */
  public static Rational computeFollowerAmount(StandardForm form, Shares leader) {
    Instance instance = form.getOriginal();
    requireValidShares(instance, leader);
    Rational amount = Rational.of(form.getCapacity()).minus(leader.total());
    if (amount.signum() < 0) {
      throw new InputException(
          "the leader selects %s items, more than the capacity %s"
              .formatted(leader.total(), instance.capacity()));
    }
    BitSet followerItems = form.getInstance().followerItems();
    BitSet unselectedItems = form.getInstance().followerItems();
    unselectedItems.andNot(leader.items());
    Rational availableAmount = Rational.of(unselectedItems.cardinality());
    if (instance.decisions().followerMaySplit()) {
      for (Map.Entry<Integer, Rational> share : leader.fractions().entrySet()) {
        if (followerItems.get(share.getKey())) {
          availableAmount = availableAmount.plus(Rational.ONE.minus(share.getValue()));
        }
      }
    } else {
      amount = roundToInteger(instance, amount);
    }
    if (amount.compareTo(availableAmount) > 0) {
      throw new InputException(
          "the leader selects too few items: with all follower items selected, the total is %s below the capacity %s"
              .formatted(amount.minus(availableAmount), instance.capacity()));
    }
    return amount;
  }

  private static void requireValidShares(Instance instance, Shares leader) {
    BitSet invalidItems = leader.items();
    invalidItems.andNot(instance.leaderItems());
    if (invalidItems.length() > instance.size()) {
      throw new InputException(
          "the leader's item indices must be in [0, %s), got %s"
              .formatted(instance.size(), invalidItems.length() - 1));
    }
    if (!invalidItems.isEmpty()) {
      throw new InputException(
          "item '" + instance.ids().get(invalidItems.nextSetBit(0)) + "' is not a leader item");
    }
    if (!leader.fractions().isEmpty() && !instance.decisions().leaderMaySplit()) {
      throw new InputException(
          "item '%s': the leader's share must be 0 or 1; for fractions, set the decisions to continuous or continuous-leader"
              .formatted(instance.ids().get(leader.fractions().firstKey())));
    }
  }

  private static Rational roundToInteger(Instance instance, Rational amount) {
    if (instance.constraint() == Constraint.EXACTLY && !amount.isInteger()) {
      throw new InputException(
          "the remaining capacity must be an integer for a binary follower, got " + amount);
    }
    return instance.constraint() == Constraint.AT_MOST ? amount.floor() : amount.ceiling();
  }
}
