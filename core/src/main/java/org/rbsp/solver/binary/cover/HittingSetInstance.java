package org.rbsp.solver.binary.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A weighted hitting set instance: select variables of minimum total weight, at least one from each
 * clause.
 *
 * @param weights a positive weight for each variable
 * @param clauses nonempty arrays of variables
 */
@SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
public record HittingSetInstance(long[] weights, List<int[]> clauses) {
  public int size() {
    return weights.length;
  }

  public long computeWeight(BitSet selected) {
    return selected.stream().mapToLong(variable -> weights[variable]).sum();
  }

  /** Returns, for each variable, the clauses that contain it. */
  int[][] computeOccurrences() {
    IntArrayList[] clausesByVariable = new IntArrayList[size()];
    Arrays.setAll(clausesByVariable, _ -> new IntArrayList());
    for (int clause = 0; clause < clauses.size(); clause++) {
      for (int variable : clauses.get(clause)) {
        clausesByVariable[variable].add(clause);
      }
    }
    return Arrays.stream(clausesByVariable).map(IntArrayList::toIntArray).toArray(int[][]::new);
  }

  /**
   * Returns true if all weights are equal and all clauses binary, as {@link VertexCoverSearch}
   * requires.
   */
  public boolean isUnweightedVertexCover() {
    return Arrays.stream(weights).distinct().count() == 1
        && clauses.stream().allMatch(clause -> clause.length == 2);
  }
}
