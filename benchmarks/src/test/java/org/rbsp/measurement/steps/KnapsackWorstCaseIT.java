package org.rbsp.measurement.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rbsp.statistics.Verdict;

/**
 * Verifies that Algorithms 7 and 8 attain their bounds on the family {@code knapsack-worst-case}.
 */
class KnapsackWorstCaseIT {
  @Test
  void attainsDeclaredBounds() throws InterruptedException {
    List<StepSeries> cases =
        Stream.of(
                "adversary-paper | knapsack-worst-case total-size=200 | n 16 24 32 48 64 96 128",
                "adversary-paper | knapsack-worst-case n=24 total-size=100 | values 4 8 16 32 64",
                "adversary-paper | knapsack-worst-case n=32 | total-size 512 1024 2048 4096 8192",
                "envelope-paper | knapsack-worst-case n=32 | total-size 64 128 256 512 1024")
            .flatMap(line -> StepSeries.parse(line).stream())
            .toList();
    assertThat(StepSeries.countAndFit(cases))
        .hasSize(4)
        .allSatisfy((series, complexity) ->
            assertThat(complexity.stepFit().verdict())
                .as("%s: %s", series, complexity.stepFit().reason())
                .isEqualTo(Verdict.TIGHT));
  }
}
