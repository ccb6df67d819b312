package org.rbsp.algorithm;

import org.rbsp.model.Answer;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;

/** An algorithm that computes the worst-case scenario for a given leader decision. */
public interface Adversary extends Algorithm {
  /**
   * Finds a worst-case scenario for {@code decision}. The answer makes no claim about the leader's
   * optimum: its status is feasible, or time-limit if the search was stopped.
   *
   * @throws org.rbsp.model.InputException if {@code decision} is infeasible, or no claim covers
   *     {@code problem}
   */
  Answer evaluate(Problem problem, Decision decision, Limits limits);

  /**
   * Creates an evaluator for many decisions on {@code problem}. The default calls {@link #evaluate}
   * for each decision.
   */
  default Evaluator evaluator(Problem problem) {
    requireClaim(problem);
    return decision -> evaluate(problem, decision, Limits.none()).value();
  }
}
