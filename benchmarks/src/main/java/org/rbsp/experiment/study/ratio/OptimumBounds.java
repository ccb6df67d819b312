package org.rbsp.experiment.study.ratio;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;
import org.rbsp.result.ratio.RatioRow;

/**
 * Derives bounds on the optimum from all calls on one problem, and detects contradictions and
 * guarantee violations. It compares <i>losses</i>: values, negated when maximising.
 */
final class OptimumBounds {
  /** A loss, and the call that supports it. */
  private record LossEvidence(Rational loss, CallResult call) {}

  private final Sense sense;
  private final List<CallResult> calls;
  private final Optional<LossEvidence> tightestBound;
  private final Optional<LossEvidence> trustedBound;
  private final Optional<LossEvidence> provenBound;
  private final Optional<LossEvidence> bestValue;

  /**
   * @param externalNames the programs and plug-ins, whose bounds are checked but not trusted
   * @param reference the algorithm whose bound is trusted even if it is in {@code externalNames}
   */
  OptimumBounds(Sense sense, List<CallResult> calls, Set<String> externalNames, String reference) {
    this.sense = sense;
    this.calls = calls;
    tightestBound = findTightestBound(_ -> true);
    provenBound = findTightestBound(name -> !externalNames.contains(name));
    trustedBound =
        findTightestBound(name -> !externalNames.contains(name) || name.equals(reference));
    bestValue =
        calls.stream()
            .filter(call -> call.value().isPresent())
            .map(call ->
                new LossEvidence(
                    toLoss(call.value().orElseThrow()).plus(call.tolerance().orElse(Rational.ZERO)),
                    call))
            .min(Comparator.comparing(LossEvidence::loss));
  }

  private Optional<LossEvidence> findTightestBound(Predicate<String> includesAlgorithm) {
    return calls.stream()
        .filter(call -> call.bound().isPresent() && includesAlgorithm.test(call.algorithm()))
        .map(call -> new LossEvidence(toLoss(call.bound().orElseThrow()), call))
        .max(Comparator.comparing(LossEvidence::loss));
  }

  /** Converts a value to a loss; it is its own inverse. */
  private Rational toLoss(Rational value) {
    return sense == Sense.MIN ? value : value.negate();
  }

  /** Returns the optimum or infimum if {@code reference} proves it exactly and is not refuted. */
  Optional<Rational> getOptimum(CallResult reference) {
    return reference.provesOptimality()
            && !reference.hasTolerance()
            && findContradiction().isEmpty()
        ? reference.selectComparedValue()
        : Optional.empty();
  }

  /** Returns true if {@code call} has a tighter bound than every built-in algorithm. */
  boolean isClaimed(CallResult call) {
    Optional<Rational> proven = provenBound.map(evidence -> toLoss(evidence.loss()));
    return call.bound()
        .filter(bound -> !RatioRow.isAtLeastAsTight(proven, bound, sense == Sense.MAX))
        .isPresent();
  }

  /** Returns the tightest trusted bound on the optimum. */
  Optional<Rational> getBestBound() {
    return getValueIfConsistent(trustedBound);
  }

  /** Returns the best value that any call found. */
  Optional<Rational> getBestValue() {
    return getValueIfConsistent(bestValue);
  }

  private Optional<Rational> getValueIfConsistent(Optional<LossEvidence> evidence) {
    return evidence
        .filter(_ -> findContradiction().isEmpty())
        .map(consistentEvidence -> toLoss(consistentEvidence.loss()));
  }

  /** Returns a message for each failed check. */
  List<String> getFailedChecks() {
    return calls.stream().flatMap(call -> getFailedChecksOf(call).stream()).distinct().toList();
  }

  /** Returns the failed checks that involve {@code call}; a contradiction involves both proofs. */
  List<String> getFailedChecksOf(CallResult call) {
    List<String> messages = new ArrayList<>();
    findContradiction()
        .filter(_ ->
            tightestBound.orElseThrow().call().equals(call)
                || (bestValue.orElseThrow().call().equals(call)
                    && call.status() == CallStatus.OPTIMAL))
        .ifPresent(messages::add);
    if (call.status() == CallStatus.WRONG_ANSWER) {
      messages.add(call.message());
    }
    findGuaranteeViolation(call).ifPresent(messages::add);
    return messages;
  }

  private Optional<String> findContradiction() {
    if (tightestBound.isEmpty()
        || bestValue.isEmpty()
        || bestValue.get().loss().compareTo(tightestBound.get().loss()) >= 0) {
      return Optional.empty();
    }
    CallResult valueCall = bestValue.get().call();
    CallResult boundCall = tightestBound.get().call();
    return Optional.of(
        valueCall.status() == CallStatus.OPTIMAL && boundCall.status() == CallStatus.OPTIMAL
            ? "two exact algorithms disagree: %s, %s"
                .formatted(formatResult(boundCall), formatResult(valueCall))
            : "%s, which violates the bound %s reported by %s"
                .formatted(
                    formatResult(valueCall),
                    boundCall.bound().orElseThrow(),
                    boundCall.algorithm()));
  }

  /** Compares with the best value, which bounds the optimum even if the optimum is unknown. */
  private Optional<String> findGuaranteeViolation(CallResult call) {
    if (!call.status().isFinished() || call.value().isEmpty() || call.guarantee().isEmpty()) {
      return Optional.empty();
    }
    Rational factor = call.guarantee().get();
    LossEvidence best = bestValue.orElseThrow();
    Rational minLoss = toLoss(call.value().get()).minus(call.tolerance().orElse(Rational.ZERO));
    Rational allowedLoss =
        sense == Sense.MIN ? best.loss().times(factor) : best.loss().dividedBy(factor);
    return minLoss.compareTo(allowedLoss) <= 0
        ? Optional.empty()
        : Optional.of(
            "the guarantee of factor %s is violated: %s, %s"
                .formatted(factor, formatResult(call), formatResult(best.call())));
  }

  private static String formatResult(CallResult call) {
    return call.algorithm() + " gives " + call.value().orElseThrow();
  }
}
