package org.rbsp.family.builtin;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/**
 * The base class of random families. It assigns owners and the capacity, and converts sampled
 * follower costs to scenarios, intervals or possible values. A subclass defines the cost
 * distribution.
 *
 * <p>Each item has its own random stream, so adding scenarios with the same seed leaves the earlier
 * scenarios unchanged.
 */
abstract class RandomFamily extends BuiltInFamily {
  static final Parameter<CostRange> C =
      CostRange.createParameter("c", "Range of the leader's costs").withDefault("1..100");
  static final Parameter<CostRange> SHARED_C =
      CostRange.createParameter(
              "shared-c", "Range of the leader's costs for shared items (default: c)")
          .optional();
  static final Parameter<CostRange> D =
      CostRange.createParameter("d", "Range of the follower's costs").withDefault("0..1000");
  static final Parameter<Rational> NOISE =
      Parameter.part("noise", "Maximum noise, as a fraction of the range of d").withDefault("0.3");
  private static final Parameter<Rational> WIDTH =
      Parameter.part("width", "Maximum width of an interval, as a fraction of the range of d")
          .withDefault("0.3");

  private static final Parameter<Integer> DIGITS =
      Parameter.integer(
              "digits",
              "Number of digits of each cost, after a random fractional part is added",
              1,
              18)
          .optional();

  /** An item's leader cost, and a supplier of its follower costs. */
  record Costs(long leader, LongSupplier follower) {}

  /** A distribution of the costs of one item. */
  interface CostSampler {
    Costs sampleCosts(int item, Owner owner, SeededRandom random);
  }

  /**
   * Creates a family whose sampler reads {@code costParameters}. The common parameters are added.
   */
  RandomFamily(String name, String summary, List<Parameter<?>> costParameters) {
    super(name, summary, costParameters);
  }

  abstract CostSampler createSampler(Parameters parameters);

  /**
   * Returns the parameters that {@link #resolveDimensions} reads, except those of the uncertainty
   * set.
   */
  List<Parameter<?>> getDimensionParameters() {
    return List.of(
        InstanceDimensions.N,
        InstanceDimensions.SHARED,
        InstanceDimensions.LEADER_ONLY,
        InstanceDimensions.SELECTED,
        InstanceDimensions.CAPACITY);
  }

  InstanceDimensions resolveDimensions(Parameters parameters) {
    return InstanceDimensions.of(parameters);
  }

  /** Adds deterministic items after the sampled ones. */
  void addDeterministicItems(Instance.Builder builder, Parameters parameters) {}

  /** Returns the range to which the parameter {@code width} is relative. */
  CostRange getFollowerCostRange(Parameters parameters) {
    return parameters.get(D);
  }

  /** Returns the index of the random stream for {@code item}. */
  int getStreamIndex(int item, int n) {
    return item;
  }

  /** Returns the range of leader costs for each owner. */
  static Function<Owner, CostRange> getLeaderCostRanges(Parameters parameters) {
    CostRange defaultRange = parameters.get(C);
    CostRange sharedRange = parameters.find(SHARED_C).orElse(defaultRange);
    return owner -> owner == Owner.BOTH ? sharedRange : defaultRange;
  }

  static long computeMaxNoise(Parameters parameters) {
    return InstanceDimensions.scaleAndRound(parameters.get(NOISE), parameters.get(D).getWidth());
  }

  @Override
  public final List<Parameter<?>> parameters() {
    return ImmutableList.<Parameter<?>>builder()
        .addAll(getDimensionParameters())
        .add(
            InstanceDimensions.UNCERTAINTY,
            InstanceDimensions.SCENARIOS,
            WIDTH,
            InstanceDimensions.VALUES,
            InstanceDimensions.BUDGET,
            DIGITS)
        .addAll(super.parameters())
        .add(
            VariantParameters.TIE_BREAK,
            VariantParameters.DECISIONS,
            VariantParameters.SENSE,
            VariantParameters.CONSTRAINT)
        .build();
  }

  @Override
  public final void check(Parameters parameters) {
    resolveDimensions(parameters);
  }

  @Override
  public final Instance generate(Parameters parameters, long seed) {
    InstanceDimensions dimensions = resolveDimensions(parameters);
    CostSampler sampler = createSampler(parameters);
    long maxRadius =
        parameters
            .get(WIDTH)
            .times(Rational.of(getFollowerCostRange(parameters).getWidth(), 2))
            .ceiling()
            .longValueExact();
    List<Owner> owners = dimensions.assignOwners(SeededRandom.stream(seed, -1));
    Instance.Builder builder = dimensions.createInstanceBuilder();
    Optional<MathContext> digits =
        parameters.find(DIGITS).map(digitCount -> new MathContext(digitCount, RoundingMode.FLOOR));
    for (int item = 0; item < dimensions.n(); item++) {
      Owner owner = owners.get(item);
      SeededRandom random = SeededRandom.stream(seed, getStreamIndex(item, dimensions.n()));
      Costs costs = sampler.sampleCosts(item, owner, random);
      List<Rational> followerCosts =
          !owner.includesFollower()
              ? List.of()
              : switch (dimensions.kind()) {
                case INTERVAL, BUDGETED -> {
                  long centre = costs.follower().getAsLong();
                  long radius = random.between(0, maxRadius);
                  yield (dimensions.kind() == Uncertainty.Kind.INTERVAL
                          ? LongStream.of(-radius, radius)
                          : LongStream.of(-radius, 0, radius))
                      .mapToObj(offset -> Rational.of(centre + offset))
                      .toList();
                }
                case DISCRETE, UNCORRELATED ->
                    IntStream.range(0, dimensions.costsPerItem())
                        .mapToObj(_ -> Rational.of(costs.follower().getAsLong()))
                        .toList();
              };
      UnaryOperator<Rational> addRandomFraction =
          integerCost ->
              digits
                  .map(precision ->
                      Rational.of(
                          new BigDecimal(integerCost.numerator())
                              .add(
                                  BigDecimal.valueOf(
                                      random.between(0, 999_999_999_999_999_999L), 18),
                                  precision)))
                  .orElse(integerCost);
      Stream<Rational> fractionalCosts = followerCosts.stream().map(addRandomFraction);
      builder.item(
          "e" + (item + 1),
          owner,
          addRandomFraction.apply(Rational.of(costs.leader())),
          digits.isEmpty()
              ? followerCosts
              : (dimensions.kind() == Uncertainty.Kind.DISCRETE
                      ? fractionalCosts
                      : fractionalCosts.sorted())
                  .toList());
    }
    addDeterministicItems(builder, parameters);
    return VariantParameters.applyVariant(parameters, builder.build());
  }
}
