package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.Instance;
import org.rbsp.model.SizeLimits;

/**
 * Worst-case inputs for enumeration (Henke, Theorem 21). The follower owns all items and can
 * complete any choice, so all 2^nl subsets of the leader's items are feasible unless the capacity
 * is below nl.
 */
public final class EnumerationWorstCaseFamily extends BuiltInFamily {
  private static final Parameter<Integer> NL =
      Parameter.integer("nl", "Number of shared items", 0, SizeLimits.MAX_ITEMS).withDefault("10");
  private static final Parameter<Integer> CAPACITY =
      Parameter.integer(
              "capacity",
              "Number of items to select (default: max(nl, n/2))",
              0,
              SizeLimits.MAX_ITEMS)
          .optional();

  public EnumerationWorstCaseFamily() {
    super(
        "all-subsets",
        "Worst case for enumeration: every subset of the nl leader's items is feasible",
        List.of(
            InstanceDimensions.N.withDefault("64"),
            NL,
            CAPACITY,
            InstanceDimensions.UNCERTAINTY,
            InstanceDimensions.SCENARIOS,
            InstanceDimensions.VALUES,
            InstanceDimensions.BUDGET,
            VariantParameters.TIE_BREAK));
  }

  @Override
  public void check(Parameters parameters) {
    resolveDimensions(parameters);
  }

  private static InstanceDimensions resolveDimensions(Parameters parameters) {
    int n = parameters.get(InstanceDimensions.N);
    int leaderItemCount = InstanceDimensions.requireAtMostItemCount(n, NL, parameters.get(NL));
    int capacity =
        InstanceDimensions.requireAtMostItemCount(
            n, CAPACITY, parameters.find(CAPACITY).orElse(Math.max(leaderItemCount, n / 2)));
    return new InstanceDimensions(
        n,
        0,
        leaderItemCount,
        capacity,
        parameters.get(InstanceDimensions.UNCERTAINTY),
        InstanceDimensions.resolveCostsPerItem(parameters, n),
        InstanceDimensions.resolveBudget(parameters, n));
  }

  @Override
  public Instance generate(Parameters parameters, long seed) {
    return DistinctCosts.generateInstance(resolveDimensions(parameters), seed)
        .withTieBreak(parameters.get(VariantParameters.TIE_BREAK));
  }
}
