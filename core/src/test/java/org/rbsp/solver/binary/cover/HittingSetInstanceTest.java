package org.rbsp.solver.binary.cover;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.rbsp.algorithm.Deadline;

/** Compares each search with brute force, with each pruning rule enabled and disabled. */
class HittingSetInstanceTest {
  private static HittingSetInstance createRandomInstance(
      Random random, int n, int clauseCount, int maxClauseLength, int maxWeight) {
    return new HittingSetInstance(
        random.longs(n, 1, maxWeight + 1L).toArray(),
        Stream.generate(() ->
                random
                    .ints(0, n)
                    .distinct()
                    .limit(Math.min(n, 2 + random.nextInt(maxClauseLength - 1)))
                    .toArray())
            .limit(clauseCount)
            .toList());
  }

  private static boolean isCover(HittingSetInstance instance, BitSet selected) {
    return instance.clauses().stream()
        .allMatch(clause -> Arrays.stream(clause).anyMatch(selected::get));
  }

  /**
   * Returns the minimum cover weight, by branching on each variable of the first uncovered clause.
   */
  private static long findMinWeightByBruteForce(
      HittingSetInstance instance, BitSet selected, long upperBound) {
    int[] uncoveredClause =
        instance.clauses().stream()
            .filter(clause -> Arrays.stream(clause).noneMatch(selected::get))
            .findFirst()
            .orElse(null);
    if (uncoveredClause == null || instance.computeWeight(selected) >= upperBound) {
      return Math.min(upperBound, instance.computeWeight(selected));
    }
    for (int variable : uncoveredClause) {
      selected.set(variable);
      upperBound = findMinWeightByBruteForce(instance, selected, upperBound);
      selected.clear(variable);
    }
    return upperBound;
  }

  /** Returns the cover size that the search proves minimal, starting from all variables. */
  private static int solveVertexCover(
      HittingSetInstance instance,
      Set<VertexCoverSearch.VertexCoverPruning> rules,
      int threadCount) {
    BitSet allVariables = new BitSet();
    allVariables.set(0, instance.size());
    List<BitSet> covers = Lists.newArrayList(allVariables);
    VertexCoverSearch search =
        new VertexCoverSearch(instance, allVariables, covers::add, Deadline.never(), rules);
    int bound = search.computeLowerBound();
    assertThat(search.runSearch(threadCount, Long.MAX_VALUE, Deadline.never())).isTrue();
    assertThat(covers).allMatch(cover -> isCover(instance, cover) && cover.cardinality() >= bound);
    return covers.getLast().cardinality();
  }

  @Property(tries = 200, seed = "1")
  void vertexCoverMatchesBruteForceForAllRuleSets(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 14) int n) {
    Random random = new Random(seed);
    HittingSetInstance instance = createRandomInstance(random, n, random.nextInt(4 * n), 2, 1);
    long expected = findMinWeightByBruteForce(instance, new BitSet(), Long.MAX_VALUE);
    for (Set<VertexCoverSearch.VertexCoverPruning> rules :
        Sets.powerSet(EnumSet.allOf(VertexCoverSearch.VertexCoverPruning.class))) {
      assertThat(solveVertexCover(instance, rules, 1)).as("%s", rules).isEqualTo(expected);
    }
  }

  @Property(tries = 60, seed = "2")
  void ruleSetsAgreeOnMultiWordBitSets(
      @ForAll long seed, @ForAll @IntRange(min = 40, max = 75) int n) {
    Random random = new Random(seed);
    HittingSetInstance instance =
        createRandomInstance(random, n, n * (2 + random.nextInt(12)), 2, 1);
    int expected = solveVertexCover(instance, Set.of(), 1);
    for (Set<VertexCoverSearch.VertexCoverPruning> rules :
        Sets.powerSet(EnumSet.allOf(VertexCoverSearch.VertexCoverPruning.class))) {
      assertThat(solveVertexCover(instance, rules, 2)).as("%s", rules).isEqualTo(expected);
    }
  }

  @Example
  void vertexCoverSearchReturnsFalseAtWorkLimit() {
    HittingSetInstance instance = createRandomInstance(new Random(3), 100, 600, 2, 1);
    BitSet initialCover = new ClauseWeightingLocalSearch(instance, new BitSet(), 1).getBestCover();
    assertThat(
            new VertexCoverSearch(instance, initialCover, _ -> {}, Deadline.never())
                .runSearch(1, 500, Deadline.never()))
        .isFalse();
  }

  @Property(tries = 150, seed = "4")
  void localSearchFindsMinCoverOnSmallInstances(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 10) int n) {
    Random random = new Random(seed);
    HittingSetInstance instance =
        createRandomInstance(random, n, random.nextInt(3 * n), 4, 1 + 8 * random.nextInt(2));
    ClauseWeightingLocalSearch search =
        new ClauseWeightingLocalSearch(instance, new BitSet(), seed);
    search.runSteps(2000, Deadline.never());
    assertThat(isCover(instance, search.getBestCover())).isTrue();
    assertThat(instance.computeWeight(search.getBestCover()))
        .isEqualTo(findMinWeightByBruteForce(instance, new BitSet(), Long.MAX_VALUE));
  }

  @Property(tries = 400, seed = "5")
  void hittingSetMatchesBruteForceForAllRuleSets(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 13) int n) {
    Random random = new Random(seed);
    int maxWeight = new int[] {1, 3, 50, Integer.MAX_VALUE}[random.nextInt(4)];
    HittingSetInstance instance =
        createRandomInstance(random, n, random.nextInt(3 * n), 4, maxWeight);
    BitSet allVariables = new BitSet();
    allVariables.set(0, n);
    long expected = findMinWeightByBruteForce(instance, new BitSet(), Long.MAX_VALUE);
    for (Set<HittingSetSearch.HittingSetPruning> rules :
        Sets.powerSet(EnumSet.allOf(HittingSetSearch.HittingSetPruning.class))) {
      List<BitSet> covers = Lists.newArrayList(allVariables);
      HittingSetSearch search =
          new HittingSetSearch(instance, allVariables, covers::add, Deadline.never(), rules);
      assertThat(search.computeLowerBound())
          .isBetween(instance.clauses().isEmpty() ? 0L : 1L, expected);
      assertThat(search.resumeSearch(seed & 63) || search.resumeSearch(Long.MAX_VALUE)).isTrue();
      assertThat(covers).allMatch(cover -> isCover(instance, cover));
      assertThat(instance.computeWeight(covers.getLast())).as("%s", rules).isEqualTo(expected);
    }
  }

  @Example
  void hittingSetSearchReturnsFalseAtWorkLimit() {
    HittingSetInstance instance = createRandomInstance(new Random(3), 100, 600, 4, 1);
    BitSet initialCover = new ClauseWeightingLocalSearch(instance, new BitSet(), 1).getBestCover();
    assertThat(
            new HittingSetSearch(instance, initialCover, _ -> {}, Deadline.never())
                .resumeSearch(500))
        .isFalse();
  }
}
