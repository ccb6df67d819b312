package org.rbsp.solver.continuous.overlap;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rbsp.math.sort.BitSets;
import org.rbsp.model.Answer;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.standardform.StandardForm;

/** A feasible solution of the leader, which can be evaluated against a follower order. */
final class LeaderSolution {
  final StandardForm form;
  final Shares shares;

  /** The amount b_f that the follower must select. */
  final Rational followerAmount;

  final Rational leaderItemsCost;
  private final List<Rational> costs;
  private final Rational[] sizes;

  /**
   * The follower's response in one order.
   *
   * @param length the length of the order prefix that the follower uses
   * @param cost the leader cost of both players' shares
   */
  record OrderResponse(int length, Rational cost) {}

  LeaderSolution(StandardForm form, List<Rational> costs, Shares shares) {
    this.form = form;
    this.costs = costs;
    this.shares = shares;
    followerAmount = Rational.of(form.getCapacity()).minus(shares.total());
    leaderItemsCost = shares.total(costs);
    sizes = new Rational[form.size()];
    Arrays.fill(sizes, Rational.ONE);
    shares.items().stream().forEach(item -> sizes[item] = Rational.ONE.minus(shares.share(item)));
  }

  Rational getSize(int item) {
    return sizes[item];
  }

  Rational getCost(int item) {
    return costs.get(item);
  }

  OrderResponse evaluateOrder(int[] order) {
    Rational cost = leaderItemsCost;
    int length = 0;
    for (Rational remainingAmount = followerAmount; remainingAmount.signum() > 0; length++) {
      Rational share = sizes[order[length]].min(remainingAmount);
      cost = cost.plus(share.times(costs.get(order[length])));
      remainingAmount = remainingAmount.minus(share);
    }
    return new OrderResponse(length, cost);
  }

  int[] computeOrder(RationalArray scenario) {
    int[] order = BitSets.toArray(form.getInstance().followerItems());
    IntArrays.quickSort(order, form.createPreferenceOrder(scenario));
    return order;
  }

  /** Returns an answer builder for the standard form with {@code scenario} as the witness. */
  Answer.Builder createAnswerBuilder(RationalArray scenario) {
    Map<Integer, Rational> response = new TreeMap<>();
    Rational remainingAmount = followerAmount;
    for (int item : computeOrder(scenario)) {
      Rational share = sizes[item].min(remainingAmount);
      response.put(item, share);
      remainingAmount = remainingAmount.minus(share);
    }
    return form.createAnswerBuilder(shares, scenario, Shares.of(new BitSet()).with(response));
  }
}
