package org.rbsp.algorithm;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.Uncertainty;

/**
 * Thrown if no claim of an algorithm covers the problem. The message lists the applicable
 * algorithms.
 */
public final class NotApplicableException extends InputException {
  private static final long serialVersionUID = 1;

  NotApplicableException(Algorithm algorithm, Problem problem) {
    super(formatMessage(algorithm, problem));
  }

  private static String formatMessage(Algorithm algorithm, Problem problem) {
    List<? extends Algorithm> candidates =
        algorithm instanceof Adversary ? Solvers.adversaries() : Solvers.solvers();
    List<String> applicableNames =
        candidates.stream()
            // Do not suggest baselines, which have no guarantee.
            .filter(candidate ->
                candidate
                    .claimFor(problem)
                    .filter(claim -> claim.guarantee() != Guarantee.NONE)
                    .isPresent())
            .map(Algorithm::name)
            .toList();
    if (applicableNames.isEmpty()) {
      return "no algorithm applies to "
          + problem.describe()
          + ": "
          + describeUnsupportedCase(problem);
    }
    String scopes =
        algorithm.claims().stream()
            // To keep the message short, list only the scopes for this problem type, if any exist.
            .filter(claim ->
                matchesProblemType(claim, problem)
                    || algorithm.claims().stream()
                        .noneMatch(other -> matchesProblemType(other, problem)))
            .map(claim -> claim.scope().description())
            .distinct()
            .collect(joining("; "));
    return "%s does not apply to %s, only to (%s); use %s"
        .formatted(
            algorithm.name(), problem.describe(), scopes, String.join(" or ", applicableNames));
  }

  private static boolean matchesProblemType(Claim claim, Problem problem) {
    return problem instanceof Instance instance
        && claim.scope().description().contains(OptionNames.formatEnum(instance.decisions()))
        && claim
            .scope()
            .description()
            .contains(OptionNames.formatEnum(instance.uncertainty().kind()));
  }

  private static String describeUnsupportedCase(Problem problem) {
    if (problem instanceof Instance instance
        && instance.decisions() == Decisions.CONTINUOUS_LEADER) {
      return "decisions continuous-leader require constraint exactly; use evaluate to compute the"
          + " value of one decision";
    }
    return problem.uncertainty().kind() == Uncertainty.Kind.BUDGETED
        ? "budgeted uncertainty requires binary decisions"
        : "the adversary's running time is exponential in the number of shared items, which exceeds"
            + " the limit of 'exact-continuous'";
  }
}
