package org.rbsp.experiment.study.ratio;

import com.google.common.collect.Iterables;
import com.google.common.util.concurrent.Striped;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.execution.external.ExternalProgramSolver;
import org.rbsp.experiment.source.InputFile;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.experiment.study.CacheKeys;
import org.rbsp.experiment.study.ProgramConfig;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.experiment.study.UnitBatch;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.model.Problem;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;

/** Caches the solver calls on one instance, so that all studies and runs share each result. */
record SolverCallCache(RatioStudy study, InstanceSource source) {
  /** Serializes concurrent requests by different studies for the same call. */
  private static final Striped<Lock> CALL_LOCKS = Striped.lazyWeakLock(1 << 16);

  String computeKey(String algorithm, long seed) {
    return computeKey(algorithm, seed, study.timeLimit());
  }

  private String computeKey(String algorithm, long seed, Duration timeLimit) {
    return computeKey(
        algorithm,
        Iterables.concat(
            study.formatLimits(timeLimit),
            study.getMemoryLimitOptions(algorithm),
            List.of("seed " + seed)));
  }

  /** Omits the limits from the key, because an optimality proof does not depend on them. */
  private String computeProofKey() {
    return computeKey(study.reference().name(), List.of("proof"));
  }

  private String computeKey(String algorithm, Iterable<String> extraKeyParts) {
    return CacheKeys.of(
        Iterables.concat(
            source.getIdentity(),
            ProgramConfig.getKeyParts(algorithm, study.programs(), study.registry()),
            extraKeyParts));
  }

  CallResult getOrRunSolver(
      Solver solver, long seed, Problem problem, WorkUnit unit, UnitBatch.Storage storage)
      throws InterruptedException {
    String key = computeKey(solver.name(), seed);
    CallResult result =
        getOrRun(key, key, solver, createLimits(study.timeLimit(), seed), problem, unit, storage);
    if (solver.name().equals(study.reference().name()) && result.status() == CallStatus.OPTIMAL) {
      storage.copyAnswer(key, computeProofKey());
    }
    return result;
  }

  Optional<CallResult> findStoredProof(WorkUnit unit, UnitBatch.Storage storage) {
    return storage.findAnswer(unit, computeProofKey(), CallResult.class, CallResult::canBeReused);
  }

  /** Returns the result of the reference solver under {@code referenceTimeLimit}. */
  CallResult getOrRunReference(Problem problem, WorkUnit unit, UnitBatch.Storage storage)
      throws InterruptedException {
    Duration timeLimit = study.referenceTimeLimit();
    return getOrRun(
        computeKey(study.reference().name(), 1, timeLimit),
        computeProofKey(),
        study.reference(),
        createLimits(timeLimit, 1),
        problem,
        unit,
        storage);
  }

  private Limits createLimits(Duration timeLimit, long seed) {
    return Limits.of(timeLimit).withThreads(study.threads()).withSeed(seed);
  }

  private CallResult getOrRun(
      String key,
      String keyIfOptimal,
      Solver solver,
      Limits limits,
      Problem problem,
      WorkUnit unit,
      UnitBatch.Storage storage)
      throws InterruptedException {
    Lock lock = CALL_LOCKS.get(keyIfOptimal);
    lock.lockInterruptibly();
    try {
      Optional<CallResult> storedResult =
          Stream.of(keyIfOptimal, key)
              .distinct()
              .flatMap(lookupKey ->
                  storage
                      .findAnswer(unit, lookupKey, CallResult.class, CallResult::canBeReused)
                      .stream())
              .findFirst();
      if (storedResult.isPresent()) {
        return storedResult.get();
      }
      CallResult result =
          SolverInvoker.run(
              solver instanceof ExternalProgramSolver program
                  ? program.withMemoryLimit(study.memoryLimit())
                  : solver,
              source.name(),
              problem,
              limits);
      if (key.equals(keyIfOptimal)) {
        // A late proof by the reference remains valid, because it is not compared as a result.
        result = LateResultFilter.discardIfLate(result, study.timeLimit());
      }
      study.programs().forEach(program -> program.inputs().forEach(InputFile::requireUnchanged));
      storage.storeAnswer(unit, result.status() == CallStatus.OPTIMAL ? keyIfOptimal : key, result);
      return result;
    } finally {
      lock.unlock();
    }
  }
}
