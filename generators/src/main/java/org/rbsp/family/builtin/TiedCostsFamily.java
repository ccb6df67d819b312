package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Parameters;

/** Instances with uniform costs from ranges so small that ties are frequent. */
public final class TiedCostsFamily extends RandomFamily {
  public TiedCostsFamily() {
    super(
        "ties",
        "Uniform costs from a small range, so that ties are frequent",
        List.of(C.withDefault("1..3"), SHARED_C, D.withDefault("0..3")));
  }

  @Override
  CostSampler createSampler(Parameters parameters) {
    return new UniformFamily().createSampler(parameters);
  }
}
