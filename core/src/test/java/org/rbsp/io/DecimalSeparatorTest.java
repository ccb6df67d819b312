package org.rbsp.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalSeparatorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 234 567|1234567",
        "0.000 0123|0.0000123",
        "0,123 456 7|0,1234567",
        "12 3456|12 3456",
        "1234 567|1234 567",
        "1 23 456|1 23 456",
        "−1 000/3 000|-1000/3000"
      })
  void removesSpacesOnlyBetweenThreeDigitGroups(String cell, String expected) {
    assertThat(DecimalSeparator.normalizeCell(cell)).isEqualTo(expected);
  }
}
