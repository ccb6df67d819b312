package org.rbsp.algorithm;

import org.rbsp.model.Decision;
import org.rbsp.model.Problem;
import org.rbsp.number.Rational;

/**
 * A thread-safe evaluator of many decisions on one problem. It preprocesses the problem once,
 * returns no witness and has no time limit.
 */
public interface Evaluator {
  /**
   * Returns the worst-case value of {@code decision}, equal to that of {@link Adversary#evaluate}.
   *
   * @throws org.rbsp.model.InputException if {@code decision} is infeasible
   */
  Rational value(Decision decision);

  /**
   * Creates the evaluator of the default adversary.
   *
   * @throws NotApplicableException if no adversary supports {@code problem}
   */
  static Evaluator of(Problem problem) {
    return Solvers.adversary().evaluator(problem);
  }
}
