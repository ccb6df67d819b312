package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.SizeLimits;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/**
 * Continuous instances with a fractional optimum, in which the leader sets the capacity for {@link
 * Example26Blocks}.
 */
public final class FractionalOptimumFamily extends BuiltInFamily {
  private static final Parameter<Integer> N =
      Parameter.integer(
              "n",
              "Number of items, at least 6",
              2 * Example26Blocks.BLOCK_SIZE,
              SizeLimits.MAX_ITEMS)
          .withDefault("24");
  private static final Parameter<Rational> SHIFT =
      Parameter.number("shift", "Offset added to each of the leader's costs").withDefault("0");

  public FractionalOptimumFamily() {
    super(
        "fractional",
        "Continuous, with no integral optimum: a chain of copies of Example 26",
        List.of(
            N,
            InstanceDimensions.UNCERTAINTY,
            SHIFT,
            VariantParameters.TIE_BREAK,
            VariantParameters.DECISIONS.withDefault("continuous")));
  }

  @Override
  public void check(Parameters parameters) {
    if (parameters.get(InstanceDimensions.UNCERTAINTY) == Uncertainty.Kind.BUDGETED) {
      throw new InputException(
          "parameter uncertainty: budgeted requires binary decisions, but this family is"
              + " continuous");
    }
  }

  @Override
  public boolean isRandom(Parameters parameters) {
    return getBlockCount(parameters) > 1;
  }

  private static int getBlockCount(Parameters parameters) {
    return parameters.get(N) / (2 * Example26Blocks.BLOCK_SIZE);
  }

  @Override
  public Instance generate(Parameters parameters, long seed) {
    List<Example26Blocks.Item> items = Example26Blocks.createItems(getBlockCount(parameters), seed);
    Rational shift = parameters.get(SHIFT);
    Instance.Builder builder =
        Instance.builder()
            .capacity(items.size())
            .uncertainty(parameters.get(InstanceDimensions.UNCERTAINTY));
    for (Example26Blocks.Item item : items) {
      builder.item(
          item.id(),
          Owner.FOLLOWER,
          Rational.of(item.cost()).plus(shift),
          List.of(Rational.of(item.minRank()), Rational.of(item.maxRank())));
    }
    CapacityOnlyFamily.addDummyItems(builder, parameters.get(N) - (long) items.size(), shift);
    return VariantParameters.applyVariant(parameters, builder.build());
  }
}
