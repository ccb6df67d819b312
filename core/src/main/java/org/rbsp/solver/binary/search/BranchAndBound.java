package org.rbsp.solver.binary.search;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.binary.ParallelLoop;

/**
 * Best-first branch and bound with diving: each thread takes the open node with the lowest bound,
 * and follows one child after another until a node is pruned. Open nodes are kept between runs.
 */
final class BranchAndBound {
  /**
   * The interval at which tabu search improves a rounded relaxation, which is often a few moves
   * from a better choice.
   */
  private static final int TABU_SEARCH_INTERVAL = 30;

  private static final int UNIMPROVED_MOVE_LIMIT = 12;

  /** Optimisations that do not affect the result. Tests disable them. */
  enum Feature {
    GROUP_BRANCHING,
    TABU_SEARCH,
    EXACT_TIE_RESOLUTION
  }

  private final Incumbent incumbent;
  private final OpenNodeQueue nodeQueue;
  private final Set<Feature> features;
  private final SearchNode root;

  BranchAndBound(Incumbent incumbent) {
    this(incumbent, EnumSet.allOf(Feature.class));
  }

  BranchAndBound(Incumbent incumbent, Set<Feature> features) {
    this.features = features;
    this.incumbent = incumbent;
    nodeQueue = new OpenNodeQueue(incumbent);
    root = new SearchNode(incumbent.orders);
    root.roundedChoice = incumbent.getBestChoice();
    nodeQueue.add(root);
  }

  /**
   * Runs until the optimum is proven, or until each thread reaches {@code nodeLimit} or {@code
   * workLimit}. The work of a node is the active order count times the item count.
   */
  void runSearch(int threadCount, long nodeLimit, long workLimit) {
    ParallelLoop.runTasks(
        threadCount,
        threadCount,
        _ -> {
          try {
            new DivingWorker(nodeLimit, workLimit).processNodes();
          } catch (RuntimeException | Error e) {
            nodeQueue.abortSearch();
            throw e;
          }
        });
  }

  private final class DivingWorker {
    private final Deadline deadline = incumbent.search.getDeadline().copy();
    private final CostCurve curve = new CostCurve(incumbent.orders);
    private final LpRelaxation relaxation = new LpRelaxation(incumbent, curve, deadline);
    private final PseudocostBranching branching =
        new PseudocostBranching(
            incumbent.orders, curve, features.contains(Feature.GROUP_BRANCHING));
    private final ExactTieResolver tieResolver = new ExactTieResolver(incumbent, deadline);
    private final Deque<SearchNode> diveStack = new ArrayDeque<>();
    private long remainingNodes;
    private long remainingWork;
    private long visitedCount;

    DivingWorker(long remainingNodes, long remainingWork) {
      this.remainingNodes = remainingNodes;
      this.remainingWork = remainingWork;
    }

    void processNodes() {
      for (SearchNode startNode;
          hasRemainingBudget() && (startNode = nodeQueue.take(deadline)) != null; ) {
        double bound = startNode.bound;
        for (diveStack.push(startNode);
            !diveStack.isEmpty() && hasRemainingBudget();
            remainingNodes--) {
          remainingWork -=
              (long) incumbent.orders.getActiveCount() * incumbent.search.getForm().size();
          SearchNode node = diveStack.pop();
          List<SearchNode> children = visitNode(node);
          incumbent.search.getTreeStatistics().countNode();
          if (!children.isEmpty()) {
            if (node.equals(root)) {
              incumbent.recordRootBound(node.bound);
            }
            diveStack.push(children.getLast());
            diveStack.push(children.getFirst());
          }
          // Move the siblings to the shared queue. If it is full, they are searched depth first
          // here.
          while (diveStack.size() > 1 && nodeQueue.hasCapacity()) {
            nodeQueue.add(diveStack.removeLast());
          }
        }
        while (!diveStack.isEmpty()) {
          nodeQueue.add(diveStack.pop());
        }
        nodeQueue.completeSubtree(bound);
      }
    }

    private boolean hasRemainingBudget() {
      return remainingNodes > 0 && remainingWork > 0 && !incumbent.isSolved();
    }

    /** Returns the children of {@code node}, the preferred one first; empty if it is pruned. */
    private List<SearchNode> visitNode(SearchNode node) {
      deadline.check();
      double previousBound = node.bound;
      double gap = (double) incumbent.getCutoff() - previousBound;
      double[] x = gap < 0 ? null : relaxation.solveNode(node);
      if (node.pseudocostKey >= 0 && gap > 0) {
        branching.recordGain(node, x == null ? 1 : Math.min(1, (node.bound - previousBound) / gap));
      }
      node.pseudocostKey = -1;
      if (x == null) {
        return List.of();
      }
      node.roundedChoice = new BitSet();
      for (int leaderIndex = 0; leaderIndex < x.length; leaderIndex++) {
        node.roundedChoice.set(
            leaderIndex,
            node.isFree(leaderIndex) ? x[leaderIndex] > 0.5 : node.isChosen(leaderIndex));
      }
      incumbent.offerChoice(node.roundedChoice);
      if (features.contains(Feature.TABU_SEARCH) && visitedCount++ % TABU_SEARCH_INTERVAL == 0) {
        new TabuSearch(
                incumbent, node.roundedChoice, incumbent.search.getSeed() + visitedCount, deadline)
            .runSearch(UNIMPROVED_MOVE_LIMIT, TabuSearch.DEFAULT_MOVE_LIMIT, Long.MAX_VALUE);
      }
      if (features.contains(Feature.EXACT_TIE_RESOLUTION) && tieResolver.isApplicable(node)) {
        List<SearchNode> children = tieResolver.splitNode(node);
        if (children != null) {
          return children;
        }
      }
      return branching.splitNode(node, x, (double) incumbent.getCutoff());
    }
  }
}
