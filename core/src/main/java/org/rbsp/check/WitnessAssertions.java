package org.rbsp.check;

import com.google.errorprone.annotations.FormatMethod;
import org.jspecify.annotations.Nullable;

/**
 * Assertions on the answer of {@code algorithm}, which throw {@link WrongAnswerException} on
 * failure.
 */
record WitnessAssertions(String algorithm) {
  @FormatMethod
  void require(boolean condition, String messageTemplate, @Nullable Object... arguments) {
    if (!condition) {
      throw new WrongAnswerException(algorithm, messageTemplate.formatted(arguments));
    }
  }
}
