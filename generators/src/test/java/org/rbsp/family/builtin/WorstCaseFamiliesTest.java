package org.rbsp.family.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbsp.family.FamilyFixtures.generateInstance;
import static org.rbsp.family.FamilyFixtures.getFollowerCosts;
import static org.rbsp.family.FamilyFixtures.listFollowerCosts;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.model.Instance;
import org.rbsp.model.Scenarios;

class WorstCaseFamiliesTest {
  @Test
  void generatesDistinctScenariosWithoutTies() {
    Instance instance = generateInstance("worst-case n=30 shared=1 scenarios=5");
    Scenarios scenarios = (Scenarios) instance.uncertainty();
    assertThat(instance.costs()).doesNotHaveDuplicates();
    assertThat(IntStream.range(0, scenarios.count()).mapToObj(scenarios::scenario))
        .hasSize(5)
        .doesNotHaveDuplicates()
        .allSatisfy(costs -> assertThat(costs).doesNotHaveDuplicates());
  }

  @ParameterizedTest
  @CsvSource({"interval, 9, 2", "uncorrelated, 2, 2", "uncorrelated, 3, 3", "uncorrelated, 8, 8"})
  void generatesDistinctValuesInNestedRanges(String kind, int valueCount, int costsPerItem) {
    Instance instance =
        generateInstance("worst-case n=40 uncertainty=" + kind + " values=" + valueCount);
    assertThat(listFollowerCosts(instance)).hasSize(20 * costsPerItem).doesNotHaveDuplicates();
    List<Long> maximaSortedByMinimum =
        instance.followerItems().stream()
            .mapToObj(item -> getFollowerCosts(instance, item))
            .sorted(Comparator.comparing(costs -> costs.getFirst()))
            .map(costs -> costs.get(costsPerItem - 1))
            .toList();
    assertThat(maximaSortedByMinimum).isSortedAccordingTo(Comparator.reverseOrder());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "worst-case n=40",
        "worst-case n=40 shared=1 selected=1",
        "all-subsets nl=12",
        "all-subsets n=14 nl=12"
      })
  void makesAllLeaderChoicesFeasible(String specification) {
    // X is feasible if |X| <= b <= |X ∪ E_f|, so checking the full and the empty choice suffices.
    Instance instance = generateInstance(specification);
    assertThat(instance.capacity())
        .isBetween(instance.leaderItems().cardinality(), instance.followerItems().cardinality());
  }

  @Test
  void allSubsetsAcceptsIndependentDimensions() {
    Instance instance = generateInstance("all-subsets n=50 nl=7 capacity=3 scenarios=6");
    assertThat(instance.size()).isEqualTo(50);
    assertThat(instance.leaderItems().cardinality()).isEqualTo(7);
    assertThat(instance.capacity()).isEqualTo(3);
    assertThat(listFollowerCosts(instance)).hasSize(50 * 6);
  }
}
