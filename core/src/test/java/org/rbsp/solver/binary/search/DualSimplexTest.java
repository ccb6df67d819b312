package org.rbsp.solver.binary.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rbsp.algorithm.Deadline;

class DualSimplexTest {
  private static final double OBJECTIVE_FLOOR = -1000;

  private static DualSimplex solveRows(SearchNode node, List<LpRow> rows) {
    DualSimplex simplex = new DualSimplex(node, OBJECTIVE_FLOOR, 1);
    for (LpRow row : rows) {
      simplex.addRow(row);
      simplex.solve(Double.POSITIVE_INFINITY, Deadline.never());
    }
    return simplex;
  }

  /** 1 + 2x and 4 − 4x intersect at x = 1/2, where the weights 2/3 and 1/3 cancel their slopes. */
  @Example
  void findsIntersectionOfTwoLines() {
    DualSimplex simplex =
        solveRows(
            SyntheticLpFixtures.createFreeNode(1),
            List.of(
                SyntheticLpFixtures.createRow(true, 1, 2),
                SyntheticLpFixtures.createRow(true, 4, -4)));
    assertThat(simplex.getObjectiveValue()).isCloseTo(2, within(1e-6));
    assertThat(simplex.getSolution()).containsExactly(new double[] {0.5}, within(1e-6));
    assertThat(simplex.getDualWeights())
        .containsExactly(new double[] {2.0 / 3, 1.0 / 3}, within(1e-6));
  }

  /** By weak duality, a feasible point and weights that give its cost prove each other optimal. */
  @Property(tries = 500, seed = "1")
  void certifiesOptimalityOrInfeasibility(@ForAll long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    SearchNode node = SyntheticLpFixtures.createFreeNode(1 + random.nextInt(8));
    node.fixedValues[0] = (byte) (random.nextInt(3) - 1);
    List<LpRow> rows =
        IntStream.range(0, 1 + random.nextInt(6))
            .mapToObj(i ->
                SyntheticLpFixtures.createRow(
                    i == 0 || random.nextBoolean(),
                    random.nextInt(9) - 4,
                    random.ints(node.fixedValues.length, -5, 6).asDoubleStream().toArray()))
            .toList();
    DualSimplex simplex = solveRows(node, rows);
    double[] weights = simplex.getDualWeights();
    assertThat(Doubles.min(weights)).isNotNegative();
    double minimum = Double.POSITIVE_INFINITY;
    for (int vertexMask = 0; vertexMask < 1 << node.fixedValues.length; vertexMask++) {
      int bits = vertexMask;
      double[] x =
          IntStream.range(0, node.fixedValues.length)
              .mapToDouble(i -> node.isFree(i) ? bits >> i & 1 : node.fixedValues[i])
              .toArray();
      minimum =
          Math.min(
              minimum,
              IntStream.range(0, rows.size())
                  .mapToDouble(i -> weights[i] * rows.get(i).evaluateAt(x))
                  .sum());
    }
    double costWeight =
        IntStream.range(0, rows.size())
            .mapToDouble(i -> rows.get(i).isCost() ? weights[i] : 0)
            .sum();
    if (simplex.isInfeasible()) {
      assertThat(costWeight).isCloseTo(0, within(1e-9));
      assertThat(minimum).isPositive();
      return;
    }
    assertThat(DoubleStream.of(simplex.getSolution()))
        .allMatch(share -> share > -1e-6 && share < 1 + 1e-6);
    assertThat(rows)
        .allMatch(row ->
            row.evaluateAt(simplex.getSolution())
                < (row.isCost() ? simplex.getObjectiveValue() : 0) + 1e-5);
    assertThat(minimum / costWeight).isCloseTo(simplex.getObjectiveValue(), within(1e-4));
  }
}
