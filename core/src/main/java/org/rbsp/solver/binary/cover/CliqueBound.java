package org.rbsp.solver.binary.cover;

/**
 * An upper bound on the size of an independent set. Such a set has at most one vertex per clique,
 * so a partition into k cliques gives the bound k.
 *
 * <p>Unit propagation extends this to a further vertex v. Suppose that v and one vertex of each
 * clique are selected. That excludes v's neighbours, a clique with one remaining vertex forces that
 * vertex, and so on. If a clique becomes empty, v and the j cliques involved contain at most j
 * independent vertices, so v adds nothing to the bound. Each clique may be used in only one such
 * conflict.
 */
final class CliqueBound {
  private final long[][] neighbours;
  private final boolean usesPropagation;

  // The vertices of clique k are members[start[k]] up to members[start[k + 1]].
  private final int[] members;
  private final int[] cliqueStart;
  private final int[] cliqueOf;

  /** The vertices of the cliques that no conflict has used. */
  private final long[] unusedVertices;

  /** The unused vertices that the current propagation has not excluded. */
  private final long[] activeVertices;

  private final int[] activeCount;

  /**
   * For each excluded vertex, the clique whose forced vertex excluded it; −1 for the probed vertex.
   */
  private final int[] reasonClique;

  private final int[] queue;
  private final long[] remainingVertices;
  private final long[] commonNeighbours;

  CliqueBound(long[][] neighbours, boolean usesPropagation) {
    this.neighbours = neighbours;
    this.usesPropagation = usesPropagation;
    int n = neighbours.length;
    members = new int[n];
    cliqueStart = new int[n + 1];
    cliqueOf = new int[n];
    activeCount = new int[n];
    reasonClique = new int[n];
    queue = new int[n + 1];
    unusedVertices = LongBitSets.createFull(n);
    activeVertices = LongBitSets.createFull(n);
    remainingVertices = LongBitSets.createFull(n);
    commonNeighbours = LongBitSets.createFull(n);
  }

  /**
   * Fills {@code result} with ascending vertices such that the other {@code candidates} contain at
   * most {@code maxSize} independent vertices, and returns their count. A larger independent set
   * must contain a vertex of {@code result}.
   */
  int findBranchingVertices(long[] candidates, int maxSize, int[] result) {
    int cliqueCount = partitionIntoCliques(candidates, maxSize);
    int count = 0;
    for (int vertex = LongBitSets.nextSetBit(remainingVertices, 0);
        vertex >= 0;
        vertex = LongBitSets.nextSetBit(remainingVertices, vertex + 1)) {
      if (!usesPropagation || !leadsToConflict(vertex, cliqueCount)) {
        result[count++] = vertex;
      }
    }
    return count;
  }

  /**
   * Builds up to {@code maxSize} cliques greedily, and leaves the other vertices in {@link
   * #remainingVertices}.
   */
  private int partitionIntoCliques(long[] candidates, int maxSize) {
    System.arraycopy(candidates, 0, remainingVertices, 0, remainingVertices.length);
    int cliqueCount = 0;
    for (int size = 0;
        cliqueCount < maxSize && LongBitSets.nextSetBit(remainingVertices, 0) >= 0;
        cliqueStart[++cliqueCount] = size) {
      System.arraycopy(remainingVertices, 0, commonNeighbours, 0, remainingVertices.length);
      for (int word = 0; word < commonNeighbours.length; word++) {
        while (commonNeighbours[word] != 0) {
          int vertex = 64 * word + Long.numberOfTrailingZeros(commonNeighbours[word]);
          members[size++] = vertex;
          cliqueOf[vertex] = cliqueCount;
          LongBitSets.remove(remainingVertices, vertex);
          for (int laterWord = word; laterWord < commonNeighbours.length; laterWord++) {
            commonNeighbours[laterWord] &= neighbours[vertex][laterWord];
          }
        }
      }
    }
    for (int word = 0; word < remainingVertices.length; word++) {
      unusedVertices[word] = candidates[word] & ~remainingVertices[word];
    }
    return cliqueCount;
  }

  private boolean leadsToConflict(int probedVertex, int cliqueCount) {
    System.arraycopy(unusedVertices, 0, activeVertices, 0, activeVertices.length);
    int queueTail = 0;
    for (int clique = 0; clique < cliqueCount; clique++) {
      activeCount[clique] = cliqueStart[clique + 1] - cliqueStart[clique];
      if (activeCount[clique] == 1
          && LongBitSets.contains(unusedVertices, members[cliqueStart[clique]])) {
        queue[queueTail++] = clique;
      }
    }
    for (int queueHead = 0, vertex = probedVertex, sourceClique = -1; ; ) {
      for (int word = 0; word < activeVertices.length; word++) {
        for (long conflictBits = activeVertices[word] & neighbours[vertex][word];
            conflictBits != 0;
            conflictBits &= conflictBits - 1) {
          int excluded = 64 * word + Long.numberOfTrailingZeros(conflictBits);
          LongBitSets.remove(activeVertices, excluded);
          reasonClique[excluded] = sourceClique;
          int remainingCount = --activeCount[cliqueOf[excluded]];
          if (remainingCount == 0) {
            markCliqueUsed(cliqueOf[excluded]);
            return true;
          }
          if (remainingCount == 1) {
            queue[queueTail++] = cliqueOf[excluded];
          }
        }
      }
      if (queueHead == queueTail) {
        return false;
      }
      sourceClique = queue[queueHead++];
      int memberIndex = cliqueStart[sourceClique];
      while (!LongBitSets.contains(activeVertices, members[memberIndex])) {
        memberIndex++;
      }
      vertex = members[memberIndex];
    }
  }

  /**
   * Marks {@code clique} as used and, recursively, the cliques whose forced vertices excluded its
   * vertices.
   */
  private void markCliqueUsed(int clique) {
    if (clique >= 0 && LongBitSets.contains(unusedVertices, members[cliqueStart[clique]])) {
      for (int memberIndex = cliqueStart[clique];
          memberIndex < cliqueStart[clique + 1];
          memberIndex++) {
        LongBitSets.remove(unusedVertices, members[memberIndex]);
      }
      for (int memberIndex = cliqueStart[clique];
          memberIndex < cliqueStart[clique + 1];
          memberIndex++) {
        if (!LongBitSets.contains(activeVertices, members[memberIndex])) {
          markCliqueUsed(reasonClique[members[memberIndex]]);
        }
      }
    }
  }
}
