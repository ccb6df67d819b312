package org.rbsp.family.builtin;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.number.Rational;

/**
 * Costs that maximise an algorithm's running time. They are in random order and distinct, so
 * sorting and selection find no runs or duplicates, and the scenarios are independent.
 *
 * <p>Intervals are nested. So no interval ends below the head of Algorithm 2, and with the k-th
 * widest interval as the head there are k optional items. Possible values are interleaved: each
 * item has one in each of a sequence of bands, and the outermost values are nested like the
 * intervals.
 */
final class DistinctCosts {
  private DistinctCosts() {}

  static Instance generateInstance(InstanceDimensions dimensions, long seed) {
    int n = dimensions.n();
    int[] leaderCosts = SeededRandom.stream(seed, 0).permutation(n);
    IntFunction<List<Rational>> followerCosts =
        switch (dimensions.kind()) {
          case DISCRETE -> createPermutedCosts(n, dimensions.costsPerItem(), seed);
          case INTERVAL, UNCORRELATED, BUDGETED ->
              createNestedCosts(n, dimensions.costsPerItem(), seed);
        };
    List<Owner> owners = dimensions.assignOwners(SeededRandom.stream(seed, -1));
    Instance.Builder builder = dimensions.createInstanceBuilder();
    for (int item = 0; item < n; item++) {
      Owner owner = owners.get(item);
      builder.item(
          "e" + (item + 1),
          owner,
          Rational.of(leaderCosts[item] + 1L),
          owner.includesFollower() ? followerCosts.apply(item) : List.of());
    }
    return builder.build();
  }

  private static IntFunction<List<Rational>> createPermutedCosts(
      int n, int scenarioCount, long seed) {
    List<int[]> orders =
        IntStream.rangeClosed(1, scenarioCount)
            .mapToObj(scenario -> SeededRandom.stream(seed, scenario).permutation(n))
            .toList();
    return item -> Lists.transform(orders, order -> Rational.of(order[item] + 1L));
  }

  /** Returns, for each item, one positive integer per band. All values are distinct. */
  static IntFunction<List<Rational>> createNestedCosts(int n, int bandCount, long seed) {
    int[] nestingDepths = SeededRandom.stream(seed, 1).permutation(n);
    return item ->
        LongStream.range(0, bandCount)
            .map(band ->
                band * n
                    + (2 * band < bandCount ? nestingDepths[item] + 1 : n - nestingDepths[item]))
            .mapToObj(Rational::of)
            .toList();
  }
}
