package org.rbsp.solver.binary.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Claim;
import org.rbsp.model.Answer;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.GreedyPrefixSolver;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.standardform.ScaledCosts;
import org.rbsp.solver.standardform.StandardForm;

/**
 * A single-threaded {@link BranchAndBoundSolver} that writes a certificate. It omits the steps that
 * a certificate cannot express: the greedy theorems, the hitting set phase, and the capping and
 * compression of large costs.
 */
public final class CertifyingSolver extends BinarySolver {
  /**
   * The maximum bit length of a cost. Above it, the verifier would reject the certificate's
   * numbers.
   */
  private static final int MAX_COST_BITS = 5000;

  private final Writer stepWriter;
  private @Nullable String failureReason =
      "the time limit was reached before the proof was complete";

  /**
   * Creates a single-use solver that writes all certificate lines except the header to {@code
   * stepWriter}.
   */
  public CertifyingSolver(Writer stepWriter) {
    this.stepWriter = stepWriter;
  }

  /** Returns the reason why {@code problem} cannot be certified; empty if it is supported. */
  public static Optional<String> findUnsupportedReason(Problem problem) {
    if (!(problem instanceof Instance instance) || instance.decisions() != Decisions.BINARY) {
      return Optional.of("certificates require a selection instance with binary decisions");
    }
    ScaledCosts scaled = ScaledCosts.of(RationalArray.copyOf(instance.costs()));
    boolean isTooLarge =
        scaled.getTolerance(1).signum() != 0
            || IntStream.range(0, instance.size())
                .anyMatch(item ->
                    scaled.getCosts().getRational(item).numerator().bitLength() > MAX_COST_BITS);
    return isTooLarge
        ? Optional.of(
            "the leader's costs or their common denominator are too large; a scaled cost may have"
                + " at most "
                + MAX_COST_BITS
                + " bits")
        : Optional.empty();
  }

  /**
   * Returns the reason why the written proof is incomplete; empty if it is complete. Call after
   * solving.
   */
  public Optional<String> getFailureReason() {
    return Optional.ofNullable(failureReason);
  }

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public String summary() {
    return "branch and bound that writes its proof";
  }

  @Override
  public List<Claim> claims() {
    return new BranchAndBoundSolver().claims();
  }

  @Override
  protected Answer addStatistics(Answer answer, SearchState search) {
    return search.getTreeStatistics().addTo(answer);
  }

  @Override
  protected void runSearch(SearchState search) {
    StandardForm form = search.getForm();
    Answer greedyAnswer = new GreedyPrefixSolver().solve(form.getOriginal(), search.getLimits());
    BitSet initialChoice = greedyAnswer.leader().wholeItems();
    try {
      if (greedyAnswer.worstCaseProven()) {
        search.offerChoice(
            initialChoice, form.toOriginal(greedyAnswer.value()).dividedBy(form.getUnit()));
        writeProof(search);
      } else {
        search.offerChoiceAtTimeLimit(initialChoice);
        search.getDeadline().check();
      }
    } catch (OutOfMemoryError _) {
      search.recordOutOfMemory();
      failureReason = "the search ran out of memory before the proof was complete";
    } finally {
      // Raise the bound last: the search would otherwise stop early, on a bound that it has not
      // logged.
      greedyAnswer
          .bound()
          .ifPresent(bound -> search.raiseBound(form.toOriginal(bound).dividedBy(form.getUnit())));
    }
  }

  private void writeProof(SearchState search) {
    RescaledCosts costs = RescaledCosts.ofCertifiable(search.getForm());
    Incumbent incumbent = new Incumbent(search, Runtime.getRuntime().maxMemory(), costs);
    ActiveOrderPool orders = incumbent.orders;
    orders.proofLog = new ProofWriter(stepWriter, orders, costs);
    // This step proves the initial bound, the sum of the negative costs.
    orders.proofLog.logSingleOrder(new SearchNode(orders), 0);
    new TabuSearch(incumbent)
        .runSearch(
            BranchAndBoundSolver.INITIAL_UNIMPROVED_MOVE_LIMIT,
            TabuSearch.DEFAULT_MOVE_LIMIT,
            BranchAndBoundSolver.INITIAL_WORK_LIMIT / 8);
    new BranchAndBound(incumbent).runSearch(1, Long.MAX_VALUE, Long.MAX_VALUE);
    try {
      stepWriter.write("end\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    failureReason = null;
  }
}
