package org.rbsp.reduction;

import java.util.ArrayList;
import java.util.List;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.Instance;
import org.rbsp.number.Internal;

/** The {@link PartitionReduction} of given or random numbers. */
@Internal
public final class PartitionFamily extends NumberProblemFamily {
  private static final Parameter<Integer> BINS =
      Parameter.integer("bins", "Number of bins", 2, 1000).withDefault("2");

  public PartitionFamily() {
    super("partition", "Bins of equal load, reduced to intervals with shared items", BINS);
  }

  @Override
  public void check(Parameters parameters) {
    PartitionReduction.validateInput(generateNumbers(parameters, 1), parameters.get(BINS));
  }

  @Override
  public boolean isRandom(Parameters parameters) {
    return parameters.find(NUMBERS).isEmpty();
  }

  /**
   * Returns the numbers. If they are random, the maximum is increased until the bin count divides
   * the sum.
   */
  private List<Long> generateNumbers(Parameters parameters, long seed) {
    List<Long> numbers = new ArrayList<>(resolveNumbers(parameters, new SeededRandom(seed)));
    if (isRandom(parameters)) {
      int lastIndex = numbers.size() - 1;
      numbers.set(
          lastIndex,
          numbers.get(lastIndex)
              + Math.floorMod(
                  -StagedIntervalGadget.sum(numbers).longValueExact(), parameters.get(BINS)));
    }
    return numbers;
  }

  @Override
  public Instance generate(Parameters parameters, long seed) {
    return PartitionReduction.of(generateNumbers(parameters, seed), parameters.get(BINS))
        .instance();
  }
}
