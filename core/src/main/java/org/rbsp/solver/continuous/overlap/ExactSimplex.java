package org.rbsp.solver.continuous.overlap;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.number.Rational;

/**
 * The dual simplex method in rational arithmetic. It minimises t over shares in [0, 1], subject to
 * incrementally added rows. Copies share the tableau rows, so rows are replaced and never mutated.
 */
final class ExactSimplex {
  /**
   * The number of pivots by largest violation before switching to Bland's rule, which cannot cycle.
   */
  private static final int MAX_GREEDY_PIVOTS = 100;

  /** The row {@code constant + coefficients·x ≤ t} if {@code isCost}, and otherwise {@code ≤ 0}. */
  record Inequality(boolean isCost, List<Rational> coefficients, Rational constant) {
    Rational evaluateAt(List<Rational> x) {
      Rational value = constant;
      for (int i = 0; i < x.size(); i++) {
        value = x.get(i).signum() == 0 ? value : value.plus(coefficients.get(i).times(x.get(i)));
      }
      return value;
    }
  }

  /** A basic variable with its value and its tableau coefficient for each nonbasic variable. */
  private record BasicVariable(int variable, Rational value, List<Rational> entries) {}

  /** The index of t − lowerBound. The shares have lower indices, and the row slacks higher ones. */
  private final int objectiveIndex;

  private final Rational lowerBound;
  private final List<BasicVariable> basicVariables;
  private final int[] nonbasic;

  /** The columns whose share is at the upper bound 1. All other nonbasic variables are 0. */
  private final BitSet atUpperBound;

  private List<Rational> reducedCosts;
  private int variableCount;

  /** Creates a program without rows. {@code lowerBound} must not exceed the optimal value. */
  ExactSimplex(int shareCount, Rational lowerBound) {
    objectiveIndex = shareCount;
    this.lowerBound = lowerBound;
    basicVariables = new ArrayList<>();
    nonbasic = IntStream.rangeClosed(0, shareCount).toArray();
    atUpperBound = new BitSet();
    reducedCosts = new ArrayList<>(Collections.nCopies(shareCount, Rational.ZERO));
    reducedCosts.add(Rational.ONE);
    variableCount = shareCount + 1;
  }

  /** Creates a copy of {@code other} without the rows whose slack is positive. */
  ExactSimplex(ExactSimplex other) {
    objectiveIndex = other.objectiveIndex;
    lowerBound = other.lowerBound;
    basicVariables = new ArrayList<>(other.basicVariables);
    basicVariables.removeIf(basic -> basic.variable > objectiveIndex && basic.value.signum() > 0);
    nonbasic = other.nonbasic.clone();
    atUpperBound = (BitSet) other.atUpperBound.clone();
    reducedCosts = other.reducedCosts;
    variableCount = other.variableCount;
  }

  void addRow(Inequality row) {
    IntFunction<Rational> slackPerUnit =
        variable ->
            variable < objectiveIndex
                ? row.coefficients.get(variable).negate()
                : variable == objectiveIndex && row.isCost ? Rational.ONE : Rational.ZERO;
    List<Rational> entries = Arrays.stream(nonbasic).mapToObj(slackPerUnit).toList();
    for (BasicVariable basic : basicVariables) {
      entries = addScaledRow(entries, slackPerUnit.apply(basic.variable), basic.entries);
    }
    basicVariables.add(
        new BasicVariable(
            variableCount++,
            (row.isCost ? getObjectiveValue() : Rational.ZERO).minus(row.evaluateAt(getSolution())),
            entries));
  }

  private static List<Rational> addScaledRow(
      List<Rational> entries, Rational factor, List<Rational> addedRow) {
    if (factor.signum() == 0) {
      return entries;
    }
    Rational[] sum = new Rational[entries.size()];
    Arrays.setAll(
        sum,
        i ->
            addedRow.get(i).signum() == 0
                ? entries.get(i)
                : entries.get(i).plus(factor.times(addedRow.get(i))));
    return Arrays.asList(sum);
  }

  /**
   * Solves the program. Returns false if it is infeasible or the optimal t is at least {@code
   * cutoff}.
   */
  boolean solve(Rational cutoff, Deadline deadline) {
    for (int pivotCount = 0; getObjectiveValue().compareTo(cutoff) < 0; pivotCount++) {
      deadline.check();
      Optional<BasicVariable> leaving =
          basicVariables.stream()
              .filter(basic -> computeViolation(basic).signum() != 0)
              .max(
                  pivotCount < MAX_GREEDY_PIVOTS
                      ? Comparator.comparingDouble(
                          basic -> Math.abs(computeViolation(basic).doubleValue()))
                      : Comparator.comparingInt(basic -> -basic.variable));
      if (leaving.isEmpty()) {
        return true;
      }
      if (!runRatioTest(leaving.get(), pivotCount < MAX_GREEDY_PIVOTS)) {
        return false;
      }
    }
    return false;
  }

  /**
   * Returns the bound violation of {@code basic}: negative below 0, and positive for a share above
   * 1.
   */
  private Rational computeViolation(BasicVariable basic) {
    return basic.value.signum() < 0
        ? basic.value
        : basic.variable < objectiveIndex
            ? basic.value.minus(Rational.ONE).max(Rational.ZERO)
            : Rational.ZERO;
  }

  /**
   * Pivots {@code row} to its violated bound, or returns false if no entering variable exists. If
   * {@code allowBoundFlips} is true, a share whose range is insufficient flips to its other bound,
   * and the test continues with the next candidate.
   */
  private boolean runRatioTest(BasicVariable row, boolean allowBoundFlips) {
    int index = basicVariables.indexOf(row);
    int direction = -computeViolation(row).signum();
    Rational[] ratios = new Rational[nonbasic.length];
    List<Integer> candidates = new ArrayList<>();
    for (int column = 0; column < nonbasic.length; column++) {
      if (row.entries.get(column).signum() * (atUpperBound.get(column) ? -1 : 1) == direction) {
        ratios[column] = reducedCosts.get(column).dividedBy(row.entries.get(column)).abs();
        candidates.add(column);
      }
    }
    candidates.sort(
        Comparator.<Integer, Rational>comparing(column -> ratios[column])
            .thenComparingInt(column -> nonbasic[column]));
    for (int column : candidates) {
      Rational change =
          computeViolation(basicVariables.get(index)).negate().dividedBy(row.entries.get(column));
      if (!allowBoundFlips
          || nonbasic[column] >= objectiveIndex
          || change.abs().compareTo(Rational.ONE) <= 0) {
        shiftNonbasic(column, change);
        pivot(index, column, change);
        atUpperBound.set(column, direction < 0);
        return true;
      }
      shiftNonbasic(column, Rational.of(change.signum()));
      atUpperBound.flip(column);
    }
    return false;
  }

  private void shiftNonbasic(int column, Rational change) {
    for (int i = 0; i < basicVariables.size(); i++) {
      BasicVariable basic = basicVariables.get(i);
      if (basic.entries.get(column).signum() != 0) {
        Rational value = basic.value.plus(change.times(basic.entries.get(column)));
        basicVariables.set(i, new BasicVariable(basic.variable, value, basic.entries));
      }
    }
  }

  private void pivot(int index, int column, Rational change) {
    BasicVariable leaving = basicVariables.get(index);
    Rational inverse = Rational.ONE.dividedBy(leaving.entries.get(column));
    List<Rational> pivotRow =
        new ArrayList<>(Lists.transform(leaving.entries, entry -> entry.times(inverse).negate()));
    pivotRow.set(column, inverse);
    // Adding entry × step to a row substitutes the solved row; the −1 cancels the old entry.
    List<Rational> eliminationRow = new ArrayList<>(pivotRow);
    eliminationRow.set(column, inverse.minus(Rational.ONE));
    Rational enteringValue = change.plus(atUpperBound.get(column) ? Rational.ONE : Rational.ZERO);
    basicVariables.replaceAll(row ->
        row.variable == leaving.variable
            ? new BasicVariable(nonbasic[column], enteringValue, pivotRow)
            : new BasicVariable(
                row.variable,
                row.value,
                addScaledRow(row.entries, row.entries.get(column), eliminationRow)));
    reducedCosts = addScaledRow(reducedCosts, reducedCosts.get(column), eliminationRow);
    nonbasic[column] = leaving.variable;
  }

  /**
   * Returns the current t, which is non-decreasing and therefore a lower bound on the optimal
   * value.
   */
  Rational getObjectiveValue() {
    return basicVariables.stream()
        .filter(basic -> basic.variable == objectiveIndex)
        .findAny()
        .map(basic -> lowerBound.plus(basic.value))
        .orElse(lowerBound);
  }

  List<Rational> getSolution() {
    Rational[] x = new Rational[objectiveIndex];
    Arrays.fill(x, Rational.ZERO);
    atUpperBound.stream().forEach(column -> x[nonbasic[column]] = Rational.ONE);
    basicVariables.stream()
        .filter(basic -> basic.variable < objectiveIndex)
        .forEach(basic -> x[basic.variable] = basic.value);
    return Arrays.asList(x);
  }
}
