package org.rbsp.solver.binary;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.TreeStats;
import org.rbsp.model.Answer;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.solver.adversary.AdversaryOracle;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The thread-safe state of one solver run: the best choice and the lower bound, in scaled costs.
 */
public final class SearchState {

  private final StandardForm form;
  private final Limits limits;
  private final Deadline deadline;
  private final TreeStats treeStatistics = new TreeStats();
  private @Nullable BitSet bestChoice;
  private @Nullable FollowerResponse response;
  private @Nullable Rational value;
  private @Nullable Rational bound;
  private Rational tolerance = Rational.ZERO;
  private volatile boolean isSolved;
  private boolean ranOutOfMemory;

  SearchState(StandardForm form, Limits limits, Deadline deadline) {
    this.form = form;
    this.limits = limits;
    this.deadline = deadline;
  }

  public StandardForm getForm() {
    return form;
  }

  public Deadline getDeadline() {
    return deadline;
  }

  public Limits getLimits() {
    return limits;
  }

  public TreeStats getTreeStatistics() {
    return treeStatistics;
  }

  public long getSeed() {
    return limits.seed();
  }

  public int getThreadCount() {
    return limits.threads();
  }

  public synchronized boolean hasChoice() {
    return value != null;
  }

  /** Returns the worst-case cost of the best choice. Requires {@link #hasChoice}. */
  public synchronized Rational getValue() {
    return requireNonNull(value);
  }

  public synchronized boolean isImprovedBy(MultiLimbSum cost) {
    return value == null || cost.toRational().compareTo(value) < 0;
  }

  /** Returns a copy of the best choice. Requires {@link #hasChoice}. */
  public synchronized BitSet getBestChoice() {
    return (BitSet) requireNonNull(bestChoice).clone();
  }

  public synchronized Optional<Rational> getBound() {
    return Optional.ofNullable(bound);
  }

  public boolean isSolved() {
    return isSolved;
  }

  /**
   * Stores the feasible {@code choice} if its cost with {@code worstResponse} is the minimum so
   * far.
   */
  public synchronized void offerChoice(BitSet choice, FollowerResponse worstResponse) {
    MultiLimbSum cost = form.getCosts().sum(choice).add(worstResponse.cost());
    if (isImprovedBy(cost)) {
      offerChoice(choice, cost.toRational());
      response = worstResponse;
    }
  }

  /**
   * Stores the feasible {@code choice}, without a witness, if its worst-case {@code cost} is the
   * minimum so far.
   */
  public synchronized void offerChoice(BitSet choice, Rational cost) {
    if (value == null || cost.compareTo(value) < 0) {
      bestChoice = (BitSet) choice.clone();
      response = null;
      value = cost;
      reportProgress();
    }
  }

  /**
   * Offers {@code choice} after the time limit, with the worst response found in the grace period.
   */
  public void offerChoiceAtTimeLimit(BitSet choice) {
    offerChoice(
        choice,
        AdversaryOracle.findBeforeDeadline(
            Deadline.createGracePeriod(), form, choice, form.getCapacity() - choice.cardinality()));
  }

  /** Records that every choice better than the best one costs at least {@code provenBound}. */
  public synchronized void raiseBound(Rational provenBound) {
    if (bound == null || provenBound.compareTo(bound) > 0) {
      bound = provenBound;
      reportProgress();
    }
  }

  /** Records that the best choice is optimal. */
  public void markOptimal() {
    raiseBound(getValue());
  }

  /**
   * Records the current gap as the tolerance, for a solver that cannot close it on rounded costs.
   */
  public synchronized void acceptGapAsTolerance() {
    tolerance = getValue().minus(requireNonNull(bound)).times(form.getUnit());
  }

  /** Records that the search ended because the heap was exhausted. */
  public synchronized void recordOutOfMemory() {
    ranOutOfMemory = true;
  }

  private void reportProgress() {
    if (value != null && bound != null) {
      bound = bound.min(value);
      isSolved = bound.equals(value);
      limits
          .progress()
          .improved(
              form.toOriginal(value.times(form.getUnit())),
              form.toOriginal(bound.times(form.getUnit())));
    }
  }

  /**
   * Returns the best choice with its witness. The status is {@code fallbackStatus} unless the bound
   * equals the value.
   */
  synchronized Answer buildAnswer(String algorithm, Status fallbackStatus) {
    BitSet choice = bestChoice != null ? bestChoice : LeaderPrefixes.findFeasibleChoice(form);
    int followerCount = form.getCapacity() - choice.cardinality();
    FollowerResponse worstResponse = response;
    if (worstResponse == null) {
      worstResponse =
          AdversaryOracle.findBeforeDeadline(
              fallbackStatus == Status.TIME_LIMIT ? Deadline.createGracePeriod() : Deadline.never(),
              form,
              choice,
              followerCount);
    }
    Rational cost = form.getCosts().sum(choice).add(worstResponse.cost()).toRational();
    if (bestChoice != null && worstResponse.isWorstCaseProven()) {
      checkState(
          cost.equals(getValue()),
          "%s reported the cost %s for a choice whose worst-case cost is %s",
          algorithm,
          getValue(),
          cost);
    }
    Answer answer =
        worstResponse
            .toAnswerBuilder(Shares.of(choice), form)
            .algorithm(algorithm)
            .status(isSolved && worstResponse.isWorstCaseProven() ? Status.OPTIMAL : fallbackStatus)
            .bound(bound == null ? null : bound.min(cost).times(form.getUnit()))
            .ranOutOfMemory(ranOutOfMemory && !isSolved)
            .build();
    return form.toOriginal(
        answer.toBuilder().tolerance(answer.tolerance().plus(tolerance)).build());
  }
}
