package org.rbsp.harness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.model.Answer;
import org.rbsp.model.Problem;

/** Plug-in solvers that claim linear time and run a loop of 20 n^exponent iterations. */
public abstract class SyntheticComplexitySolver implements Solver {
  private static volatile long sink;

  private final double exponent;
  private final Map<Integer, Answer> answers = new HashMap<>();

  SyntheticComplexitySolver(double exponent) {
    this.exponent = exponent;
  }

  @Override
  public String name() {
    return "power-" + exponent;
  }

  @Override
  public String summary() {
    return "a loop of known length";
  }

  @Override
  public List<Claim> claims() {
    return List.of(new Claim(Scope.BINARY, Guarantee.NONE, "n", "none"));
  }

  @Override
  public Answer solve(Problem problem, Limits limits) {
    long state = sink;
    for (long remainingIterations = (long) (20 * Math.pow(problem.size(), exponent));
        remainingIterations > 0;
        remainingIterations--) {
      state = (state ^ (state >>> 7)) * 31 + remainingIterations;
    }
    sink = state;
    return answers.computeIfAbsent(
        problem.size(), n -> Solvers.solver("greedy").solve(problem, limits));
  }

  public static final class SquareRootSolver extends SyntheticComplexitySolver {
    public SquareRootSolver() {
      super(0.5);
    }
  }

  public static final class LinearSolver extends SyntheticComplexitySolver {
    public LinearSolver() {
      super(1);
    }
  }

  public static final class SubquadraticSolver extends SyntheticComplexitySolver {
    public SubquadraticSolver() {
      super(1.4);
    }
  }

  public static final class QuadraticGrowthSolver extends SyntheticComplexitySolver {
    public QuadraticGrowthSolver() {
      super(2);
    }
  }
}
