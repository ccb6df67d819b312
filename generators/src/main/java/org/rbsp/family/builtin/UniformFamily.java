package org.rbsp.family.builtin;

import java.util.List;
import java.util.function.Function;
import org.rbsp.family.Parameters;
import org.rbsp.model.Owner;

/** Instances whose costs are independent and uniformly distributed. */
public final class UniformFamily extends RandomFamily {
  public UniformFamily() {
    super("uniform", "All costs are independent and uniform", List.of(C, SHARED_C, D));
  }

  @Override
  CostSampler createSampler(Parameters parameters) {
    Function<Owner, CostRange> c = getLeaderCostRanges(parameters);
    CostRange d = parameters.get(D);
    return (_, owner, random) ->
        new Costs(c.apply(owner).sampleValue(random), () -> d.sampleValue(random));
  }
}
