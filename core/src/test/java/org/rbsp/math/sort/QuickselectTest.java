package org.rbsp.math.sort;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class QuickselectTest {
  @Property(tries = 300, seed = "1")
  void movesSmallestItemsToFront(@ForAll long seed, @ForAll @IntRange(max = 300) int size) {
    Random random = new Random(seed);
    int[] items = IntArrays.shuffle(IntStream.range(0, size).toArray(), random);
    int count = random.nextInt(size + 1);
    Quickselect.moveToFront(items, size, count, Integer::compare);
    assertThat(Arrays.stream(items, 0, count).sorted().toArray())
        .isEqualTo(IntStream.range(0, count).toArray());
    assertThat(Arrays.stream(items).sorted().toArray())
        .isEqualTo(IntStream.range(0, size).toArray());
  }

  /** The comparator assigns keys lazily, so that every pivot is a worst case (McIlroy, 1999). */
  @Example
  void staysLinearWithAdversarialComparator() {
    int size = 20_000;
    int[] keys = new int[size];
    Arrays.fill(keys, size);
    int[] nextKey = {0};
    int[] pivotCandidate = {0};
    long[] comparisonCount = {0};
    IntComparator adversarialComparator =
        (first, second) -> {
          comparisonCount[0]++;
          if (keys[first] == size && keys[second] == size) {
            keys[first == pivotCandidate[0] ? first : second] = nextKey[0]++;
          }
          if (keys[first] == size || keys[second] == size) {
            pivotCandidate[0] = keys[first] == size ? first : second;
          }
          return Integer.compare(keys[first], keys[second]);
        };
    int[] items = IntStream.range(0, size).toArray();
    Quickselect.moveToFront(items, size, size / 2, adversarialComparator);
    assertThat(comparisonCount[0]).isLessThan(60L * size);
    int pivot = keys[items[size / 2]];
    assertThat(Arrays.stream(items, 0, size / 2).allMatch(item -> keys[item] <= pivot)).isTrue();
    assertThat(Arrays.stream(items, size / 2, size).allMatch(item -> keys[item] >= pivot)).isTrue();
  }
}
