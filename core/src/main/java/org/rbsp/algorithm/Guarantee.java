package org.rbsp.algorithm;

import java.util.Optional;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;

/** The solution quality that an algorithm guarantees if it terminates within the time limit. */
public enum Guarantee {
  /** The value is optimal or, if no optimum exists, the bound is the infimum. */
  EXACT,
  /**
   * The value is at most twice the optimum, for minimisation with non-negative leader costs
   * (Theorem 16).
   */
  FACTOR_TWO,
  /** The decision is feasible; its value is not bounded. */
  NONE,
  /** The value is at least half the optimum, for maximisation with non-negative leader costs. */
  HALF;

  /** Returns the guaranteed approximation ratio on {@code problem}, or empty if none applies. */
  public Optional<Rational> factorOn(Problem problem) {
    return switch (this) {
      case EXACT -> Optional.of(Rational.ONE);
      case FACTOR_TWO, HALF ->
          problem.sense() == (this == HALF ? Sense.MAX : Sense.MIN)
                  && problem.costs().stream().allMatch(cost -> cost.signum() >= 0)
              ? Optional.of(Rational.of(2))
              : Optional.empty();
      case NONE -> Optional.empty();
    };
  }
}
