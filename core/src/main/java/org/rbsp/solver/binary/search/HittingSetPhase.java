package org.rbsp.solver.binary.search;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.binary.cover.ClauseWeightingLocalSearch;
import org.rbsp.solver.binary.cover.HittingSetInstance;
import org.rbsp.solver.binary.cover.HittingSetSearch;
import org.rbsp.solver.binary.cover.VertexCoverSearch;

/**
 * Solves instances in which nearly all orders only restrict the choice and cannot determine its
 * cost, as in the reduction from vertex cover. Their {@link HittingSetRelaxation} gives choices and
 * a bound.
 */
final class HittingSetPhase {
  private static final int STEPS_PER_VARIABLE = 100;
  private static final int UNIMPROVED_ROUND_LIMIT = 8;

  /** The work limits of the first built-in run and the first backend run, about one second each. */
  private static final long INITIAL_WORK_LIMIT = 20_000_000;

  private static final double BACKEND_WORK_LIMIT = 1.5;

  /** On dense instances the built-in search is typically faster, so its work limit is higher. */
  private static final long INITIAL_DENSE_WORK_LIMIT = 3 * INITIAL_WORK_LIMIT;

  /**
   * Above this variable count, the backend runs without a work limit if the first built-in run
   * fails.
   */
  private static final int MAX_VARIABLES_FOR_RETRY = 400;

  private HittingSetPhase() {}

  /**
   * Returns true if, after propagation, at most a tenth of the active orders can exceed the lower
   * bound.
   */
  static boolean isApplicable(Incumbent incumbent) {
    if (!incumbent.isExact() || !incumbent.orders.canActivateAll()) {
      return false;
    }
    incumbent.orders.activateSample();
    return PresolvedProblem.presolve(incumbent)
        .filter(presolved ->
            10 * presolved.costRelevantOrders().cardinality() <= incumbent.orders.getActiveCount())
        .isPresent();
  }

  static void runPhase(Incumbent incumbent, Supplier<MipBackend> backend) {
    incumbent.orders.activateAll();
    SearchNode node = new SearchNode(incumbent.orders);
    if (new DomainPropagator(incumbent, incumbent.search.getDeadline()).propagateAllOrders(node)) {
      solveRelaxation(incumbent, new HittingSetRelaxation(incumbent, node), backend);
    }
    if (!incumbent.isSolved()) {
      PresolvedProblem.presolve(incumbent)
          .ifPresentOrElse(
              presolved -> backend.get().solvePresolved(incumbent, presolved),
              incumbent.search::markOptimal);
    }
  }

  private static void solveRelaxation(
      Incumbent incumbent, HittingSetRelaxation relaxation, Supplier<MipBackend> backend) {
    HittingSetInstance instance = relaxation.getInstance();
    BitSet cover = findHeuristicCover(incumbent, relaxation);
    // The cover has been offered. If its weight still implies an improvement, the relaxation
    // underestimates its cost, and a minimum cover would not prove the incumbent optimal.
    if (instance.computeWeight(cover) <= relaxation.getMaxCoverWeight()) {
      return;
    }
    AtomicLong minWeight = new AtomicLong(instance.computeWeight(cover));
    Consumer<BitSet> onImprovedCover =
        improvedCover -> {
          minWeight.set(instance.computeWeight(improvedCover));
          relaxation.offerCover(improvedCover);
        };
    DoubleConsumer backendRunner =
        workLimit -> backend.get().solveHittingSet(incumbent, relaxation, workLimit);
    Deadline deadline = incumbent.search.getDeadline();
    boolean isProven = false;
    if (instance.isUnweightedVertexCover() && instance.size() <= VertexCoverSearch.MAX_VARIABLES) {
      VertexCoverSearch vertexCoverSearch =
          new VertexCoverSearch(instance, cover, onImprovedCover, deadline);
      relaxation.raiseBound(vertexCoverSearch.computeLowerBound() * instance.weights()[0]);
      isProven = solveVertexCover(incumbent, vertexCoverSearch, instance.size(), backendRunner);
    } else if (instance.size() <= HittingSetSearch.MAX_VARIABLES) {
      HittingSetSearch hittingSetSearch =
          new HittingSetSearch(instance, cover, onImprovedCover, deadline);
      relaxation.raiseBound(hittingSetSearch.computeLowerBound());
      isProven = alternateSolvers(incumbent, hittingSetSearch, instance, backendRunner);
    } else {
      backendRunner.accept(Double.POSITIVE_INFINITY);
    }
    if (isProven) {
      relaxation.raiseBound(minWeight.get());
    }
  }

  private static boolean solveVertexCover(
      Incumbent incumbent,
      VertexCoverSearch vertexCoverSearch,
      int variableCount,
      DoubleConsumer backendRunner) {
    int threadCount = incumbent.search.getThreadCount();
    Deadline deadline = incumbent.search.getDeadline();
    if (incumbent.isSolved()
        || vertexCoverSearch.runSearch(threadCount, INITIAL_WORK_LIMIT, deadline)) {
      return true;
    }
    backendRunner.accept(
        variableCount > MAX_VARIABLES_FOR_RETRY ? Double.POSITIVE_INFINITY : BACKEND_WORK_LIMIT);
    return !incumbent.isSolved()
        && vertexCoverSearch.runSearch(threadCount, Long.MAX_VALUE, deadline);
  }

  /**
   * Alternates between the built-in search and the backend. The former is far faster on random
   * clauses, and the latter on those of grids and road networks, which are sparse. So a sparse
   * instance gets only one short built-in run. Otherwise the work limits grow geometrically, since
   * each backend run restarts.
   */
  private static boolean alternateSolvers(
      Incumbent incumbent,
      HittingSetSearch hittingSetSearch,
      HittingSetInstance instance,
      DoubleConsumer backendRunner) {
    if (instance.clauses().size() < 2 * instance.size()) {
      if (hittingSetSearch.resumeSearch(INITIAL_WORK_LIMIT / 2)) {
        return true;
      }
      backendRunner.accept(Double.POSITIVE_INFINITY);
      return false;
    }
    for (double workFactor = 1; !incumbent.isSolved(); workFactor *= 4) {
      if (hittingSetSearch.resumeSearch((long) (workFactor * INITIAL_DENSE_WORK_LIMIT))) {
        return true;
      }
      backendRunner.accept(workFactor * BACKEND_WORK_LIMIT);
    }
    return false;
  }

  private static BitSet findHeuristicCover(Incumbent incumbent, HittingSetRelaxation relaxation) {
    ClauseWeightingLocalSearch search =
        new ClauseWeightingLocalSearch(
            relaxation.getInstance(),
            relaxation.toCover(incumbent.getBestChoice()),
            incumbent.search.getSeed());
    BitSet lastOfferedCover = null;
    for (int unimprovedRounds = 0; unimprovedRounds < UNIMPROVED_ROUND_LIMIT; unimprovedRounds++) {
      try {
        search.runSteps(
            STEPS_PER_VARIABLE * relaxation.getInstance().size(), incumbent.search.getDeadline());
      } finally {
        if (!search.getBestCover().equals(lastOfferedCover)) {
          lastOfferedCover = search.getBestCover();
          relaxation.offerCover(lastOfferedCover);
          unimprovedRounds = 0;
        }
      }
    }
    return search.getBestCover();
  }
}
