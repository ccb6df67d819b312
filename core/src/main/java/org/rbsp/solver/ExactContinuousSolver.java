package org.rbsp.solver;

import java.util.List;
import java.util.stream.Stream;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.solver.continuous.overlap.LastItemSearch;
import org.rbsp.solver.continuous.overlap.SubsetAdversary;

/** The exact solver for continuous selection with shared items. */
public final class ExactContinuousSolver implements Solver {
  private static final Scope SHARED_ITEM_LIMIT_SCOPE =
      new Scope(
          "at most " + SubsetAdversary.MAX_FRACTIONAL_ITEMS + " shared items",
          problem ->
              problem instanceof Instance instance
                  && instance.leaderItems().stream().filter(instance.followerItems()::get).count()
                      <= SubsetAdversary.MAX_FRACTIONAL_ITEMS);

  @Override
  public String name() {
    return "exact-continuous";
  }

  @Override
  public String summary() {
    return "branch and bound on the follower's last items, in exact fractions";
  }

  @Override
  public List<Claim> claims() {
    return Stream.of(
            Scope.DISCRETE, Scope.INTERVAL, Scope.UNCORRELATED.and(SHARED_ITEM_LIMIT_SCOPE))
        .map(uncertaintyScope ->
            new Claim(Scope.CONTINUOUS.and(uncertaintyScope), Guarantee.EXACT, "", "Beyond 5"))
        .toList();
  }

  @Override
  public Answer solve(Problem problem, Limits limits) {
    requireClaim(problem);
    return LastItemSearch.solve((Instance) problem, limits).toBuilder().algorithm(name()).build();
  }
}
