package org.rbsp.solver.continuous.overlap;

import java.util.function.Supplier;
import org.rbsp.model.Answer;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * The worst-case order for a leader solution, with its cost and a scenario that attains the cost.
 */
public final class WorstOrder {
  final LeaderSolution solution;
  final int[] order;
  final Rational cost;
  private final Supplier<RationalArray> scenario;

  WorstOrder(LeaderSolution solution, int[] order, Supplier<RationalArray> scenario) {
    this.solution = solution;
    this.order = order;
    this.scenario = scenario;
    cost = solution.evaluateOrder(order).cost();
  }

  /** Returns an answer builder for the standard form. */
  public Answer.Builder toAnswerBuilder() {
    return solution.createAnswerBuilder(scenario.get());
  }
}
