package org.rbsp.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RationalArrayTest {
  @ParameterizedTest
  @ValueSource(strings = {"7", "-5/6", "1/4000000000000000001", "1e30", "1e-30"})
  void withEntryReplacesOnlyTheGivenIndex(String text) {
    for (String other : List.of("3", "-1/4", "4000000000000000000", "1e40")) {
      List<Rational> values =
          new ArrayList<>(List.of(Rational.parse(other), Rational.ONE, Rational.of(-2)));
      RationalArray array = RationalArray.copyOf(values).withEntry(1, Rational.parse(text));
      values.set(1, Rational.parse(text));
      assertThat(array).isEqualTo(values);
    }
  }
}
