package org.rbsp.solver.binary.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AggregatedRowTest {
  /** 2·(1 + 3x − y + z) + (−4 − 8x + y) is −2 − 2x − y + 2z. */
  @Example
  void minimumRespectsFixedItems() {
    AggregatedRow sum = new AggregatedRow(3);
    sum.addRow(SyntheticLpFixtures.createRow(true, 1, 3, -1, 1), 2);
    sum.addRow(SyntheticLpFixtures.createRow(false, -4, -8, 1, 0), 1);
    SearchNode node = SyntheticLpFixtures.createFreeNode(3);
    assertThat(sum.costWeight).isEqualTo(2);
    assertThat(sum.computeMinimum(node)).isEqualTo(-5);
    node.fixedValues[0] = 0;
    node.fixedValues[2] = 1;
    assertThat(sum.computeMinimum(node)).isEqualTo(-1);
  }

  @Property(tries = 300, seed = "1")
  void errorBoundCoversCancellationAfterRowRemoval(@ForAll long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    LpRow smallRow =
        SyntheticLpFixtures.createRow(
            true, random.nextGaussian(), random.doubles(6, -1, 1).toArray());
    LpRow largeRow =
        SyntheticLpFixtures.createRow(
            false, 1e14 * random.nextGaussian(), random.doubles(6, -1e14, 1e14).toArray());
    AggregatedRow aggregate = new AggregatedRow(6);
    aggregate.addRow(smallRow, 1);
    aggregate.addRow(largeRow, 0.3);
    AggregatedRow reducedAggregate = new AggregatedRow(aggregate);
    reducedAggregate.addRow(largeRow, -0.3);
    BigDecimal expected =
        Arrays.stream(smallRow.coefficients())
            .filter(value -> value < 0)
            .mapToObj(BigDecimal::new)
            .reduce(new BigDecimal(smallRow.constant()), BigDecimal::add);
    assertThat(
            new BigDecimal(reducedAggregate.computeMinimum(SyntheticLpFixtures.createFreeNode(6)))
                .subtract(expected)
                .abs())
        .isLessThan(new BigDecimal(reducedAggregate.computeErrorBound(6)));
  }
}
