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
import org.rbsp.solver.binary.GreedyPrefixSolver;
import org.rbsp.solver.continuous.ContinuousLeader;
import org.rbsp.solver.continuous.overlap.FractionalPrefixSearch;

/**
 * The greedy solver, which selects the best prefix of the leader's items in cost order. With
 * continuous decisions, the last item of the prefix may be fractional.
 */
public final class GreedySolver implements Solver {
  private final GreedyPrefixSolver binarySolver = new GreedyPrefixSolver();

  @Override
  public String name() {
    return binarySolver.name();
  }

  @Override
  public String summary() {
    return binarySolver.summary();
  }

  @Override
  public List<Claim> claims() {
    return Stream.concat(
            binarySolver.claims().stream(),
            Stream.of(
                    new Claim(
                        Scope.CONTINUOUS.and(Scope.DISCRETE),
                        Guarantee.FACTOR_TWO,
                        "U*n*log(U*n)",
                        "Beyond 6"),
                    new Claim(
                        Scope.CONTINUOUS.and(Scope.INTERVAL),
                        Guarantee.FACTOR_TWO,
                        "n^2*log(n)",
                        "Beyond 6"),
                    new Claim(
                        Scope.CONTINUOUS.and(Scope.UNCORRELATED),
                        Guarantee.FACTOR_TWO,
                        "",
                        "Beyond 6"))
                .flatMap(GreedyPrefixSolver::expandToBothSenses))
        .toList();
  }

  @Override
  public Answer solve(Problem problem, Limits limits) {
    requireClaim(problem);
    if (binarySolver.claimFor(problem).isPresent()) {
      return binarySolver.solve(problem, limits);
    }
    Instance instance = (Instance) problem;
    return (instance.isDisjoint()
            ? ContinuousLeader.solveBySegments(instance, limits)
            : FractionalPrefixSearch.solve(instance, limits))
        .toBuilder().algorithm(name()).build();
  }
}
