package org.rbsp.adversarial;

import static java.util.Objects.requireNonNull;

import org.rbsp.model.InputException;

/** Hill climbing on the ratio, with sideways steps and restarts. */
final class HillClimbing {
  /** The number of trials per item without an improved ratio that triggers a restart. */
  private static final int UNIMPROVED_TRIALS_PER_ITEM = 60;

  /** The fraction of a time limit that is reserved for shrinking. */
  private static final double SHRINKING_TIME_FRACTION = 0.25;

  record EvaluatedCandidate(CandidateInstance candidate, RatioEvaluation evaluation) {}

  private HillClimbing() {}

  /** Returns the worst of {@code maxTrialCount} candidates, or the first with a violation. */
  static EvaluatedCandidate findWorstCandidate(
      RatioEvaluator evaluator,
      CandidateMutator mutator,
      int maxTrialCount,
      AdversarialInstanceSearch.TrialListener listener) {
    EvaluatedCandidate best = null;
    EvaluatedCandidate current = null;
    int unimprovedCount = 0;
    for (int trialIndex = 0;
        trialIndex < maxTrialCount
            && !evaluator.isTimeExhausted(best == null ? 0 : SHRINKING_TIME_FRACTION);
        trialIndex++) {
      // An optimally solved instance gives no search direction, so restart from a random one.
      if (current != null
          && (current.evaluation().isOptimal()
              || ++unimprovedCount > UNIMPROVED_TRIALS_PER_ITEM * current.candidate().size())) {
        current = null;
      }
      CandidateInstance nextCandidate =
          current == null
              ? mutator.createRandomCandidate()
              : mutator.createNeighbour(current.candidate());
      RatioEvaluation evaluation = evaluator.evaluateCandidate(nextCandidate).orElse(null);
      if (evaluation == null) {
        continue;
      }
      if (evaluation.violation().isPresent()) {
        return new EvaluatedCandidate(nextCandidate, evaluation);
      }
      int comparison =
          current == null ? 1 : RatioEvaluation.compare(evaluation, current.evaluation());
      if (comparison >= 0) {
        current = new EvaluatedCandidate(nextCandidate, evaluation);
        unimprovedCount = comparison > 0 ? 0 : unimprovedCount;
        best =
            best == null || RatioEvaluation.compare(evaluation, best.evaluation()) > 0
                ? current
                : best;
      }
      listener.onTrial(trialIndex + 1, maxTrialCount, requireNonNull(best).evaluation());
    }
    if (best != null) {
      return best;
    }
    CandidateInstance fallbackCandidate = mutator.createRandomCandidate();
    evaluator.requireApplicable(fallbackCandidate);
    return new EvaluatedCandidate(
        fallbackCandidate,
        evaluator
            .evaluateCandidate(fallbackCandidate)
            .orElseThrow(() ->
                new InputException(
                    "the time limit expired before the first trial completed; increase"
                        + " --time-limit")));
  }
}
