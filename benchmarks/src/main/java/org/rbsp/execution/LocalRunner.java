package org.rbsp.execution;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.study.UnitBatch;
import org.rbsp.experiment.study.UnitResult;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.storage.ResultDirectory;

/**
 * Runs and stores units of a plan: shared units concurrently, then exclusive units sequentially.
 */
public final class LocalRunner {
  /** Receives progress events, from one thread at a time. */
  public interface Listener {
    void onUnitStored(WorkUnit unit);

    default void onCheckpointStored(WorkUnit unit) {}
  }

  private final ExperimentPlan plan;
  private final ResultDirectory directory;
  private final int coreCount;
  private final Listener listener;

  public LocalRunner(
      ExperimentPlan plan, ResultDirectory directory, int coreCount, Listener listener) {
    this.plan = plan;
    this.directory = directory;
    this.coreCount = coreCount;
    this.listener = listener;
  }

  /** Runs the units at {@code indices}. An interrupted unit is not stored. */
  public void run(List<Integer> indices) throws InterruptedException {
    Set<Integer> sequentialIndices = new ConcurrentSkipListSet<>();
    Map<Integer, List<Integer>> indicesByParallelism = new TreeMap<>();
    for (int index : indices) {
      WorkUnit unit = plan.units().get(index);
      int parallelism = computeParallelism(unit, coreCount);
      if (parallelism > 1) {
        indicesByParallelism.computeIfAbsent(parallelism, _ -> new ArrayList<>()).add(index);
      } else {
        sequentialIndices.add(index);
      }
    }
    for (Map.Entry<Integer, List<Integer>> group : indicesByParallelism.entrySet()) {
      runConcurrently(group.getValue(), group.getKey(), sequentialIndices);
    }
    runSequentially(sequentialIndices);
  }

  /**
   * Schedules batches round-robin, so that the forks of a timing sample different machine states.
   */
  private void runSequentially(Set<Integer> indices) throws InterruptedException {
    record Begun(List<Integer> indices, UnitBatch.ResumableJob work) {}

    IdentityHashMap<UnitBatch, List<Integer>> batches = new IdentityHashMap<>();
    indices.forEach(
        index -> batches.computeIfAbsent(getBatch(index), _ -> new ArrayList<>()).add(index));
    Deque<Begun> activeBatches = new ArrayDeque<>();
    for (int first : indices) {
      List<Integer> batch = batches.remove(getBatch(first));
      if (batch != null) {
        activeBatches.add(new Begun(batch, startBatch(batch)));
      }
    }
    while (!activeBatches.isEmpty()) {
      Begun next = activeBatches.remove();
      if (next.work().runNextStep()) {
        activeBatches.add(next);
      } else {
        Iterator<UnitResult> results = next.work().finish().iterator();
        for (int index : next.indices()) {
          storeResult(index, results.next());
        }
      }
    }
  }

  public static int computeParallelism(WorkUnit unit, int coreCount) {
    return unit.isExclusive() ? 1 : coreCount / unit.getThreadCount();
  }

  private UnitBatch getBatch(int index) {
    return plan.units().get(index).batch();
  }

  private UnitBatch.ResumableJob startBatch(List<Integer> indices) {
    IdentityHashMap<WorkUnit, Integer> indexByUnit = new IdentityHashMap<>();
    indices.forEach(index -> indexByUnit.put(plan.units().get(index), index));
    return getBatch(indices.get(0))
        .startJob(
            indices.stream().map(plan.units()::get).toList(),
            new UnitBatch.Storage() {
              @Override
              public <T> Optional<T> readCheckpoint(WorkUnit unit, Class<T> type) {
                return directory.findDraft(requireNonNull(indexByUnit.get(unit)), type);
              }

              @Override
              public void writeCheckpoint(WorkUnit unit, Record checkpoint)
                  throws InterruptedException {
                checkNotInterruptedOrModified();
                directory.storeDraft(requireNonNull(indexByUnit.get(unit)), checkpoint);
                listener.onCheckpointStored(unit);
              }

              @Override
              public <T> Optional<T> findAnswer(
                  WorkUnit unit, String key, Class<T> type, Predicate<T> isUsable) {
                return directory.findCall(
                    requireNonNull(indexByUnit.get(unit)), key, type, isUsable);
              }

              @Override
              public void storeAnswer(WorkUnit unit, String key, Record answer)
                  throws InterruptedException {
                checkNotInterruptedOrModified();
                directory.storeCall(requireNonNull(indexByUnit.get(unit)), key, answer);
              }

              @Override
              public void copyAnswer(String key, String newKey) {
                directory.copyCall(key, newKey);
              }
            });
  }

  private void runConcurrently(List<Integer> indices, int parallelism, Set<Integer> retryIndices)
      throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(parallelism);
    try {
      CompletionService<Boolean> completionService = new ExecutorCompletionService<>(pool);
      for (int index : indices) {
        Future<Boolean> _ =
            completionService.submit(() -> tryRunWithSharedHeap(index) || retryIndices.add(index));
      }
      for (int i = 0; i < indices.size(); i++) {
        completionService.take().get();
      }
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      Throwables.throwIfInstanceOf(e.getCause(), InterruptedException.class);
      throw new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
      // No worker may write after the caller has released the directory lock.
      Uninterruptibles.awaitTerminationUninterruptibly(pool);
    }
  }

  /** Returns false on heap exhaustion, which a concurrent unit may have caused. */
  private boolean tryRunWithSharedHeap(int index) throws InterruptedException {
    try {
      UnitResult result = startBatch(List.of(index)).finish().get(0);
      if (result.status().includesOutOfMemory() && result.violations().isEmpty()) {
        return false;
      }
      storeResult(index, result);
      return true;
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  private void storeResult(int index, UnitResult result) throws InterruptedException {
    checkNotInterruptedOrModified();
    directory.storeUnit(index, result);
    synchronized (this) {
      listener.onUnitStored(plan.units().get(index));
    }
  }

  private void checkNotInterruptedOrModified() throws InterruptedException {
    // An algorithm treats an interrupt as a timeout, and Ctrl-C appears as a crashed fork.
    if (Thread.interrupted() || isShuttingDown()) {
      throw new InterruptedException();
    }
    plan.experiment().registry().requireUnchanged();
  }

  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }
}
