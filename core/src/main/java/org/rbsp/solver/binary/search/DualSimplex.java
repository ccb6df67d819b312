package org.rbsp.solver.binary.search;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;

/**
 * Minimises the largest cost row over the box of free items, subject to the other rows: a dense
 * dual simplex method for few rows, to which rows can be added.
 *
 * <p>Its results only guide the search. {@link AggregatedRow} derives a valid bound from any dual
 * weights, so rounding errors here cannot make an answer wrong.
 */
final class DualSimplex {
  private static final double TOLERANCE = 1e-7;
  private static final double MIN_PIVOT = 1e-8;

  private final SearchNode node;
  private final int[] freeItems;

  /** Variables are numbered: the free items, then the objective t, then a slack for each row. */
  private final int objectiveIndex;

  private final double objectiveFloor;
  private final double costUnit;
  private final List<LpRow> rows = new ArrayList<>();

  // A basic variable changes by tableau[row][column] for each unit of a nonbasic one.
  private final List<double[]> tableau = new ArrayList<>();
  private final IntArrayList basic = new IntArrayList();
  private final int[] nonbasic;
  private final IntArrayList slackColumns = new IntArrayList();
  private final double[] reducedCost;
  private double[] value;
  private final int[] candidates;
  private final double[] ratio;

  /** The tableau row that proves infeasibility, or −1. */
  private int infeasibleRow = -1;

  /** Starts at the rounded choice of {@code node}, with t at {@code objectiveFloor}. */
  DualSimplex(SearchNode node, double objectiveFloor, double costUnit) {
    this.node = node;
    this.objectiveFloor = objectiveFloor;
    this.costUnit = costUnit;
    freeItems = node.getFreeItems();
    objectiveIndex = freeItems.length;
    nonbasic = IntStream.rangeClosed(0, objectiveIndex).toArray();
    reducedCost = new double[objectiveIndex + 1];
    value = new double[objectiveIndex + 32];
    candidates = new int[objectiveIndex + 1];
    ratio = new double[objectiveIndex + 1];
    reducedCost[objectiveIndex] = 1;
    for (int column = 0; column < objectiveIndex; column++) {
      // Small, distinct perturbations that favour the initial point break ties, which could cause
      // cycling.
      double perturbation = 1e-7 * (1 + (freeItems[column] * 0.6180339887) % 1);
      value[column] = node.roundedChoice.get(freeItems[column]) ? 1 : 0;
      reducedCost[column] = value[column] == 1 ? -perturbation : perturbation;
    }
  }

  LpRow getRow(int rowIndex) {
    return rows.get(rowIndex);
  }

  void addRow(LpRow row) {
    double scale = row.isCost() ? 1 / costUnit : 1;
    double[] entries = new double[objectiveIndex + 1];
    for (int column = 0; column <= objectiveIndex; column++) {
      entries[column] = computeSlackCoefficient(row, nonbasic[column], scale);
    }
    for (int i = 0; i < basic.size(); i++) {
      addMultiple(entries, computeSlackCoefficient(row, basic.getInt(i), scale), tableau.get(i));
    }
    int slack = objectiveIndex + 1 + rows.size();
    value = DoubleArrays.grow(value, slack + 1);
    value[slack] =
        ((row.isCost() ? getObjectiveValue() : 0) - row.evaluateAt(getSolution())) * scale;
    rows.add(row);
    tableau.add(entries);
    basic.add(slack);
  }

  private double computeSlackCoefficient(LpRow row, int variable, double scale) {
    if (variable < objectiveIndex) {
      return -row.coefficients()[freeItems[variable]] * scale;
    }
    return variable == objectiveIndex && row.isCost() ? 1 : 0;
  }

  private static void addMultiple(double[] target, double factor, double[] source) {
    if (factor != 0) {
      for (int i = 0; i < target.length; i++) {
        target[i] += factor * source[i];
      }
    }
  }

  /**
   * Pivots until the solution is feasible, infeasibility is proven, t exceeds {@code cutoff}, or
   * the pivot limit is reached.
   */
  void solve(double cutoff, Deadline deadline) {
    for (int pivotCount = 0;
        pivotCount < 50 + 4 * rows.size() && infeasibleRow < 0 && getObjectiveValue() <= cutoff;
        pivotCount++) {
      deadline.spend(rows.size() * (1 + objectiveIndex / 8));
      int leavingRow = findMostViolatedRow();
      if (leavingRow < 0) {
        return;
      }
      runRatioTest(leavingRow);
    }
  }

  private double computeViolation(int variable) {
    return value[variable] < 0
        ? value[variable]
        : variable < objectiveIndex ? Math.max(0, value[variable] - 1) : 0;
  }

  /**
   * Returns the tableau row with the maximum violation relative to its norm, or −1 if none is
   * violated.
   */
  private int findMostViolatedRow() {
    int worstRow = -1;
    double worstScore = 0;
    for (int i = 0; i < basic.size(); i++) {
      double violation = computeViolation(basic.getInt(i));
      if (Math.abs(violation) > TOLERANCE) {
        double norm = 1;
        double[] entries = tableau.get(i);
        for (int k = 0; k < slackColumns.size(); k++) {
          double entry = entries[slackColumns.getInt(k)];
          norm += entry * entry;
        }
        if (violation * violation / norm > worstScore) {
          worstScore = violation * violation / norm;
          worstRow = i;
        }
      }
    }
    return worstRow;
  }

  /**
   * Moves a violated basic variable to its bound, by the ratio test with bound flipping. An item
   * whose full range is insufficient flips to its other bound, and the next candidate is tested.
   */
  private void runRatioTest(int leavingRow) {
    double[] entries = tableau.get(leavingRow);
    int variable = basic.getInt(leavingRow);
    double direction = value[variable] < 0 ? 1 : -1;
    double targetValue = direction > 0 ? 0 : 1;
    int candidateCount = 0;
    for (int column = 0; column <= objectiveIndex; column++) {
      double gain = direction * entries[column] * (value[nonbasic[column]] == 0 ? 1 : -1);
      if (gain > MIN_PIVOT) {
        candidates[candidateCount++] = column;
        ratio[column] = Math.abs(reducedCost[column]) / gain;
      }
    }
    IntHeapPriorityQueue byRatio =
        new IntHeapPriorityQueue(
            candidates, candidateCount, (a, b) -> Double.compare(ratio[a], ratio[b]));
    while (!byRatio.isEmpty()) {
      int column = byRatio.dequeueInt();
      double remainingChange = targetValue - value[variable];
      if (nonbasic[column] >= objectiveIndex
          || Math.abs(entries[column]) >= Math.abs(remainingChange) - TOLERANCE) {
        updateNonbasicValue(column, remainingChange / entries[column]);
        value[variable] = targetValue;
        pivot(leavingRow, column);
        return;
      }
      updateNonbasicValue(column, 1 - 2 * value[nonbasic[column]]);
    }
    infeasibleRow = leavingRow;
  }

  private void updateNonbasicValue(int column, double change) {
    value[nonbasic[column]] += change;
    for (int i = 0; i < basic.size(); i++) {
      value[basic.getInt(i)] += change * tableau.get(i)[column];
    }
  }

  private void pivot(int leavingRow, int column) {
    double[] entries = tableau.get(leavingRow);
    double inverse = 1 / entries[column];
    for (int j = 0; j <= objectiveIndex; j++) {
      entries[j] *= -inverse;
    }
    entries[column] = inverse;
    for (int i = 0; i <= basic.size(); i++) {
      if (i != leavingRow) {
        double[] otherRow = i < basic.size() ? tableau.get(i) : reducedCost;
        double factor = otherRow[column];
        otherRow[column] = 0;
        addMultiple(otherRow, factor, entries);
      }
    }
    slackColumns.rem(column);
    nonbasic[column] = basic.set(leavingRow, nonbasic[column]);
    if (nonbasic[column] > objectiveIndex) {
      slackColumns.add(column);
    }
  }

  boolean isInfeasible() {
    return infeasibleRow >= 0;
  }

  double getObjectiveValue() {
    return objectiveFloor + value[objectiveIndex] * costUnit;
  }

  /** Returns the share of each leader item. */
  double[] getSolution() {
    double[] x = new double[node.fixedValues.length];
    for (int leaderIndex = 0; leaderIndex < x.length; leaderIndex++) {
      x[leaderIndex] = node.fixedValues[leaderIndex];
    }
    for (int variable = 0; variable < objectiveIndex; variable++) {
      x[freeItems[variable]] = value[variable];
    }
    return x;
  }

  /**
   * Returns a nonnegative weight for each row: the dual solution, or a certificate of
   * infeasibility.
   */
  double[] getDualWeights() {
    double[] source = infeasibleRow < 0 ? reducedCost : tableau.get(infeasibleRow);
    double sign = infeasibleRow >= 0 && value[basic.getInt(infeasibleRow)] < 0 ? -1 : 1;
    double[] weights = new double[rows.size()];
    for (int column = 0; column <= objectiveIndex; column++) {
      double weight = sign * source[column];
      if (nonbasic[column] > objectiveIndex && weight > 0 && weight < 1e30) {
        weights[nonbasic[column] - objectiveIndex - 1] = weight;
      }
    }
    if (infeasibleRow >= 0 && basic.getInt(infeasibleRow) > objectiveIndex) {
      weights[basic.getInt(infeasibleRow) - objectiveIndex - 1] = 1;
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= rows.get(i).isCost() ? 1 : costUnit;
    }
    return weights;
  }
}
