package org.rbsp.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.model.InputException;

class ComplexityExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "n^2*log(n); 1024",
        "O(n² log n); 1024",
        "n log^2 n; 256",
        "n*log(n)^2; 256",
        "U*n*log(U*n); 384",
        "2^U*n + n; 272",
        "2^U^2; 65536",
        "min(n, U, 9)*max(n, U); 64",
        "n(n-1)/2; 120",
        "n**1.5; 64",
        "n*sqrt(n); 64",
        "n^(3/2); 64",
        "log(1); 1",
        "1; 1",
        "n^{U}; 65536"
      })
  void evaluatesExpression(String text, double value) {
    assertThat(Math.exp(ComplexityExpression.parse(text).evaluateLog(Map.of("n", 16.0, "U", 4.0))))
        .isCloseTo(value, within(1e-6));
  }

  @Test
  void evaluatesExponentialWithoutOverflow() {
    assertThat(ComplexityExpression.parse("2^n + n").evaluateLog(Map.of("n", 1e6)))
        .isCloseTo(1e6 * Math.log(2), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "''; at the end",
        "n^; at the end",
        "log(n; expected ')'",
        "n)*2; at ')*2'",
        "n 2; expected an operator",
        "min n; expected '('"
      })
  void reportsSyntaxErrorPosition(String text, String message) {
    assertThatThrownBy(() -> ComplexityExpression.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
