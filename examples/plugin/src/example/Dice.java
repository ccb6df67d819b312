package example;

import java.util.List;
import java.util.Random;
import org.rbsp.family.Family;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/** A family whose costs are uniform integers in [1, 6]. */
public final class Dice implements Family {
  private static final Parameter<Integer> N =
      Parameter.integer("n", "The number of items.", 2, 1_000_000).withDefault("10");

  @Override
  public String name() {
    return "dice";
  }

  @Override
  public String summary() {
    return "Disjoint items and two scenarios, with costs from 1 to 6";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(N);
  }

  @Override
  public Problem generate(Parameters parameters, long seed) {
    Random random = new Random(seed);
    int n = parameters.get(N);
    Instance.Builder builder =
        Instance.builder().capacity(n / 2).uncertainty(Uncertainty.Kind.DISCRETE);
    for (int i = 1; i <= n; i++) {
      if (i % 2 == 0) {
        builder.item("e" + i, Owner.LEADER, rollDie(random), List.of());
      } else {
        builder.item("e" + i, Owner.FOLLOWER, rollDie(random), List.of(rollDie(random), rollDie(random)));
      }
    }
    return builder.build();
  }

  private static Rational rollDie(Random random) {
    return Rational.of(1 + random.nextInt(6));
  }
}
