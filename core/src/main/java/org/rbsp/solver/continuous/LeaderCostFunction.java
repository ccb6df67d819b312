package org.rbsp.solver.continuous;

import java.util.BitSet;
import java.util.Map;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/** The leader's minimum-cost solution as a function of the share b_l, for disjoint item sets. */
public final class LeaderCostFunction {
  private final int[] itemsByCost;
  private final MultiLimbArray costs;
  private final int minShare;
  private final StandardForm form;

  public LeaderCostFunction(StandardForm form, IndexSorter sorting) {
    itemsByCost = form.sortByCost(form.getInstance().leaderItems(), sorting, Deadline.never());
    this.form = form;
    minShare = Math.max(0, form.getCapacity() - (form.size() - itemsByCost.length));
    costs =
        form.getCosts()
            .computePrefixSums(itemsByCost, Math.min(form.getCapacity(), itemsByCost.length));
  }

  public StandardForm getForm() {
    return form;
  }

  /** Returns b_l⁻. */
  public int getMinShare() {
    return minShare;
  }

  /** Returns b_l⁺. */
  public int getMaxShare() {
    return costs.size() - 1;
  }

  /** Returns the scaled cost of each integral share. */
  MultiLimbArray getCosts() {
    return costs;
  }

  /** Returns the scaled cost of the share b − {@code followerCount}. */
  MultiLimbSum getCostForFollowerCount(int followerCount) {
    return costs.get(form.getCapacity() - followerCount);
  }

  /**
   * Returns PLF_l(E_l, c, from, to): the scaled cost of the cheapest leader items as a function of
   * b_l.
   */
  public PiecewiseLinear toPiecewiseLinear(int from, int to) {
    return PiecewiseLinear.interpolate(from, to, costs::getRational);
  }

  /** Returns CSP(E_l, b_l, c) for b_l = {@code share}: the cheapest leader items. */
  public Shares computeSolution(Rational share) {
    int integralCount = share.floor().intValueExact();
    BitSet items = BitSets.of(itemsByCost, integralCount, form.size());
    return Shares.of(items)
        .with(
            share.isInteger()
                ? Map.of()
                : Map.of(itemsByCost[integralCount], share.minus(share.floor())));
  }
}
