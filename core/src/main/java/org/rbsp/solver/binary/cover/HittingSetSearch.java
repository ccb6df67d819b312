package org.rbsp.solver.binary.cover;

import com.google.common.primitives.Booleans;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.rbsp.algorithm.Deadline;

/**
 * Branch and bound for a hitting set instance with few variables. A node is the list of uncovered
 * clauses, without the excluded variables. A branch either selects or excludes a variable.
 *
 * <p>The bound is a dual solution: each clause gets a dual value, such that the dual values of a
 * variable's clauses sum to at most its weight. The weight of every cover is then at least the sum
 * of all dual values plus the <i>slack</i> of each of its variables.
 */
public final class HittingSetSearch {
  /** Above this variable count, a clause-learning solver is typically faster. */
  public static final int MAX_VARIABLES = 200;

  /** A relative tolerance far above the rounding error of the bound. */
  private static final double RELATIVE_TOLERANCE = 1e-9;

  /** The pruning rules in addition to the bound. */
  enum HittingSetPruning {
    SLACK,
    DOMINANCE
  }

  @SuppressWarnings("ArrayRecordComponent") // Nodes are never compared.
  private record Node(int[][] uncoveredClauses, BitSet selected, long weight) {}

  private final Deque<Node> stack = new ArrayDeque<>();
  private final int[][] clauses;
  private final long[] weights;
  private final Consumer<BitSet> coverConsumer;
  private final Set<HittingSetPruning> rules;
  private final Deadline deadline;
  private long bestWeight;

  // The state of the current node, indexed by variable.
  private final int[] degree;
  private final int[] unprocessedCount;
  private final double[] slack;
  private final boolean[] isExcluded;

  /**
   * A variable's uncovered clauses, weighted toward short ones. The search branches on the maximum.
   */
  private final double[] branchingScore;

  /** Starts from {@code initialCover}, and passes each improved cover to {@code coverConsumer}. */
  public HittingSetSearch(
      HittingSetInstance instance,
      BitSet initialCover,
      Consumer<BitSet> coverConsumer,
      Deadline deadline) {
    this(instance, initialCover, coverConsumer, deadline, EnumSet.allOf(HittingSetPruning.class));
  }

  HittingSetSearch(
      HittingSetInstance instance,
      BitSet initialCover,
      Consumer<BitSet> coverConsumer,
      Deadline deadline,
      Set<HittingSetPruning> rules) {
    clauses = instance.clauses().toArray(int[][]::new);
    stack.push(new Node(clauses, new BitSet(), 0));
    this.coverConsumer = coverConsumer;
    this.rules = rules;
    this.deadline = deadline;
    weights = instance.weights();
    bestWeight = instance.computeWeight(initialCover);
    degree = new int[weights.length];
    unprocessedCount = new int[weights.length];
    slack = new double[weights.length];
    branchingScore = new double[weights.length];
    isExcluded = new boolean[weights.length];
  }

  /** Returns a lower bound on the weight of every cover. */
  public long computeLowerBound() {
    computeDegreesAndScores(clauses);
    return (long) Math.ceil(computeDualBound(clauses) * (1 - RELATIVE_TOLERANCE));
  }

  /**
   * Resumes the search. Returns true if the best cover is proven optimal, and false if {@code
   * workLimit} clauses were visited first.
   */
  public boolean resumeSearch(long workLimit) {
    for (long remainingWork = workLimit; !stack.isEmpty() && remainingWork > 0; ) {
      Node node = stack.pop();
      remainingWork -= node.uncoveredClauses.length;
      deadline.spend(node.uncoveredClauses.length);
      if (node.weight < bestWeight) {
        visitNode(node);
      }
    }
    return stack.isEmpty();
  }

  private void visitNode(Node node) {
    if (node.uncoveredClauses.length == 0) {
      bestWeight = node.weight;
      coverConsumer.accept(node.selected);
      return;
    }
    int[] shortestClause = findShortestClause(node.uncoveredClauses);
    if (shortestClause.length <= 1) {
      // A unit clause forces its variable, and an empty clause makes the node infeasible.
      for (int forcedVariable : shortestClause) {
        stack.push(createChildWithVariable(forcedVariable, node));
      }
      return;
    }
    computeDegreesAndScores(node.uncoveredClauses);
    // The maximum amount by which an improved cover can exceed the bound.
    double gap =
        (double) (bestWeight - 1 - node.weight)
            - computeDualBound(node.uncoveredClauses) * (1 - RELATIVE_TOLERANCE);
    if (gap < 0) {
      return;
    }
    if (excludeVariables(node.uncoveredClauses, gap)) {
      stack.push(createChildWithoutExcluded(node));
    } else {
      int variable = Doubles.indexOf(branchingScore, Doubles.max(branchingScore));
      isExcluded[variable] = true;
      stack.push(createChildWithoutExcluded(node));
      stack.push(createChildWithVariable(variable, node));
    }
  }

  private static int[] findShortestClause(int[][] uncoveredClauses) {
    int[] shortestClause = uncoveredClauses[0];
    for (int[] clause : uncoveredClauses) {
      shortestClause = clause.length < shortestClause.length ? clause : shortestClause;
    }
    return shortestClause;
  }

  private void computeDegreesAndScores(int[][] uncoveredClauses) {
    Arrays.fill(degree, 0);
    Arrays.fill(branchingScore, 0);
    for (int[] clause : uncoveredClauses) {
      // Excluding one variable of a binary clause forces the other, so binary clauses score
      // highest.
      double increment = clause.length == 2 ? 1 : 1.0 / clause.length;
      for (int variable : clause) {
        degree[variable]++;
        branchingScore[variable] += increment;
      }
    }
  }

  /**
   * Returns the sum of the dual values, and sets the slacks. In the first pass, each variable
   * distributes its slack evenly over its unprocessed clauses. In the second, each clause takes the
   * remaining slack.
   */
  private double computeDualBound(int[][] uncoveredClauses) {
    for (int variable = 0; variable < slack.length; variable++) {
      slack[variable] = (double) weights[variable];
      unprocessedCount[variable] = degree[variable];
    }
    double sum = 0;
    for (int pass = 0; pass < 2; pass++) {
      for (int[] clause : uncoveredClauses) {
        double dualValue = Double.POSITIVE_INFINITY;
        for (int variable : clause) {
          double available =
              pass == 0 ? slack[variable] / unprocessedCount[variable]-- : slack[variable];
          dualValue = available < dualValue ? available : dualValue;
        }
        for (int variable : clause) {
          slack[variable] -= dualValue;
        }
        sum += dualValue;
      }
    }
    return sum;
  }

  /**
   * Excludes the variables whose slack exceeds {@code gap}, and those whose only clause has another
   * variable of at most their weight. Returns true if any variable is excluded.
   */
  private boolean excludeVariables(int[][] uncoveredClauses, double gap) {
    for (int variable = 0; variable < slack.length; variable++) {
      isExcluded[variable] =
          rules.contains(HittingSetPruning.SLACK)
              && degree[variable] > 0
              && slack[variable] - RELATIVE_TOLERANCE * (double) weights[variable] > gap;
    }
    if (rules.contains(HittingSetPruning.DOMINANCE)) {
      for (int[] clause : uncoveredClauses) {
        for (int variable : clause) {
          isExcluded[variable] |= degree[variable] == 1 && hasSubstitute(variable, clause);
        }
      }
    }
    return Booleans.contains(isExcluded, true);
  }

  private boolean hasSubstitute(int variable, int[] clause) {
    for (int other : clause) {
      if (other != variable && !isExcluded[other] && weights[other] <= weights[variable]) {
        return true;
      }
    }
    return false;
  }

  private Node createChildWithVariable(int variable, Node node) {
    int[][] remainingClauses = new int[node.uncoveredClauses.length][];
    int count = 0;
    for (int[] clause : node.uncoveredClauses) {
      remainingClauses[count] = clause;
      count += Ints.contains(clause, variable) ? 0 : 1;
    }
    BitSet selected = (BitSet) node.selected.clone();
    selected.set(variable);
    return new Node(
        Arrays.copyOf(remainingClauses, count), selected, node.weight + weights[variable]);
  }

  private Node createChildWithoutExcluded(Node node) {
    int[][] remainingClauses = node.uncoveredClauses.clone();
    for (int i = 0; i < remainingClauses.length; i++) {
      int remainingCount = 0;
      for (int variable : remainingClauses[i]) {
        remainingCount += isExcluded[variable] ? 0 : 1;
      }
      if (remainingCount < remainingClauses[i].length) {
        int[] reducedClause = new int[remainingCount];
        int writeIndex = 0;
        for (int variable : remainingClauses[i]) {
          if (!isExcluded[variable]) {
            reducedClause[writeIndex++] = variable;
          }
        }
        remainingClauses[i] = reducedClause;
      }
    }
    return new Node(remainingClauses, node.selected, node.weight);
  }
}
