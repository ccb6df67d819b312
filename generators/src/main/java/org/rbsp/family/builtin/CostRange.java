package org.rbsp.family.builtin;

import com.google.common.base.Splitter;
import java.util.List;
import org.rbsp.family.Parameter;
import org.rbsp.family.SeededRandom;
import org.rbsp.io.ParameterNumberParser;
import org.rbsp.model.InputException;

/** The integers from {@code low} to {@code high} inclusive, in the syntax {@code LOW..HIGH}. */
record CostRange(long low, long high) {
  /** The maximum absolute value. Adding noise and interval widths to it cannot overflow. */
  private static final long MAX_ABSOLUTE_VALUE = 1_000_000_000_000_000_000L;

  static Parameter<CostRange> createParameter(String name, String description) {
    return Parameter.of(name, description, Parameter.Type.RANGE, CostRange::parse);
  }

  private static CostRange parse(String text) {
    List<String> endpoints = Splitter.on("..").limit(2).splitToList(text);
    if (endpoints.size() < 2 || endpoints.get(1).startsWith(".")) {
      throw new InputException("'" + text + "' is not a range; expected LOW..HIGH, such as 1..100");
    }
    long low =
        ParameterNumberParser.parseIntegerInRange(
            endpoints.get(0), -MAX_ABSOLUTE_VALUE, MAX_ABSOLUTE_VALUE);
    long high =
        ParameterNumberParser.parseIntegerInRange(
            endpoints.get(1), -MAX_ABSOLUTE_VALUE, MAX_ABSOLUTE_VALUE);
    if (low > high) {
      throw new InputException(
          "the range " + text + " is reversed; expected LOW..HIGH with LOW <= HIGH");
    }
    return new CostRange(low, high);
  }

  long getWidth() {
    return high - low;
  }

  long sampleValue(SeededRandom random) {
    return random.between(low, high);
  }
}
