package org.rbsp.contract;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.model.Constraint;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Owner;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/** Generates seeded random instances for tests. */
public final class TestInstances {
  public static final ImmutableList<Uncertainty.Kind> PAPER_UNCERTAINTY_KINDS =
      ImmutableList.of(
          Uncertainty.Kind.DISCRETE, Uncertainty.Kind.INTERVAL, Uncertainty.Kind.UNCORRELATED);

  private TestInstances() {}

  private static Instance.Builder createBuilder(Uncertainty.Kind kind, Random random, int n) {
    Instance.Builder builder = Instance.builder().uncertainty(kind);
    return kind == Uncertainty.Kind.BUDGETED ? builder.budget(random.nextInt(n / 2 + 2)) : builder;
  }

  /**
   * Returns an instance of any variant with up to seven items, many ties, empty sets and extreme
   * capacities.
   */
  public static Instance generateSmall(long seed) {
    return generateSmall(seed, false, List.of(Uncertainty.Kind.values()));
  }

  /** Returns a small instance of an uncertainty kind that supports continuous decisions. */
  static Instance generateSmall(long seed, boolean isDisjoint) {
    return generateSmall(seed, isDisjoint, PAPER_UNCERTAINTY_KINDS);
  }

  private static Instance generateSmall(
      long seed, boolean isDisjoint, List<Uncertainty.Kind> kinds) {
    Random random = new Random(seed);
    Uncertainty.Kind kind = pickRandom(random, kinds);
    int n = random.nextInt(kind == Uncertainty.Kind.DISCRETE ? 8 : 6);
    int scenarioCount = 1 + random.nextInt(3);
    List<Owner> owners =
        pickRandom(
            random,
            List.of(
                List.of(Owner.values()),
                List.of(Owner.values()),
                List.of(Owner.BOTH, Owner.FOLLOWER),
                List.of(Owner.LEADER, Owner.FOLLOWER, Owner.FOLLOWER),
                List.of(pickRandom(random, List.of(Owner.values())))));
    Supplier<Rational> cost = createCostSupplier(random);
    Instance.Builder builder = createBuilder(kind, random, n).capacity(random.nextInt(n + 1));
    for (int item = 0; item < n; item++) {
      Owner sampledOwner = pickRandom(random, owners);
      Owner owner = isDisjoint && sampledOwner == Owner.BOTH ? Owner.LEADER : sampledOwner;
      int low = random.nextInt(4) - 1;
      IntStream d =
          switch (kind) {
            case DISCRETE -> random.ints(scenarioCount, -1, 4);
            case INTERVAL -> IntStream.of(low, low + random.nextInt(3));
            case UNCORRELATED -> random.ints(1 + random.nextInt(3), -1, 4);
            case BUDGETED -> random.ints(3, -1, 4).sorted();
          };
      builder.item(
          "e" + item,
          owner,
          cost.get(),
          owner == Owner.LEADER ? List.of() : d.mapToObj(Rational::of).toList());
    }
    Instance instance =
        builder.build().withTieBreak(pickRandom(random, List.of(TieBreak.values())));
    return random.nextBoolean()
        ? instance
        : instance
            .withSense(pickRandom(random, List.of(Sense.values())))
            .withConstraint(pickRandom(random, List.of(Constraint.values())));
  }

  /** Returns a knapsack of up to five items with ties, sizes 0 and 1/2, and any capacity range. */
  public static Knapsack generateSmallKnapsack(long seed) {
    Random random = new Random(seed);
    Knapsack knapsack =
        generateKnapsack(random, random.nextInt(6), 6, 4, createCostSupplier(random));
    int[] endpoints =
        random.ints(2, -3, 11).map(endpoint -> Math.clamp(endpoint, 0, 7)).sorted().toArray();
    Rational capacityStep = knapsack.totalSize().dividedBy(Rational.of(7));
    return knapsack.withCapacity(
        capacityStep.times(Rational.of(endpoints[0])),
        capacityStep.times(Rational.of(endpoints[1])));
  }

  static Knapsack generateKnapsack(
      Random random, int n, int maxHalfUnits, int range, Supplier<Rational> value) {
    Knapsack.Builder builder = Knapsack.builder();
    for (int item = 0; item < n; item++) {
      builder.item(
          "e" + item,
          Rational.of(random.nextInt(maxHalfUnits + 1), 2),
          value.get(),
          random.ints(1 + random.nextInt(3), 1, range + 1).mapToObj(Rational::of).toList());
    }
    return builder.build().withTieBreak(pickRandom(random, List.of(TieBreak.values())));
  }

  /** Supplies mostly small integers, and sometimes numbers whose sums overflow a {@code long}. */
  private static Supplier<Rational> createCostSupplier(Random random) {
    return random.nextInt(4) == 0
        ? createExtremeCostSupplier(random)
        : switch (random.nextInt(3, 12)) {
          case 3 -> () -> Rational.of(random.nextInt(9), 3);
          case 4, 5, 6 -> () -> Rational.of(random.nextInt(9) - 4);
          case 7, 8 -> () -> Rational.of(random.nextInt(3));
          default -> () -> Rational.of(random.nextInt(20));
        };
  }

  /** Supplies numbers whose sums overflow a {@code long}, mostly with many ties and near ties. */
  public static Supplier<Rational> createExtremeCostSupplier(Random random) {
    Supplier<Rational> digit = () -> Rational.of(random.nextInt(10));
    Supplier<Rational> decimal =
        () ->
            Rational.parse(
                Double.toString(random.nextDouble() * Math.pow(10, random.nextInt(19) - 9)));
    List<Rational> baseValues = Stream.generate(decimal).limit(3).toList();
    Rational extremeValue =
        Rational.parse(
            pickRandom(
                random,
                List.of("1e16", "1e19", "-1e19", "1e20", "1e-30", "1e300", "9223372036854775807")));
    return switch (random.nextInt(9)) {
      case 0 -> decimal;
      case 1 ->
          () ->
              Rational.of(Long.MAX_VALUE - random.nextInt(1000))
                  .times(Rational.of(random.nextInt(3) - 1));
      case 2 ->
          () -> Rational.of(random.nextInt(2_000_000) - 500_000, 1 + random.nextInt(1_000_000));
      case 3 -> () -> random.nextInt(5) == 0 ? extremeValue : digit.get();
      case 4 -> () -> extremeValue.plus(digit.get());
      case 5 -> () -> extremeValue.times(digit.get()).plus(digit.get());
      case 6 -> () -> pickRandom(random, baseValues).times(digit.get());
      case 7 ->
          () ->
              extremeValue
                  .times(Rational.of(random.nextInt(2)))
                  .plus(pickRandom(random, baseValues));
      default ->
          () ->
              extremeValue
                  .times(extremeValue)
                  .times(Rational.of(random.nextInt(2)))
                  .plus(extremeValue.times(digit.get()))
                  .plus(digit.get());
    };
  }

  /**
   * Returns an instance with capacity n / 2, in which half of the items are leader or shared items.
   */
  public static Instance generateRandom(
      long seed, int n, Uncertainty.Kind kind, boolean isDisjoint, int scenarioCount, int range) {
    Random random = new Random(seed);
    Instance.Builder builder = createBuilder(kind, random, n).capacity(n / 2);
    int width = 1 + random.nextInt(range);
    for (int item = 0; item < n; item++) {
      Owner owner = item % 2 == 0 ? Owner.FOLLOWER : isDisjoint ? Owner.LEADER : Owner.BOTH;
      int low = random.nextInt(range);
      IntStream d =
          kind == Uncertainty.Kind.INTERVAL
              ? IntStream.of(low, low + random.nextInt(width))
              : kind == Uncertainty.Kind.BUDGETED
                  ? random.ints(3, 0, range).sorted()
                  : random.ints(scenarioCount, 0, range);
      builder.item(
          "e" + item,
          owner,
          Rational.of(random.nextInt(range)),
          owner == Owner.LEADER ? List.of() : d.mapToObj(Rational::of).toList());
    }
    return builder.build().withTieBreak(pickRandom(random, List.of(TieBreak.values())));
  }

  /**
   * Returns an instance with shared items on which greedy is often suboptimal: leader items have
   * similar costs, and follower items have widely different costs.
   */
  public static Instance generateGreedyHard(long seed, int n, Uncertainty.Kind kind) {
    return generateGreedyHard(seed, n, kind, cost -> cost);
  }

  /** Returns a greedy-hard instance with {@code costTransform} applied to each leader cost. */
  public static Instance generateGreedyHard(
      long seed, int n, Uncertainty.Kind kind, UnaryOperator<Rational> costTransform) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    long scale = pickRandom(random, List.of(1L, 1L, 7L, 1_000_000_000L));
    int spread = pickRandom(random, List.of(1, 3, 10, 100));
    int shift = pickRandom(random, List.of(0, 0, 55));
    int scenarioCount =
        kind == Uncertainty.Kind.DISCRETE
            ? 2 + random.nextInt(7)
            : kind == Uncertainty.Kind.BUDGETED ? 3 : 2;
    Instance.Builder builder =
        createBuilder(kind, random, n).capacity(n / 4L + random.nextInt(n / 2 + 1));
    for (int item = 0; item < n; item++) {
      Owner owner =
          random.nextInt(10) == 0
              ? Owner.LEADER
              : random.nextBoolean() ? Owner.BOTH : Owner.FOLLOWER;
      int cost =
          (owner == Owner.FOLLOWER ? random.nextInt(110) : 50 + random.nextInt(spread)) - shift;
      IntStream d = random.ints(scenarioCount, 0, 40);
      builder.item(
          "e" + item,
          owner,
          costTransform.apply(Rational.of(cost * scale + (scale > 7 ? random.nextInt(3) : 0))),
          owner == Owner.LEADER
              ? List.of()
              : (kind == Uncertainty.Kind.DISCRETE ? d : d.sorted())
                  .mapToObj(Rational::of)
                  .toList());
    }
    return builder.build().withTieBreak(pickRandom(random, List.of(TieBreak.values())));
  }

  public static <T> T pickRandom(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
