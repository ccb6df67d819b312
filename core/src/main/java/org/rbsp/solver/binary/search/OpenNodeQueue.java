package org.rbsp.solver.binary.search;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;

/** The priority queue of open nodes that the search threads share, ordered by bound. */
final class OpenNodeQueue {
  /** The open nodes may use an eighth of the heap. */
  private static final int HEAP_DIVISOR = 8;

  private final Incumbent incumbent;
  private final PriorityQueue<SearchNode> openNodes =
      new PriorityQueue<>(Comparator.comparingDouble(node -> node.bound));
  private final Multiset<Double> inProgressBounds = TreeMultiset.create();
  private long usedBytes;
  private boolean isAborted;

  OpenNodeQueue(Incumbent incumbent) {
    this.incumbent = incumbent;
  }

  synchronized void add(SearchNode node) {
    openNodes.add(node);
    usedBytes += node.estimateBytes(incumbent.orders);
    notifyAll();
  }

  synchronized boolean hasCapacity() {
    return openNodes.isEmpty() || usedBytes < incumbent.orders.heapBytes / HEAP_DIVISOR;
  }

  /**
   * Waits for the open node with the minimum bound, or returns null if the search has ended. That
   * bound limits the global bound until {@link #completeSubtree}, as the node's subtree is not in
   * the queue.
   */
  synchronized @Nullable SearchNode take(Deadline deadline) {
    while (openNodes.isEmpty() && !inProgressBounds.isEmpty() && !isAborted) {
      deadline.check();
      try {
        wait(10);
      } catch (InterruptedException _) {
        Thread.currentThread().interrupt();
      }
    }
    if (isAborted) {
      return null;
    }
    SearchNode node = openNodes.peek();
    if (node == null) {
      incumbent.search.markOptimal();
      return null;
    }
    // Record the bound before removing the node, so that an OutOfMemoryError cannot lose it.
    inProgressBounds.add(node.bound);
    usedBytes -= openNodes.remove().estimateBytes(incumbent.orders);
    incumbent.raiseBound(inProgressBounds.iterator().next());
    return node;
  }

  /**
   * Records that the subtree taken with {@code bound} has been searched or returned to the queue.
   */
  synchronized void completeSubtree(double bound) {
    inProgressBounds.remove(bound);
    notifyAll();
  }

  /** Ends the search without a proof, because a thread has failed and its nodes are lost. */
  synchronized void abortSearch() {
    isAborted = true;
    openNodes.clear();
    notifyAll();
  }
}
