package org.rbsp.solver.standardform;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.contract.TestInstances;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

class ScaledCostsTest {
  /** The exponents lie both inside and outside the range of {@code double}. */
  @Test
  void roundsDownByLessThanOneUnitWithMaximalPrecision() {
    Random random = new Random(1);
    for (int exponent : new int[] {-900, -330, -215, -20, 0, 185, 300, 900}) {
      RationalArray exactCosts =
          RationalArray.copyOf(
              random.longs(50).mapToObj(c -> Rational.parse(c + "e" + exponent)).toList());
      ScaledCosts costs = ScaledCosts.ofSingleLimb(exactCosts);
      long absoluteSum = 0;
      for (int item = 0; item < exactCosts.size(); item++) {
        assertThat(exactCosts.get(item))
            .isGreaterThanOrEqualTo(costs.unscale(costs.getCosts().getRational(item)))
            .isLessThan(costs.unscale(costs.getCosts().getRational(item).plus(Rational.ONE)));
        absoluteSum += Math.abs(costs.getCosts().getHighLimb(item));
      }
      assertThat(absoluteSum).isBetween((1L << 60) / 11, (1L << 60) + exactCosts.size());
    }
  }

  @Test
  void multiLimbSumsMatchRationalArithmetic() {
    Random random = new Random(2);
    for (int iteration = 0; iteration < 400; iteration++) {
      RationalArray exactCosts =
          RationalArray.copyOf(
              Stream.generate(TestInstances.createExtremeCostSupplier(random))
                  .limit(1 + random.nextInt(300))
                  .toList());
      ScaledCosts costs = ScaledCosts.of(exactCosts);
      assertThat(costs.getTolerance(exactCosts.size())).isEqualTo(Rational.ZERO);
      MultiLimbSum[] actualSums = {costs.getCosts().createZero(), costs.getCosts().createZero()};
      Rational[] expectedSums = {Rational.ZERO, Rational.ZERO};
      for (int item = 0; item < exactCosts.size(); item++) {
        int sumIndex = random.nextInt(2);
        actualSums[sumIndex].add(costs.getCosts(), item);
        expectedSums[sumIndex] = expectedSums[sumIndex].plus(exactCosts.get(item));
        assertThat(actualSums[0].compareTo(actualSums[1]))
            .isEqualTo(expectedSums[0].compareTo(expectedSums[1]));
      }
      assertThat(costs.unscale(actualSums[0].toRational())).isEqualTo(expectedSums[0]);
      BitSet allItems = new BitSet();
      allItems.set(0, exactCosts.size());
      assertThat(exactCosts.sum(allItems)).isEqualTo(expectedSums[0].plus(expectedSums[1]));
      int[] sortedItems = BitSets.toArray(allItems);
      IndexSorter.RADIX.sort(sortedItems, exactCosts, Deadline.never());
      assertThat(sortedItems)
          .isEqualTo(
              allItems.stream()
                  .boxed()
                  .sorted(Comparator.comparing(exactCosts::get))
                  .mapToInt(Integer::intValue)
                  .toArray());
    }
  }

  /** The common denominator of the costs has about 60,000 bits. */
  @Test
  void reportsFeasibleWithValidBoundWhenCostsAreRounded() {
    Instance.Builder builder = Instance.builder().capacity(1);
    BigInteger prime = BigInteger.valueOf(1_000_000);
    for (int item = 0; item < 3000; item++) {
      prime = prime.nextProbablePrime();
      builder.item("e" + item, Owner.LEADER, Rational.of(BigInteger.ONE, prime), List.of());
    }
    Answer answer = Checked.solve(Solvers.auto(), builder.build(), Limits.none()).answer();
    assertThat(answer.status()).isEqualTo(Status.FEASIBLE);
    assertThat(Rational.of(BigInteger.ONE, prime))
        .isBetween(answer.bound().orElseThrow(), answer.value());
  }
}
