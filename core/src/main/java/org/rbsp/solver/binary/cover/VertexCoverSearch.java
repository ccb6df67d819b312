package org.rbsp.solver.binary.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.binary.ParallelLoop;

/**
 * Branch and bound for vertex cover: the variables are vertices, and the clauses are edges. The
 * vertices outside a cover are independent, so the search finds a maximum independent set. It
 * branches only on the vertices that {@link CliqueBound} cannot prune.
 */
public final class VertexCoverSearch {
  /** Above this variable count, the adjacency matrix needs too much memory. */
  public static final int MAX_VARIABLES = 2048;

  private final VertexOrder order;
  private final int[] variables;
  private final long[][] neighbours;
  private final Consumer<BitSet> coverConsumer;
  private final Set<VertexCoverPruning> rules;
  private volatile int bestSize;
  private volatile boolean isWorkLimitReached;

  /** The pruning rules in addition to the clique partition. */
  enum VertexCoverPruning {
    PROPAGATION,
    PENDANTS
  }

  /** Starts from {@code initialCover}, and passes each smaller cover to {@code coverConsumer}. */
  public VertexCoverSearch(
      HittingSetInstance instance,
      BitSet initialCover,
      Consumer<BitSet> coverConsumer,
      Deadline deadline) {
    this(instance, initialCover, coverConsumer, deadline, EnumSet.allOf(VertexCoverPruning.class));
  }

  VertexCoverSearch(
      HittingSetInstance instance,
      BitSet initialCover,
      Consumer<BitSet> coverConsumer,
      Deadline deadline,
      Set<VertexCoverPruning> rules) {
    this.coverConsumer = coverConsumer;
    this.rules = rules;
    bestSize = instance.size() - initialCover.cardinality();
    order = VertexOrder.of(instance, bestSize, deadline);
    variables = order.variables();
    neighbours = order.neighbours();
  }

  /** Returns a lower bound on the size of every cover. */
  public int computeLowerBound() {
    return variables.length
        - order.computeUpperBound(bestSize, rules.contains(VertexCoverPruning.PROPAGATION));
  }

  /**
   * Searches from the root. Returns true if the best cover is proven optimal, and false if a thread
   * visited {@code workLimit} vertices first.
   */
  public boolean runSearch(int threadCount, long workLimit, Deadline deadline) {
    isWorkLimitReached = false;
    List<Subproblem> tasks =
        List.of(new Subproblem(LongBitSets.createFull(variables.length), new BitSet()));
    Worker splitter = new Worker(workLimit, deadline);
    // Two levels of branching give tasks that are small enough for load balancing.
    for (int level = 0; level < 2; level++) {
      List<Subproblem> nextTasks = new ArrayList<>();
      for (Subproblem task : tasks) {
        splitter.branchOnVertices(
            task.candidates,
            task.chosen,
            (remainingCandidates, chosen) ->
                nextTasks.add(new Subproblem(remainingCandidates, (BitSet) chosen.clone())));
      }
      tasks = nextTasks;
    }
    Queue<Subproblem> queue = new ConcurrentLinkedQueue<>(tasks);
    ParallelLoop.runTasks(
        threadCount,
        threadCount,
        _ -> {
          Worker worker = new Worker(workLimit, deadline.copy());
          for (Subproblem task; !isWorkLimitReached && (task = queue.poll()) != null; ) {
            worker.searchSubtree(task.candidates, task.chosen);
          }
        });
    return !isWorkLimitReached;
  }

  private synchronized void offerIndependentSet(BitSet chosen) {
    if (chosen.cardinality() > bestSize) {
      bestSize = chosen.cardinality();
      BitSet cover = new BitSet();
      IntStream.range(0, variables.length)
          .filter(vertex -> !chosen.get(vertex))
          .forEach(vertex -> cover.set(variables[vertex]));
      coverConsumer.accept(cover);
    }
  }

  /** An independent set, and the vertices that can extend it. */
  @SuppressWarnings("ArrayRecordComponent") // Subproblems are never compared.
  private record Subproblem(long[] candidates, BitSet chosen) {}

  private final class Worker {
    private final CliqueBound cliqueBound =
        new CliqueBound(neighbours, rules.contains(VertexCoverPruning.PROPAGATION));
    private final int[] branchBuffer = new int[variables.length];
    private final BiConsumer<long[], BitSet> subtreeCallback = this::searchSubtree;
    private final Deadline deadline;
    private long remainingWork;

    Worker(long remainingWork, Deadline deadline) {
      this.remainingWork = remainingWork;
      this.deadline = deadline;
    }

    void searchSubtree(long[] candidates, BitSet chosen) {
      branchOnVertices(candidates, chosen, subtreeCallback);
    }

    /**
     * Passes subproblems to {@code action}, one of which contains an improved independent set if
     * this subproblem does. Overwrites {@code candidates}.
     */
    void branchOnVertices(long[] candidates, BitSet parentSet, BiConsumer<long[], BitSet> action) {
      int size = LongBitSets.countIntersection(candidates, candidates);
      deadline.spend(size + 1);
      remainingWork -= size + 1;
      if (remainingWork < 0) {
        isWorkLimitReached = true;
        return;
      }
      BitSet chosen = (BitSet) parentSet.clone();
      while (rules.contains(VertexCoverPruning.PENDANTS) && selectPendants(candidates, chosen)) {
        deadline.spend(size);
      }
      if (chosen.cardinality() > bestSize) {
        offerIndependentSet(chosen);
      }
      int[] branchVertices =
          Arrays.copyOf(
              branchBuffer,
              cliqueBound.findBranchingVertices(
                  candidates, bestSize - chosen.cardinality(), branchBuffer));
      for (int i = branchVertices.length - 1; i >= 0; i--) {
        LongBitSets.remove(candidates, branchVertices[i]);
        chosen.set(branchVertices[i]);
        action.accept(
            LongBitSets.computeDifference(candidates, neighbours[branchVertices[i]]), chosen);
        chosen.clear(branchVertices[i]);
      }
    }

    /**
     * Selects each vertex with at most one neighbour. Some maximum independent set contains such a
     * vertex, since it can replace that neighbour.
     */
    private boolean selectPendants(long[] candidates, BitSet chosen) {
      boolean isChanged = false;
      for (int vertex = LongBitSets.nextSetBit(candidates, 0);
          vertex >= 0;
          vertex = LongBitSets.nextSetBit(candidates, vertex + 1)) {
        if (LongBitSets.countIntersection(candidates, neighbours[vertex]) <= 1) {
          chosen.set(vertex);
          LongBitSets.remove(candidates, vertex);
          LongBitSets.removeAll(candidates, neighbours[vertex]);
          isChanged = true;
        }
      }
      return isChanged;
    }
  }
}
