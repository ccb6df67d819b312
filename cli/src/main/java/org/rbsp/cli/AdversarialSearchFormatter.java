package org.rbsp.cli;

import java.io.PrintWriter;
import java.math.MathContext;
import java.math.RoundingMode;
import org.rbsp.adversarial.RatioEvaluation;
import org.rbsp.number.Rational;

/** Formats the result of {@code generate hardest}. */
final class AdversarialSearchFormatter {
  private AdversarialSearchFormatter() {}

  /** Prints one line and returns the exit status. */
  static int printResult(RatioEvaluation evaluation, PrintWriter err) {
    if (evaluation.violation().isPresent()) {
      return new CommandFailure(CommandFailure.CHECK_FAILED, evaluation.violation().get())
          .printError(err);
    }
    err.println(
        "Worst ratio found: "
            + formatRatio(evaluation)
            + (evaluation.isOptimal()
                ? " (optimal on every instance tried; raise --n or --effort to look further)"
                : " (value " + evaluation.value() + ", optimum " + evaluation.optimum() + ")"));
    return 0;
  }

  /**
   * Formats {@code ratio} with nine digits, which distinguish every ratio of the search's costs
   * from 1.
   */
  private static String formatDecimal(Rational ratio) {
    return ratio
        .toBigDecimal(new MathContext(9, RoundingMode.DOWN))
        .stripTrailingZeros()
        .toPlainString();
  }

  static String formatRatio(RatioEvaluation evaluation) {
    return evaluation
        .computeRatio()
        .map(AdversarialSearchFormatter::formatDecimal)
        .orElse("infinite");
  }
}
