package org.rbsp.adversarial;

import static com.google.common.base.Preconditions.checkState;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.check.NoSolutionException;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Sense;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;

/** Compares a solver's checked answer with the optimum that {@code auto} proves. */
final class RatioEvaluator {
  private final Solver solver;
  private final Solver referenceSolver = Solvers.auto();
  private final Function<CandidateInstance, Instance> instanceFactory;

  private final Deadline deadline;
  private final Optional<Duration> timeLimit;

  /** Creates an evaluator. The time limit in {@code limits} covers all evaluations. */
  RatioEvaluator(
      Solver solver, Function<CandidateInstance, Instance> instanceFactory, Limits limits) {
    deadline = limits.start();
    timeLimit = limits.timeLimit();
    this.solver = solver;
    this.instanceFactory = instanceFactory;
  }

  /** Returns true if at most {@code reservedFraction} of the time limit remains. */
  boolean isTimeExhausted(double reservedFraction) {
    return timeLimit
        .filter(limit -> deadline.remainingNanos() <= reservedFraction * (double) limit.toNanos())
        .isPresent();
  }

  private Limits getRemainingLimits() {
    return timeLimit.isEmpty()
        ? Limits.none()
        : Limits.of(Duration.ofNanos(Math.max(0, deadline.remainingNanos())));
  }

  /** Throws if the solver or {@code auto} is not applicable to {@code candidate}. */
  void requireApplicable(CandidateInstance candidate) {
    Instance instance = instanceFactory.apply(candidate);
    solver.requireClaim(instance);
    referenceSolver.requireClaim(instance);
  }

  /**
   * Evaluates {@code candidate}; empty if the solver or {@code auto} is not applicable, or on
   * timeout.
   */
  Optional<RatioEvaluation> evaluateCandidate(CandidateInstance candidate) {
    Instance instance = instanceFactory.apply(candidate);
    return solver
        .claimFor(instance)
        .filter(claim -> referenceSolver.claimFor(instance).isPresent())
        .map(claim -> evaluateInstance(instance, claim.guarantee()));
  }

  private @Nullable RatioEvaluation evaluateInstance(Instance instance, Guarantee guarantee) {
    Answer referenceAnswer =
        Checked.solve(referenceSolver, instance, getRemainingLimits()).answer();
    if (isTimeExhausted(0) || !referenceAnswer.attained()) {
      return null;
    }
    checkState(
        referenceAnswer.status() == Status.OPTIMAL,
        "auto returned status %s, expected OPTIMAL",
        referenceAnswer.status());
    Answer answer;
    try {
      answer = Checked.solve(solver, instance, getRemainingLimits()).answer();
      if (isTimeExhausted(0)) {
        return null;
      }
    } catch (NoSolutionException e) {
      return e.isTimeout() && isTimeExhausted(0)
          ? null
          : new RatioEvaluation(
              instance, Rational.ZERO, Rational.ZERO, Optional.ofNullable(e.getMessage()));
    } catch (InputException inputError) {
      throw inputError;
    } catch (RuntimeException e) {
      String violation =
          e instanceof WrongAnswerException ? e.getMessage() : solver.name() + " failed with " + e;
      return new RatioEvaluation(
          instance, Rational.ZERO, Rational.ZERO, Optional.ofNullable(violation));
    }
    return new RatioEvaluation(
        instance,
        answer.value(),
        referenceAnswer.value(),
        findViolation(
                instance.sense(), answer, referenceAnswer.value(), guarantee.factorOn(instance))
            .map(violation ->
                "%s returned value %s for an instance with optimum %s, which %s"
                    .formatted(solver.name(), answer.value(), referenceAnswer.value(), violation)));
  }

  private static Optional<String> findViolation(
      Sense sense, Answer answer, Rational optimum, Optional<Rational> factor) {
    if (sense.compare(answer.value(), optimum) < 0) {
      return Optional.of("is better than the optimum");
    }
    if (factor.isPresent()
        && answer.value().max(optimum).compareTo(answer.value().min(optimum).times(factor.get()))
            > 0) {
      return Optional.of("violates its approximation factor " + factor.get());
    }
    return answer
        .bound()
        .filter(bound -> sense.compare(bound, optimum) > 0)
        .map(bound -> "contradicts its reported bound " + bound);
  }
}
