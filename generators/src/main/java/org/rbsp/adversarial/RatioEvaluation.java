package org.rbsp.adversarial;

import java.util.Optional;
import org.rbsp.model.Instance;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;

/**
 * A solver's objective value on an instance, with the optimum.
 *
 * @param violation the message of a failed check; without an answer, {@code value} and {@code
 *     optimum} are 0
 */
public record RatioEvaluation(
    Instance instance, Rational value, Rational optimum, Optional<String> violation) {
  /** Compares by ratio, with 0/0 as 1. An evaluation with a violation ranks above all others. */
  static int compare(RatioEvaluation first, RatioEvaluation second) {
    if (first.violation.isPresent() || second.violation.isPresent()) {
      return Boolean.compare(first.violation.isPresent(), second.violation.isPresent());
    }
    if (first.isOptimal() || second.isOptimal()) {
      return Boolean.compare(second.isOptimal(), first.isOptimal());
    }
    return first
        .getRatioNumerator()
        .times(second.getRatioDenominator())
        .compareTo(second.getRatioNumerator().times(first.getRatioDenominator()));
  }

  private Rational getRatioNumerator() {
    return instance.sense() == Sense.MIN ? value : optimum;
  }

  private Rational getRatioDenominator() {
    return instance.sense() == Sense.MIN ? optimum : value;
  }

  public boolean isOptimal() {
    return value.equals(optimum);
  }

  /** Returns value / optimum, or its inverse when maximising; empty if that is infinite. */
  public Optional<Rational> computeRatio() {
    if (isOptimal()) {
      return Optional.of(Rational.ONE);
    }
    return getRatioDenominator().signum() == 0
        ? Optional.empty()
        : Optional.of(getRatioNumerator().dividedBy(getRatioDenominator()));
  }
}
