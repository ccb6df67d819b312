package org.rbsp.measurement.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.ForkTime;

class ForkAggregatorTest {
  /** The second fork shared its core. The fourth had a slow core throughout, undetectably to it. */
  private static final ImmutableList<ForkTime> FORKS =
      ImmutableList.of(
          createForkTime(10, 1, 8),
          createForkTime(30, 3, 8),
          createForkTime(11, 1.1, 8),
          createForkTime(15, 1, 12));

  private static ForkTime createForkTime(double seconds, double slowdown, double minProbeSeconds) {
    return new ForkTime(seconds, 0, true, 0, 0, slowdown, minProbeSeconds, 1);
  }

  @Test
  void excludesDisturbedForks() {
    ForkStatistics times = ForkAggregator.aggregateTimes(FORKS, 2);
    assertThat(times.forkSeconds()).containsExactly(10.0, 11.0);
    assertThat(times.slowdown()).isCloseTo(1.05, within(1e-9));
    assertThat(times.hasDisturbance()).isFalse();
  }

  @Test
  void includesRetainedDisturbedForksInSlowdown() {
    assertThat(ForkAggregator.aggregateTimes(FORKS, 3).forkSeconds())
        .containsExactly(10.0, 11.0, 15.0);
    assertThat(ForkAggregator.aggregateTimes(FORKS, 4).slowdown()).isCloseTo(6.6 / 4, within(1e-9));
    assertThat(ForkAggregator.aggregateTimes(FORKS, 4).hasDisturbance()).isTrue();
  }

  /**
   * Each symbol is a fork with increasing (+), decreasing (-) or steady (=) times, or JIT activity
   * (c).
   */
  @ParameterizedTest
  @CsvSource({
    "=, true",
    "-, false",
    "- + - + =, true",
    "- - = =, true",
    "- - - = =, false",
    "- c c = =, false",
    "+ + =, false"
  })
  void isSettledUnlessMajorityDriftsInOneDirection(String symbols, boolean settled) {
    List<ForkTime> forks =
        Splitter.on(' ')
            .splitToStream(symbols)
            .map(symbol -> {
              double drift = symbol.equals("+") ? 0.2 : symbol.equals("-") ? -0.2 : 0;
              return new ForkTime(1, 0, symbol.equals("="), drift, 0, 1, 1, 1);
            })
            .toList();
    assertThat(ForkAggregator.aggregateTimes(forks, 1).settled()).isEqualTo(settled);
  }
}
