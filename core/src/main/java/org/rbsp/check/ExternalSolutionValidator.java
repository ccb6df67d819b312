package org.rbsp.check;

import com.google.common.collect.Comparators;
import java.time.Duration;
import java.util.Optional;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.model.Answer;
import org.rbsp.model.Decision;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Status;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;

/**
 * Validates the solution of an external algorithm. A witness proves only that a scenario is
 * possible, so the built-in adversary computes the worst case, and {@code auto} attempts to refute
 * the reported bound.
 */
@Internal
public final class ExternalSolutionValidator {
  private static final Duration MIN_ADVERSARY_TIME_LIMIT = Duration.ofSeconds(10);
  private static final Duration BOUND_CHECK_TIME_LIMIT = Duration.ofSeconds(2);

  private ExternalSolutionValidator() {}

  /**
   * Returns the status and bound of {@code solution} with the built-in adversary's value and
   * witness. Throws {@link WrongAnswerException} if validation fails.
   */
  static Answer validateSolution(
      String algorithmName, Problem problem, ExternalSolution solution, Limits limits) {
    Answer worstCase = evaluateDecision(algorithmName, problem, solution.decision(), limits);
    if (solution.witness().isPresent()) {
      ExternalSolution.Witness witness = solution.witness().get();
      Rational value = solution.resolveValue(worstCase.value()).orElse(worstCase.value());
      Checker.confirm(
          problem,
          Answer.builder(solution.decision(), witness.scenario(), witness.follower(), value)
              .algorithm(algorithmName)
              .build());
    }
    if (!worstCase.worstCaseProven()) {
      return worstCase.toBuilder().algorithm(algorithmName).build();
    }
    requireValue(algorithmName, solution, worstCase);
    Rational slack =
        problem.sense() == Sense.MIN ? solution.tolerance() : solution.tolerance().negate();
    Rational impliedBound =
        solution.status() == Status.OPTIMAL ? worstCase.value().minus(slack) : null;
    Optional<Rational> bound =
        solution
            .resolveBound(worstCase.value(), problem)
            .or(() -> Optional.ofNullable(impliedBound));
    Rational tolerance = solution.tolerance().max(worstCase.tolerance());
    // MIP solvers report optimality as soon as the gap is below a threshold.
    boolean hasGap =
        bound
            .filter(reportedBound ->
                reportedBound.minus(worstCase.value()).abs().compareTo(worstCase.tolerance()) > 0)
            .isPresent();
    Answer answer =
        worstCase.toBuilder()
            .algorithm(algorithmName)
            .status(
                solution.status() == Status.OPTIMAL && hasGap ? Status.FEASIBLE : solution.status())
            .bound(bound.orElse(null))
            .tolerance(tolerance)
            .build();
    Checker.confirm(problem, answer);
    return answer;
  }

  /**
   * Returns true if {@code answer} has no bound, or {@code auto} proves an equal or tighter bound.
   * Throws {@link WrongAnswerException} if {@code auto} refutes the bound.
   */
  static boolean verifyBound(Problem problem, Answer answer) {
    if (answer.bound().isEmpty() || Solvers.auto().claimFor(problem).isEmpty()) {
      return answer.bound().isEmpty();
    }
    Answer autoAnswer = Solvers.auto().solve(problem, Limits.of(BOUND_CHECK_TIME_LIMIT));
    requireValidBound(problem, answer, autoAnswer);
    return autoAnswer
        .bound()
        .filter(provenBound -> problem.sense().compare(provenBound, answer.bound().get()) >= 0)
        .isPresent();
  }

  /**
   * Evaluates an intermediate {@code solution}, or returns empty on a timeout. Throws {@link
   * WrongAnswerException} if validation fails.
   */
  static Optional<Checked.Improvement> validateIntermediate(
      String algorithmName, Problem problem, ExternalSolution solution, Limits limits) {
    Answer worstCase = evaluateDecision(algorithmName, problem, solution.decision(), limits);
    if (!worstCase.worstCaseProven()) {
      return Optional.empty();
    }
    requireValue(algorithmName, solution, worstCase);
    return Optional.of(
        new Checked.Improvement(
            solution.seconds(),
            worstCase.value(),
            solution.resolveBound(worstCase.value(), problem)));
  }

  /** Rejects {@code answer} unless its decision equals {@code expectedDecision}. */
  public static void requireDecision(
      String algorithmName, Answer answer, Decision expectedDecision) {
    if (!answer.decision().equals(expectedDecision)) {
      throw new WrongAnswerException(
          algorithmName,
          "evaluated decision %s, expected %s"
              .formatted(
                  OptionNames.quote(answer.decision().toString()),
                  OptionNames.quote(expectedDecision.toString())));
    }
  }

  /** Rejects {@code answer} unless its value is the worst-case value of its decision. */
  public static void requireWorstCase(
      String algorithmName, Problem problem, Answer answer, Limits limits) {
    Answer worstCase = evaluateDecision(algorithmName, problem, answer.decision(), limits);
    if (worstCase.worstCaseProven()) {
      requireValue(algorithmName, answer.value(), answer.tolerance(), worstCase);
    }
  }

  /**
   * Rejects {@code answer} if the value of {@code reference} refutes its bound or its optimality.
   */
  public static void requireValidBound(Problem problem, Answer answer, Answer reference) {
    if (answer.bound().isEmpty() || !reference.worstCaseProven()) {
      return;
    }
    Rational excess = answer.bound().get().minus(reference.value());
    if ((problem.sense() == Sense.MIN ? excess : excess.negate()).compareTo(reference.tolerance())
        > 0) {
      throw new WrongAnswerException(
          answer.algorithm(),
          "reported %s, but %s found the value %s"
              .formatted(
                  answer.status() == Status.OPTIMAL
                      ? answer.value() + " as optimal"
                      : answer.bound().get() + " as a bound",
                  reference.algorithm(),
                  reference.value()));
    }
  }

  private static Answer evaluateDecision(
      String algorithmName, Problem problem, Decision decision, Limits limits) {
    Adversary adversary = Solvers.adversary();
    adversary.requireClaim(problem);
    Limits adversaryLimits =
        limits
            .timeLimit()
            .map(limit -> Limits.of(Comparators.max(limit, MIN_ADVERSARY_TIME_LIMIT)))
            .orElse(Limits.none());
    try {
      return Checked.evaluate(adversary, problem, decision, adversaryLimits).answer();
    } catch (InputException e) {
      throw new WrongAnswerException(algorithmName, "invalid decision: " + e.getMessage());
    }
  }

  private static void requireValue(
      String algorithmName, ExternalSolution solution, Answer worstCase) {
    solution
        .resolveValue(worstCase.value())
        .ifPresent(value -> requireValue(algorithmName, value, solution.tolerance(), worstCase));
  }

  private static void requireValue(
      String algorithmName, Rational value, Rational tolerance, Answer worstCase) {
    if (value.minus(worstCase.value()).abs().compareTo(tolerance.plus(worstCase.tolerance())) > 0) {
      throw new WrongAnswerException(
          algorithmName,
          "reported the value %s, but the decision's worst case is %s"
              .formatted(value, worstCase.value()));
    }
  }
}
