package org.rbsp.solver.binary.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.rbsp.algorithm.Deadline;
import org.rbsp.contract.TestInstances;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.ScaledCosts;

class CostCompressionTest {
  @Property(tries = 400, seed = "1")
  void preservesRankingAndRestoresOriginalCosts(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int b) {
    MultiLimbArray scaled =
        ScaledCosts.of(
                RationalArray.copyOf(
                    Stream.generate(
                            TestInstances.createExtremeCostSupplier(
                                new Random(seed * 0x9E3779B97F4A7C15L)))
                        .limit(8)
                        .toList()))
            .getCosts();
    List<BigInteger> costs =
        IntStream.range(0, 8).mapToObj(item -> scaled.getRational(item).numerator()).toList();
    CostCompression compression = CostCompression.of(costs, b, Deadline.never());
    TreeMap<BigInteger, BigInteger> originalCosts = new TreeMap<>();
    for (Set<Integer> selection : Sets.combinations(ContiguousSet.closedOpen(0, 8), b)) {
      BigInteger cost = CostCompression.sum(selection.stream().map(costs::get).toList());
      BigInteger compressed =
          CostCompression.sum(selection.stream().map(compression.costs()::get).toList());
      assertThat(compression.boundMapper().apply(compressed)).isEqualTo(cost);
      assertThat(compression.boundMapper().apply(compressed.subtract(BigInteger.ONE)))
          .isLessThanOrEqualTo(cost);
      originalCosts.put(compressed, cost);
    }
    assertThat(List.copyOf(originalCosts.values())).isSorted().doesNotHaveDuplicates();
  }

  @Example
  void reducesGapsBetweenMagnitudeLayers() {
    List<BigInteger> costs =
        Stream.of(
                "300000000000000000005",
                "700000000000000000002",
                "1",
                "500000000000000000009",
                "1" + "0".repeat(60))
            .map(BigInteger::new)
            .toList();
    assertThat(CostCompression.sum(CostCompression.of(costs, 2, Deadline.never()).costs()))
        .isLessThan(BigInteger.valueOf(1_000_000_000));
  }
}
