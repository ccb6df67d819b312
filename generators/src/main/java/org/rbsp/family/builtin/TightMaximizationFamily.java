package org.rbsp.family.builtin;

import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.FollowerCost;
import org.rbsp.model.Instance;
import org.rbsp.model.Sense;
import org.rbsp.model.SizeLimits;

/**
 * Instances for which greedy's factor 2 is tight when maximising: the best prefix has the value m +
 * 2, and the optimum is 2m + 2.
 */
public final class TightMaximizationFamily extends BuiltInFamily {
  private static final Parameter<Integer> M =
      Parameter.integer("m", "Number of shared items", 1, SizeLimits.MAX_ITEMS / 2 - 1)
          .withDefault("30");

  public TightMaximizationFamily() {
    super("tight-max", "Greedy's ratio is (2m + 2)/(m + 2) when maximising", List.of(M));
  }

  @Override
  public boolean isRandom(Parameters parameters) {
    return false;
  }

  /**
   * Generates an instance with the follower orders (g, zero items, x items) and (x items, g, zero
   * items).
   */
  @Override
  public Instance generate(Parameters parameters, long seed) {
    int m = parameters.get(M);
    Instance.Builder builder =
        Instance.builder()
            .capacity(m + 1L)
            .leaderItem("lure", 2)
            .followerItem("g", m + 2L, FollowerCost.scenarios(3, 2));
    IntStream.rangeClosed(1, m)
        .forEach(i ->
            builder
                .sharedItem("x" + i, 1, FollowerCost.scenarios(1, 3))
                .followerItem("zero" + i, 0, FollowerCost.scenarios(2, 1)));
    return builder.build().withSense(Sense.MAX);
  }
}
