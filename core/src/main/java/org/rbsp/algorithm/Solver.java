package org.rbsp.algorithm;

import org.rbsp.model.Answer;
import org.rbsp.model.Problem;

/** An algorithm for the leader's problem. */
public interface Solver extends Algorithm {
  /**
   * Finds a decision for the leader. At the time limit or on an interrupt, returns the best
   * decision found so far and leaves the thread's interrupt flag set.
   *
   * @throws NotApplicableException if no claim covers {@code problem}
   */
  Answer solve(Problem problem, Limits limits);
}
