package org.rbsp.family;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeededRandomTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 1, -1, Long.MIN_VALUE})
  void matchesJdkSplittableRandom(long seed) {
    SeededRandom actual = new SeededRandom(seed);
    SplittableRandom expected = new SplittableRandom(seed);
    for (int i = 0; i < 100; i++) {
      assertThat(actual.nextLong()).isEqualTo(expected.nextLong());
    }
  }

  @Test
  void samplesLargeRangesWithoutBias() {
    // Modulo reduction without rejection would put half of the samples into the first third.
    long third = 1L << 61;
    SeededRandom random = new SeededRandom(1);
    assertThat(
            LongStream.generate(() -> random.between(0, 3 * third - 1))
                .limit(9000)
                .filter(sample -> sample < third)
                .count())
        .isBetween(2800L, 3200L);
  }

  @Test
  void samplesPermutationsUniformlyAcrossAdjacentSeedsAndStreams() {
    Multiset<List<Integer>> permutationCounts = HashMultiset.create();
    for (int i = 0; i < 6000; i++) {
      permutationCounts.add(Ints.asList(SeededRandom.stream(i / 80, i % 80).permutation(3)));
    }
    assertThat(permutationCounts.entrySet())
        .hasSize(6)
        .allSatisfy(entry -> assertThat(entry.getCount()).isBetween(880, 1120));
  }
}
