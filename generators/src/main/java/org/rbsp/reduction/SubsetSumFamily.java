package org.rbsp.reduction;

import java.util.List;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.Instance;
import org.rbsp.number.Internal;

/** The {@link SubsetSumReduction} of given or random numbers. */
@Internal
public final class SubsetSumFamily extends NumberProblemFamily {
  private static final Parameter<Long> TARGET =
      Parameter.of(
              "target",
              "The sum to reach; that of a random subset unless set",
              Parameter.Type.INTEGER,
              NumberProblemFamily::parseNumber)
          .optional();

  public SubsetSumFamily() {
    super("subset-sum", "Subset sum, reduced to intervals with shared items", TARGET);
  }

  @Override
  public void check(Parameters parameters) {
    SubsetSumReduction.validateInput(
        resolveNumbers(parameters, new SeededRandom(1)),
        parameters.find(NUMBERS).flatMap(_ -> parameters.find(TARGET)).orElse(0L));
  }

  @Override
  public boolean isRandom(Parameters parameters) {
    return parameters.find(NUMBERS).isEmpty() || parameters.find(TARGET).isEmpty();
  }

  @Override
  public Instance generate(Parameters parameters, long seed) {
    SeededRandom random = new SeededRandom(seed);
    List<Long> numbers = resolveNumbers(parameters, random);
    return SubsetSumReduction.of(
            numbers,
            parameters
                .find(TARGET)
                .orElseGet(() ->
                    numbers.stream().mapToLong(number -> random.nextBoolean() ? number : 0).sum()))
        .instance();
  }
}
