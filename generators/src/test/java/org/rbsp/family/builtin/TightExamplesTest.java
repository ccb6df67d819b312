package org.rbsp.family.builtin;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.family.FamilyFixtures;
import org.rbsp.model.Instance;
import org.rbsp.model.Intervals;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Shares;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;

class TightExamplesTest {
  @ParameterizedTest
  @CsvSource({"4, 0.5", "5, 1/3", "6, 0", "9, 1", "60, 1e-9"})
  void greedyRatioIsTwoMinusEpsilon(int n, String epsilon) {
    for (String family : List.of("example-19", "example-20")) {
      for (TieBreak tieBreak : TieBreak.values()) {
        Instance instance =
            FamilyFixtures.generateInstance(
                family + " n=" + n + " epsilon=" + epsilon + " tie-break=" + tieBreak);
        Rational expectedGreedyValue = Rational.of(2).minus(Rational.parse(epsilon));
        assertThat(evaluateChoice(instance)).isEqualTo(Rational.of(3));
        assertThat(evaluateChoice(instance, 0)).isEqualTo(expectedGreedyValue);
        assertThat(evaluateChoice(instance, 0, 1)).isEqualTo(expectedGreedyValue);
        assertThat(evaluateChoice(instance, 1)).isEqualTo(Rational.ONE);
        assertThat(Solvers.solver("greedy").solve(instance, Limits.none()).value())
            .isEqualTo(expectedGreedyValue);
        assertThat(Solvers.solver("local-search").solve(instance, Limits.none()).value())
            .isEqualTo(Rational.ONE);
        assertThat(Solvers.auto().solve(instance, Limits.none()).value()).isEqualTo(Rational.ONE);
      }
    }
  }

  private static Rational evaluateChoice(Instance instance, int... items) {
    BitSet choice = new BitSet();
    Arrays.stream(items).forEach(choice::set);
    return Solvers.adversary().evaluate(instance, Shares.of(choice), Limits.none()).value();
  }

  @Test
  void example19MatchesPaperOrders() {
    Instance instance = FamilyFixtures.generateInstance("example-19 n=6");
    Scenarios scenarios = (Scenarios) instance.uncertainty();
    assertThat(scenarios.count()).isEqualTo(2);
    assertThat(formatOrder(instance, scenarios.scenario(0))).isEqualTo("e4 e5 e6 e3 e1 e2");
    assertThat(formatOrder(instance, scenarios.scenario(1))).isEqualTo("e2 e4 e5 e6 e1 e3");
  }

  @Test
  void example20MatchesPaperOrders() {
    Instance instance = FamilyFixtures.generateInstance("example-20 n=6");
    Intervals intervals = (Intervals) instance.uncertainty();
    assertThat(intervals.values()).hasSize(7);
    List<Rational> costs = new ArrayList<>(IntStream.range(0, 6).mapToObj(intervals::low).toList());
    Set<String> orders = new HashSet<>();
    for (int step = 0; step <= 10; step++) {
      costs.set(
          1,
          intervals
              .low(1)
              .plus(intervals.high(1).minus(intervals.low(1)).times(Rational.of(step, 10))));
      orders.add(formatOrder(instance, costs));
    }
    assertThat(orders).containsOnly("e4 e5 e2 e6 e3 e1", "e4 e5 e6 e2 e3 e1", "e4 e5 e6 e3 e2 e1");
  }

  private static String formatOrder(Instance instance, List<Rational> costs) {
    return IntStream.range(0, costs.size())
        .boxed()
        .sorted(Comparator.comparing(costs::get))
        .map(instance.ids()::get)
        .collect(joining(" "));
  }
}
