package org.rbsp.mip;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.SatParameters;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbsp.mip.LinearModel.Relation;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.binary.cover.HittingSetInstance;
import org.rbsp.solver.binary.search.ActiveOrderPool;
import org.rbsp.solver.binary.search.HittingSetRelaxation;
import org.rbsp.solver.binary.search.Incumbent;

/**
 * Runs CP-SAT on a separate thread, so that the deadline holds even while CP-SAT does not check its
 * time limit. Each solution is re-evaluated before it is accepted.
 */
final class CpSatRunner {
  static final long MAX_TOTAL_COST = 1 << 29;

  /**
   * Without presolve, 10 or more workers can report a false INFEASIBLE
   * (https://github.com/google/or-tools/issues/5295).
   */
  private static final int MAX_WORKERS_WITHOUT_PRESOLVE = 8;

  private static final long POLL_INTERVAL_MILLIS = 10;
  private static final long STOP_TIMEOUT_MILLIS = 200;

  private final SearchState search;
  private final int decisionVariableCount;
  private final Consumer<BitSet> solutionListener;
  private final LongConsumer boundListener;
  private final AtomicReference<@Nullable BitSet> latestSolution = new AtomicReference<>();
  private final AtomicLong bestBound = new AtomicLong(Long.MIN_VALUE);

  /**
   * A solution consists of the values of the model's first {@code decisionVariableCount} variables.
   */
  private CpSatRunner(
      Incumbent incumbent,
      int decisionVariableCount,
      Consumer<BitSet> solutionListener,
      LongConsumer boundListener) {

    search = incumbent.search;
    this.decisionVariableCount = decisionVariableCount;
    this.solutionListener = solutionListener;
    this.boundListener = boundListener;
  }

  /**
   * Returns true if the costs are safe for the presolve of CP-SAT 9.15, which sums coefficients in
   * 32 bits and proves wrong optima on overflow (https://github.com/google/or-tools/issues/5293).
   */
  static boolean hasSmallCosts(ActiveOrderPool orders) {
    return orders.getAbsoluteCostSum() < MAX_TOTAL_COST;
  }

  /**
   * Returns parameters that avoid the known wrong results of CP-SAT 9.15. The inclusion pass of
   * presolve is unsound for costs of any size. Neighbourhood searches run presolve even if {@code
   * usePresolve} is false.
   */
  static SatParameters.Builder createParameters(int threadCount, boolean usePresolve) {
    return SatParameters.newBuilder()
        .setCpModelPresolve(usePresolve)
        .setPresolveInclusionWorkLimit(0)
        .setNumWorkers(
            usePresolve ? threadCount : Math.min(threadCount, MAX_WORKERS_WITHOUT_PRESOLVE));
  }

  /**
   * Proves the optimum, or with rounded costs a bound just below it, or throws at the deadline. The
   * model must contain every choice that is better than {@code incumbent}.
   *
   * @param usePresolve if true, INFEASIBLE is an error and not a proof, because presolve can report
   *     it for a feasible model (https://github.com/google/or-tools/issues/5274)
   */
  static void solvePrefixModel(Incumbent incumbent, PrefixModel prefixModel, boolean usePresolve) {
    LongConsumer boundListener = provenBound -> incumbent.raiseBound((double) provenBound);
    CpSatRunner run =
        new CpSatRunner(
            incumbent,
            incumbent.orders.getLeaderItemCount(),
            incumbent::offerChoice,
            boundListener);
    CpModel model = run.toCpModel(prefixModel.model);
    model.getBuilder().getObjectiveBuilder().addVars(prefixModel.objectiveVariable).addCoeffs(1);
    CpSolverStatus status =
        run.runSolver(model, createParameters(incumbent.search.getThreadCount(), usePresolve));
    if (status == CpSolverStatus.INFEASIBLE && !usePresolve && incumbent.search.hasChoice()) {
      incumbent.search.markOptimal();
    } else if (status == CpSolverStatus.OPTIMAL && !incumbent.isExact()) {
      incumbent.search.acceptGapAsTolerance();
    } else if (!incumbent.isSolved()) {
      throw createStatusException(status);
    }
  }

  /**
   * Solves the hitting set relaxation by core-guided search, which is far faster on it than the
   * default search.
   */
  static void solveHittingSet(
      Incumbent incumbent, HittingSetRelaxation relaxation, double maxDeterministicTime) {
    HittingSetInstance hittingSet = relaxation.getInstance();
    long maxWeight = relaxation.getMaxCoverWeight();
    CpModel model = new CpModel();
    CpModelProto.Builder proto = model.getBuilder();
    for (int variable = 0; variable < hittingSet.size(); variable++) {
      proto.addVariablesBuilder().addDomain(0).addDomain(1);
      proto.getObjectiveBuilder().addVars(variable).addCoeffs(hittingSet.weights()[variable]);
    }
    proto.getObjectiveBuilder().addDomain(Math.min(0, maxWeight)).addDomain(maxWeight);
    for (int[] clause : hittingSet.clauses()) {
      proto.addConstraintsBuilder().getBoolOrBuilder().addAllLiterals(Ints.asList(clause));
    }
    SatParameters.Builder parameters =
        createParameters(incumbent.search.getThreadCount(), /* usePresolve= */ false)
            .setMaxDeterministicTime(maxDeterministicTime);
    if (incumbent.search.getThreadCount() == 1) {
      parameters.setOptimizeWithCore(true).setLinearizationLevel(0);
    } else {
      parameters
          .addAllSubsolvers(List.of("core", "max_lp", "quick_restart_no_lp", "default_lp"))
          .setNumFullSubsolvers(Math.min(4, incumbent.search.getThreadCount()));
    }
    CpSolverStatus status =
        new CpSatRunner(
                incumbent, hittingSet.size(), relaxation::offerCover, relaxation::raiseBound)
            .runSolver(model, parameters);
    if (status == CpSolverStatus.INFEASIBLE) {
      relaxation.raiseBound(maxWeight + 1);
    } else if (status == CpSolverStatus.MODEL_INVALID) {
      throw createStatusException(status);
    }
  }

  private static IllegalStateException createStatusException(CpSolverStatus status) {
    return new IllegalStateException("CP-SAT failed with the status " + status);
  }

  private CpSolverStatus runSolver(CpModel model, SatParameters.Builder parameters) {
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .mergeFrom(parameters.build())
        // The seed has 32 bits. The hash preserves small seeds, so the default of 1 matches
        // CP-SAT's.
        .setRandomSeed(Long.hashCode(search.getSeed()))
        .setCatchSigintSignal(false)
        .setMaxTimeInSeconds(Math.max(0, (double) search.getDeadline().remainingNanos() / 1e9) + 1);
    // The bound callback of CP-SAT 9.15 crashes the JVM, so bounds are read with each solution and
    // at the end.
    FutureTask<CpSolverStatus> run =
        new FutureTask<>(() -> solver.solve(model, new SolutionCollector()));
    Thread thread = new Thread(run, "rbsp-cp-sat");
    thread.setDaemon(true);
    thread.start();
    try {
      while (!run.isDone() && !search.getDeadline().isReached()) {
        publishResults();
        Uninterruptibles.joinUninterruptibly(thread, POLL_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
      }
    } finally {
      stopSolver(solver, thread);
    }
    CpSolverStatus status =
        run.isDone() ? requireNonNull(Futures.getUnchecked(run)) : CpSolverStatus.UNKNOWN;
    // Without a solution, the bound in the response may be the unset default 0.
    if (status == CpSolverStatus.OPTIMAL) {
      // The reported bound is a double, which scaling can leave slightly below the optimum.
      CpObjectiveProto objective = model.getBuilder().getObjective();
      bestBound.set(
          IntStream.range(0, objective.getVarsCount())
              .mapToLong(
                  i -> objective.getCoeffs(i) * solver.response().getSolution(objective.getVars(i)))
              .sum());
    } else if (status == CpSolverStatus.FEASIBLE
        || (status == CpSolverStatus.UNKNOWN && run.isDone() && solver.bestObjectiveBound() != 0)) {
      recordBound(solver.bestObjectiveBound());
    }
    publishResults();
    if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.INFEASIBLE) {
      search.getDeadline().check();
    }
    return status;
  }

  /**
   * Stops {@code solver}. A stop request before the search has started is lost, so it is repeated.
   */
  private static void stopSolver(CpSolver solver, Thread thread) {
    for (long waitedMillis = 0;
        thread.isAlive() && waitedMillis < STOP_TIMEOUT_MILLIS;
        waitedMillis += POLL_INTERVAL_MILLIS) {
      solver.stopSearch();
      Uninterruptibles.joinUninterruptibly(thread, POLL_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  private void recordBound(double value) {
    bestBound.accumulateAndGet((long) Math.floor(value), Math::max);
  }

  private void publishResults() {
    // Each solution improves on its predecessors, so only the latest needs to be published.
    BitSet choice = latestSolution.getAndSet(null);
    if (choice != null) {
      solutionListener.accept(choice);
    }
    boundListener.accept(bestBound.get());
  }

  private CpModel toCpModel(LinearModel linearModel) {
    CpModel model = new CpModel();
    CpModelProto.Builder proto = model.getBuilder();
    for (LinearModel.Variable variable : linearModel.variables) {
      search.getDeadline().spend(8);
      proto.addVariablesBuilder().addDomain(variable.lowerBound()).addDomain(variable.upperBound());
    }
    for (LinearModel.LinearRow row : linearModel.constraints) {
      search.getDeadline().spend(8 + row.terms().variables.size());
      proto.addConstraints(
          ConstraintProto.newBuilder()
              .setLinear(
                  LinearConstraintProto.newBuilder()
                      .addAllVars(row.terms().variables)
                      .addAllCoeffs(row.terms().coefficients)
                      .addDomain(
                          row.relation() == Relation.AT_MOST ? Long.MIN_VALUE : row.rightHandSide())
                      .addDomain(
                          row.relation() == Relation.AT_LEAST
                              ? Long.MAX_VALUE
                              : row.rightHandSide())));
    }

    return model;
  }

  private final class SolutionCollector extends CpSolverSolutionCallback {
    @Override
    public void onSolutionCallback() {
      BitSet choice = new BitSet();
      for (int variableIndex = 0; variableIndex < decisionVariableCount; variableIndex++) {
        choice.set(variableIndex, solutionIntegerValue(variableIndex) == 1);
      }
      latestSolution.set(choice);
      recordBound(bestObjectiveBound());
    }
  }
}
