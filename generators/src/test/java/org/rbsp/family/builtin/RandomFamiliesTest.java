package org.rbsp.family.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbsp.family.FamilyFixtures.createRange;
import static org.rbsp.family.FamilyFixtures.generateInstance;
import static org.rbsp.family.FamilyFixtures.getFollowerCosts;
import static org.rbsp.family.FamilyFixtures.getLeaderCost;
import static org.rbsp.family.FamilyFixtures.listFollowerCosts;
import static org.rbsp.family.FamilyFixtures.listLeaderCosts;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.family.FamilyFixtures;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.TieBreak;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

class RandomFamiliesTest {
  @ParameterizedTest
  @CsvSource({
    "n=20 shared=0.5, 5, 10, 5, 10",
    "n=20 shared=0, 10, 0, 10, 10",
    "n=20 shared=1 selected=1, 0, 20, 0, 20",
    "n=20 shared=0.5 leader-only=0 capacity=3, 0, 10, 10, 3",
    "n=9 shared=1/3 selected=0, 3, 3, 3, 0",
    "n=5 shared=0.5 leader-only=0.5, 2, 3, 0, 3",
    "n=1 shared=0, 1, 0, 0, 1",
    "n=0, 0, 0, 0, 0",
  })
  void generatesExactOwnerCountsAndCapacity(
      String values, int leaderOnlyCount, int sharedCount, int followerOnlyCount, int capacity) {
    for (String family :
        List.of(
            "uniform",
            "correlated",
            "opposed",
            "noisy",
            "ties",
            "bimodal",
            "mirrored",
            "worst-case")) {
      for (Uncertainty.Kind kind : Uncertainty.Kind.values()) {
        Instance instance = generateInstance(family + " " + values + " uncertainty=" + kind);
        assertThat(listLeaderCosts(instance, Owner.LEADER)).hasSize(leaderOnlyCount);
        assertThat(listLeaderCosts(instance, Owner.BOTH)).hasSize(sharedCount);
        assertThat(listLeaderCosts(instance, Owner.FOLLOWER)).hasSize(followerOnlyCount);
        assertThat(instance.capacity()).isEqualTo(capacity);
        assertThat(instance.uncertainty().kind()).isEqualTo(kind);
      }
    }
  }

  @Test
  void appliesVariantParameters() {
    Instance instance = generateInstance("uniform tie-break=optimistic decisions=continuous");
    assertThat(instance.tieBreak()).isEqualTo(TieBreak.OPTIMISTIC);
    assertThat(instance.decisions()).isEqualTo(Decisions.CONTINUOUS);
  }

  @Test
  void uniformCoversCostRanges() {
    Instance instance =
        generateInstance("uniform n=600 c=-3..3 shared-c=50..60 d=7..20 scenarios=3");
    assertThat(listLeaderCosts(instance, Owner.LEADER)).hasSameElementsAs(createRange(-3, 3));
    assertThat(listLeaderCosts(instance, Owner.FOLLOWER)).hasSameElementsAs(createRange(-3, 3));
    assertThat(listLeaderCosts(instance, Owner.BOTH)).hasSameElementsAs(createRange(50, 60));
    assertThat(listFollowerCosts(instance)).hasSize(450 * 3).hasSameElementsAs(createRange(7, 20));
  }

  @Test
  void addingScenariosPreservesEarlierScenarios() {
    Instance twoScenarios = generateInstance("noisy scenarios=2");
    Instance fiveScenarios = generateInstance("noisy scenarios=5");
    assertThat(fiveScenarios.costs()).isEqualTo(twoScenarios.costs());
    for (int item = 0; item < twoScenarios.size(); item++) {
      assertThat(getFollowerCosts(fiveScenarios, item).subList(0, 2))
          .isEqualTo(getFollowerCosts(twoScenarios, item));
    }
  }

  @Test
  void generatesAllEvenIntervalWidthsUpToMaximum() {
    Instance instance =
        generateInstance("uniform n=200 shared=1 uncertainty=interval d=0..100 width=0.06");
    assertThat(computeCostWidths(instance)).containsOnly(0L, 2L, 4L, 6L);
    assertThat(generateInstance("uniform uncertainty=interval width=0").uncertainty().isCertain())
        .isTrue();
  }

  @Test
  void generatesRequestedValueCount() {
    assertThat(
            listFollowerCosts(
                generateInstance("uniform shared=1 uncertainty=uncorrelated values=5 d=0..1e18")))
        .hasSize(100);
  }

  @Test
  void boundsNoiseAroundNominalCost() {
    Instance instance = generateInstance("noisy n=3000 shared=1 scenarios=6 d=0..100 noise=0.05");
    assertThat(Collections.max(computeCostWidths(instance))).isEqualTo(5);
    assertThat(listFollowerCosts(instance)).hasSameElementsAs(createRange(0, 105));
  }

  private static List<Long> computeCostWidths(Instance instance) {
    return IntStream.range(0, instance.size())
        .mapToObj(item ->
            Collections.max(getFollowerCosts(instance, item))
                - Collections.min(getFollowerCosts(instance, item)))
        .toList();
  }

  @Test
  void correlatedFamiliesAreLinearUpToNoise() {
    Instance correlated = generateInstance("correlated n=100 shared=1 c=10..20 d=0..125 noise=0.2");
    Instance opposed = generateInstance("opposed n=100 shared=1 c=10..20 d=0..125 noise=0.2");
    Set<Long> noise = new HashSet<>();
    for (int item = 0; item < 100; item++) {
      for (int s = 0; s < 4; s++) {
        noise.add(
            getFollowerCosts(correlated, item).get(s)
                - 10 * (getLeaderCost(correlated, item) - 10));
        noise.add(
            getFollowerCosts(opposed, item).get(s) - 10 * (20 - getLeaderCost(opposed, item)));
      }
    }
    assertThat(noise).isEqualTo(createRange(0, 25));
  }

  @ParameterizedTest
  @ValueSource(strings = {"c=5..5", "c=-1e18..1e18"})
  void extremeRangesDoNotOverflow(String c) {
    assertThat(listFollowerCosts(generateInstance("opposed d=-1e18..1e18 " + c)))
        .isNotEmpty()
        .allMatch(cost -> Math.abs(cost) <= 1_000_000_000_000_000_000L);
  }

  @Test
  void tiesFamilyUsesSmallRanges() {
    Instance instance = generateInstance("ties n=100");
    assertThat(listLeaderCosts(instance, Owner.BOTH)).hasSameElementsAs(createRange(1, 3));
    assertThat(listFollowerCosts(instance)).hasSameElementsAs(createRange(0, 3));
  }

  @Test
  void bimodalSamplesBothModesEqually() {
    Instance instance = generateInstance("bimodal n=500 shared=1");
    Set<Long> expectedValues = Sets.union(createRange(1, 10), createRange(91, 100));
    assertThat(listLeaderCosts(instance, Owner.BOTH)).hasSameElementsAs(expectedValues);
    assertThat(listFollowerCosts(instance)).hasSameElementsAs(expectedValues);
    assertThat(listFollowerCosts(instance).stream().filter(cost -> cost <= 10).count())
        .isBetween(920L, 1080L);
  }

  @ParameterizedTest
  @CsvSource({"discrete, 20, 10", "discrete, 21, 11", "interval, 20, 10", "uncorrelated, 21, 11"})
  void mirroredFamilyReflectsFirstHalf(String kind, int n, int firstHalfSize) {
    Instance instance = generateInstance("mirrored shared=1 n=" + n + " uncertainty=" + kind);
    for (int item = firstHalfSize; item < n; item++) {
      assertThat(getLeaderCost(instance, item))
          .isEqualTo(100 - getLeaderCost(instance, item - firstHalfSize));
      List<Long> mirrored =
          Lists.transform(getFollowerCosts(instance, item - firstHalfSize), cost -> 100 - cost);
      assertThat(getFollowerCosts(instance, item))
          .isEqualTo(kind.equals("discrete") ? mirrored : Lists.reverse(mirrored));
    }
  }

  @Test
  void digitsAddsFractionsToSameIntegerCosts() {
    Instance integerInstance = FamilyFixtures.generateInstance("uniform uncertainty=interval");
    Instance fractionalInstance =
        FamilyFixtures.generateInstance("uniform uncertainty=interval digits=17");
    assertThat(fractionalInstance.costs()).map(Rational::floor).isEqualTo(integerInstance.costs());
    assertThat(fractionalInstance.costs())
        .map(cost -> cost.toString().length())
        .allMatch(length -> length <= 18)
        .contains(18);
  }
}
