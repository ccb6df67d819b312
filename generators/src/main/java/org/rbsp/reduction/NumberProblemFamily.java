package org.rbsp.reduction;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import java.util.List;
import java.util.stream.LongStream;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.family.builtin.BuiltInFamily;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/** The base class of families that reduce a problem on a list of integers. */
abstract class NumberProblemFamily extends BuiltInFamily {
  private static final long MAX_NUMBER = 1_000_000_000_000L;

  static final Parameter<List<Long>> NUMBERS =
      Parameter.of(
              "numbers",
              "Distinct positive numbers, such as 3,5,9 (default: random)",
              Parameter.Type.TEXT,
              NumberProblemFamily::parseNumbers)
          .optional();
  static final Parameter<Integer> COUNT =
      Parameter.integer("count", "Count of random numbers (default: 8)", 1, 2000).optional();
  static final Parameter<Integer> LARGEST =
      Parameter.integer(
              "largest",
              "Upper bound of the random numbers (default: 10 * count)",
              1,
              1_000_000_000)
          .optional();

  NumberProblemFamily(String name, String summary, Parameter<?> specificParameter) {
    super(name, summary, List.of(NUMBERS, specificParameter, COUNT, LARGEST));
  }

  static List<Long> parseNumbers(String text) {
    return Splitter.on(CharMatcher.anyOf(", "))
        .omitEmptyStrings()
        .splitToStream(text)
        .map(NumberProblemFamily::parseNumber)
        .toList();
  }

  static long parseNumber(String text) {
    Long number = Longs.tryParse(text.strip());
    if (number == null || number < 0 || number > MAX_NUMBER) {
      throw new InputException(
          "expected an integer in [0, %s], got %s".formatted(MAX_NUMBER, OptionNames.quote(text)));
    }
    return number;
  }

  static List<Long> resolveNumbers(Parameters parameters, SeededRandom random) {
    if (parameters.find(NUMBERS).isPresent()) {
      if (parameters.find(COUNT).isPresent() || parameters.find(LARGEST).isPresent()) {
        throw new InputException("parameter numbers cannot be combined with count or largest");
      }
      return parameters.get(NUMBERS);
    }
    int count = parameters.find(COUNT).orElse(8);
    int maxNumber = parameters.find(LARGEST).orElse(10 * count);
    if (maxNumber < count) {
      throw new InputException(
          "largest (%s) must be at least count (%s), since the numbers are distinct"
              .formatted(maxNumber, count));
    }
    return LongStream.generate(() -> random.between(1, maxNumber))
        .distinct()
        .limit(count)
        .sorted()
        .boxed()
        .toList();
  }
}
