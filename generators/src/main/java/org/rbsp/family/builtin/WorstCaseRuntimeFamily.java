package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Parameters;
import org.rbsp.model.Instance;

/**
 * Worst-case inputs for the polynomial algorithms. With the default fractions, each player has n/2
 * items and the capacity is n/2, so every prefix of the leader's items is feasible and must be
 * evaluated.
 */
public final class WorstCaseRuntimeFamily extends BuiltInFamily {
  public WorstCaseRuntimeFamily() {
    super(
        "worst-case",
        "Worst case for the polynomial algorithms: no ties, independent scenarios, nested"
            + " intervals",
        List.of(
            InstanceDimensions.N,
            InstanceDimensions.SHARED.withDefault("0"),
            InstanceDimensions.LEADER_ONLY,
            InstanceDimensions.SELECTED,
            InstanceDimensions.CAPACITY,
            InstanceDimensions.UNCERTAINTY,
            InstanceDimensions.SCENARIOS,
            InstanceDimensions.VALUES,
            InstanceDimensions.BUDGET,
            VariantParameters.TIE_BREAK,
            VariantParameters.DECISIONS));
  }

  @Override
  public void check(Parameters parameters) {
    InstanceDimensions.of(parameters);
  }

  @Override
  public Instance generate(Parameters parameters, long seed) {
    return VariantParameters.applyVariant(
        parameters, DistinctCosts.generateInstance(InstanceDimensions.of(parameters), seed));
  }
}
