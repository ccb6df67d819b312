package org.rbsp.solver.binary.cover;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;

/**
 * A seeded local search for low-weight covers. Each step selects a variable of a random uncovered
 * clause, and removes others to keep the weight below that of the best cover. The penalties of
 * uncovered clauses then increase, which escapes local optima.
 */
public final class ClauseWeightingLocalSearch {
  /**
   * If more variables are selected, the variable to remove comes from a random sample of this size.
   */
  private static final int MAX_CANDIDATES = 500;

  private final HittingSetInstance instance;
  private final int[][] occurrences;
  private final Random random;
  private final SparseSet selected;
  private final SparseSet uncoveredClauses;
  private final long[] penalty;

  // For each clause, the count of its selected variables and the XOR of their indices. If the
  // count is 1, the XOR is that variable.
  private final int[] selectedCount;
  private final int[] selectedXor;

  /** The total penalty of the clauses that flipping a variable would cover or uncover. */
  private final long[] score;

  private final long[] lastFlipStep;

  /** A removed variable is tabu until one of its clauses becomes covered or uncovered. */
  private final boolean[] isTabu;

  private long step;
  private long weight;
  private BitSet bestCover = new BitSet();
  private long bestWeight = Long.MAX_VALUE;

  public ClauseWeightingLocalSearch(
      HittingSetInstance instance, BitSet initialSelection, long seed) {
    this.instance = instance;
    occurrences = instance.computeOccurrences();
    random = new Random(seed);
    selected = new SparseSet(instance.size());
    uncoveredClauses = new SparseSet(instance.clauses().size());
    penalty = new long[instance.clauses().size()];
    selectedCount = new int[penalty.length];
    selectedXor = new int[penalty.length];
    score = Arrays.stream(occurrences).mapToLong(clauses -> clauses.length).toArray();
    lastFlipStep = new long[instance.size()];
    isTabu = new boolean[instance.size()];
    Arrays.fill(penalty, 1);
    IntStream.range(0, penalty.length).forEach(uncoveredClauses::add);
    initialSelection.stream().forEach(this::flipVariable);
    while (uncoveredClauses.size > 0) {
      flipVariable(selectVariableToAdd(uncoveredClauses.members[0]));
    }
    updateBestCover();
  }

  /** Returns the cover of minimum weight found so far. */
  public BitSet getBestCover() {
    return bestCover;
  }

  public void runSteps(int stepCount, Deadline deadline) {
    for (int i = 0; i < stepCount && !instance.clauses().isEmpty(); i++) {
      step++;
      deadline.spend(64);
      int addedVariable = -1;
      if (uncoveredClauses.size > 0) {
        addedVariable =
            selectVariableToAdd(uncoveredClauses.members[random.nextInt(uncoveredClauses.size)]);
        flipVariable(addedVariable);
      }
      updateBestCover();
      // Remove variables until the weight stays below the best cover's even after the next
      // addition.
      while (selected.size > 0
          && (uncoveredClauses.size == 0
              || weight + findMinWeightInUncoveredClause() >= bestWeight)) {
        flipVariable(selectVariableToRemove(addedVariable));
        updateBestCover();
      }
      for (int k = 0; k < uncoveredClauses.size; k++) {
        penalty[uncoveredClauses.members[k]]++;
        for (int variable : instance.clauses().get(uncoveredClauses.members[k])) {
          score[variable]++;
        }
      }
    }
  }

  private long findMinWeightInUncoveredClause() {
    long minWeight = Long.MAX_VALUE;
    for (int variable : instance.clauses().get(uncoveredClauses.members[0])) {
      minWeight = Math.min(minWeight, instance.weights()[variable]);
    }
    return minWeight;
  }

  private void updateBestCover() {
    if (uncoveredClauses.size == 0 && weight < bestWeight) {
      bestWeight = weight;
      bestCover = BitSets.of(selected.members, selected.size, instance.size());
    }
  }

  private int selectVariableToAdd(int clause) {
    int bestVariable = -1;
    for (int variable : instance.clauses().get(clause)) {
      if (bestVariable < 0
          || (isTabu[variable] == isTabu[bestVariable]
              ? isPreferred(variable, bestVariable, -1)
              : isTabu[bestVariable])) {
        bestVariable = variable;
      }
    }
    return bestVariable;
  }

  private int selectVariableToRemove(int protectedVariable) {
    int bestVariable = -1;
    for (int k = 0; k < Math.min(selected.size, MAX_CANDIDATES); k++) {
      int variable =
          selected.members[selected.size <= MAX_CANDIDATES ? k : random.nextInt(selected.size)];
      if (variable != protectedVariable
          && (bestVariable < 0 || isPreferred(variable, bestVariable, 1))) {
        bestVariable = variable;
      }
    }
    return bestVariable < 0 ? protectedVariable : bestVariable;
  }

  /**
   * Compares by score per weight, ascending if {@code direction} is 1. On a tie, the older flip
   * comes first.
   */
  private boolean isPreferred(int first, int second, int direction) {
    double difference =
        (double) score[first] * (double) instance.weights()[second]
            - (double) score[second] * (double) instance.weights()[first];
    return difference == 0
        ? lastFlipStep[first] < lastFlipStep[second]
        : direction * difference < 0;
  }

  private void flipVariable(int variable) {
    boolean isAdded = !selected.contains(variable);
    int sign = isAdded ? 1 : -1;
    if (isAdded) {
      selected.add(variable);
    } else {
      selected.remove(variable);
    }
    weight += sign * instance.weights()[variable];
    lastFlipStep[variable] = step;
    for (int clause : occurrences[variable]) {
      int otherSelectedCount = isAdded ? selectedCount[clause] : selectedCount[clause] - 1;
      if (otherSelectedCount == 0) {
        if (isAdded) {
          uncoveredClauses.remove(clause);
        } else {
          uncoveredClauses.add(clause);
        }
        for (int neighbour : instance.clauses().get(clause)) {
          score[neighbour] -= neighbour == variable ? 0 : sign * penalty[clause];
          isTabu[neighbour] = false;
        }
      } else if (otherSelectedCount == 1) {
        score[isAdded ? selectedXor[clause] : selectedXor[clause] ^ variable] -=
            sign * penalty[clause];
      }
      selectedCount[clause] += sign;
      selectedXor[clause] ^= variable;
    }
    isTabu[variable] = !isAdded;
  }

  /** A set of small integers with insertion, removal and random access in O(1). */
  private static final class SparseSet {
    final int[] members;
    private final int[] indexOf;
    int size;

    SparseSet(int capacity) {
      members = new int[capacity];
      indexOf = new int[capacity];
    }

    boolean contains(int member) {
      return indexOf[member] < size && members[indexOf[member]] == member;
    }

    void add(int member) {
      indexOf[member] = size;
      members[size++] = member;
    }

    void remove(int member) {
      members[indexOf[member]] = members[--size];
      indexOf[members[size]] = indexOf[member];
    }
  }
}
