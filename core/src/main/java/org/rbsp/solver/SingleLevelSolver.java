package org.rbsp.solver;

import java.util.BitSet;
import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Decision;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.solver.standardform.StandardForm;

/** The baseline that solves the single-level relaxation, in which the leader selects all items. */
public final class SingleLevelSolver extends BaselineSolver {
  @Override
  public String name() {
    return "single-level";
  }

  @Override
  public String summary() {
    return "the leader's items of the cheapest selection, as if the follower did her bidding";
  }

  @Override
  public List<Claim> claims() {
    return List.of(new Claim(Scope.SELECTION.and(EVALUABLE), Guarantee.NONE, "", "a baseline"));
  }

  @Override
  Decision computeDecision(Problem problem, Limits limits) {
    StandardForm form = StandardForm.of((Instance) problem);
    BitSet allItems = new BitSet();
    allItems.set(0, form.size());
    BitSet leaderSelection =
        BitSets.of(
            form.sortByCost(allItems, IndexSorter.RADIX, Deadline.never()),
            form.getCapacity(),
            form.size());
    leaderSelection.and(form.getInstance().leaderItems());
    return Shares.of(leaderSelection);
  }
}
