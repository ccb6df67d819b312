package org.rbsp.experiment.study.ratio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.number.Rational;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;

class LateResultFilterTest {
  @ParameterizedTest
  @CsvSource({
    "0.9, FEASIBLE, true",
    "1.05, FEASIBLE, true",
    "1.5, FEASIBLE, false",
    "1.5, OPTIMAL, false",
    "1.5, TIME_LIMIT, true"
  })
  void keepsValueOnlyIfReturnedInTimeOrInResponseToDeadline(
      double seconds, CallStatus status, boolean expectValue) {
    CallResult call =
        CallResult.ofValue(
                "a", 1, Optional.of(Rational.ONE), Optional.empty(), OptionalDouble.of(seconds))
            .withStatus(status, "", false);
    CallResult result = LateResultFilter.discardIfLate(call, Duration.ofSeconds(1));
    assertThat(result.value().isPresent()).isEqualTo(expectValue);
    assertThat(result.status()).isEqualTo(expectValue ? status : CallStatus.TIME_LIMIT);
  }
}
