package org.rbsp.solver;

import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solvers;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decision;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;

/** The baseline that optimises for the nominal follower costs and ignores the uncertainty. */
public final class NominalSolver extends BaselineSolver {
  /**
   * Excludes a continuous leader with a binary follower under an inequality constraint, which no
   * solver supports even with deterministic costs.
   */
  private static final Scope SOLVABLE =
      new Scope(
          "solvable with certain costs",
          problem ->
              !(problem instanceof Instance instance)
                  || instance.decisions() != Decisions.CONTINUOUS_LEADER
                  || instance.constraint() == Constraint.EXACTLY);

  @Override
  public String name() {
    return "nominal";
  }

  @Override
  public String summary() {
    return "the best decision if each follower's cost were its nominal one, or its mean";
  }

  @Override
  public List<Claim> claims() {
    return List.of(new Claim(SOLVABLE.and(EVALUABLE), Guarantee.NONE, "", "a baseline"));
  }

  @Override
  Decision computeDecision(Problem problem, Limits limits) {
    return Solvers.auto()
        .solve(
            DeterministicProblems.create(
                problem, DeterministicProblems.computeNominalCosts(problem)),
            limits)
        .decision();
  }
}
