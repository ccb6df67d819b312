package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.SizeLimits;
import org.rbsp.number.Rational;

/**
 * Instances in which the leader only sets the follower's capacity (Henke, Section 2.2.1), by
 * selecting dummy items of cost 0. Each dummy item reduces that capacity by 1.
 */
public final class CapacityOnlyFamily extends RandomFamily {
  private static final Parameter<Integer> N =
      Parameter.integer("n", "Number of the follower's items", 0, SizeLimits.MAX_ITEMS / 2)
          .withDefault("20");
  private static final Parameter<CostRange> CAPACITIES =
      CostRange.createParameter(
              "capacities", "Range of the capacities that the leader may set (default: 0..n)")
          .optional();

  public CapacityOnlyFamily() {
    super(
        "capacity-only",
        "The leader only sets the follower's capacity (Section 2.2.1); uniform costs",
        List.of(C.withDefault("-50..50"), D));
  }

  @Override
  List<Parameter<?>> getDimensionParameters() {
    return List.of(N, CAPACITIES);
  }

  @Override
  InstanceDimensions resolveDimensions(Parameters parameters) {
    int n = parameters.get(N);
    return new InstanceDimensions(
        n,
        0,
        0,
        (int) getCapacityRange(parameters).high(),
        parameters.get(InstanceDimensions.UNCERTAINTY),
        InstanceDimensions.resolveCostsPerItem(parameters, n),
        InstanceDimensions.resolveBudget(parameters, n));
  }

  private static CostRange getCapacityRange(Parameters parameters) {
    int n = parameters.get(N);
    CostRange range = parameters.find(CAPACITIES).orElse(new CostRange(0, n));
    if (range.low() < 0 || range.high() > n) {
      throw new InputException(
          "parameter capacities must be within 0..n = 0..%s, got %s..%s"
              .formatted(n, range.low(), range.high()));
    }
    return range;
  }

  @Override
  CostSampler createSampler(Parameters parameters) {
    return new UniformFamily().createSampler(parameters);
  }

  @Override
  void addDeterministicItems(Instance.Builder builder, Parameters parameters) {
    addDummyItems(builder, getCapacityRange(parameters).getWidth(), Rational.ZERO);
  }

  static void addDummyItems(Instance.Builder builder, long count, Rational cost) {
    for (long i = 1; i <= count; i++) {
      builder.item("pass" + i, Owner.LEADER, cost, List.of());
    }
  }
}
