package org.rbsp.family.builtin;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.SizeLimits;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/**
 * The dimensions of a random instance.
 *
 * @param costsPerItem the number of follower costs per follower item
 */
record InstanceDimensions(
    int n,
    int leaderOnlyCount,
    int sharedCount,
    int capacity,
    Uncertainty.Kind kind,
    int costsPerItem,
    int budget) {
  private static final int MAX_COSTS_PER_ITEM = 1_000_000;

  static final Parameter<Integer> N =
      Parameter.integer("n", "Number of items", 0, SizeLimits.MAX_ITEMS).withDefault("20");
  static final Parameter<Rational> SHARED =
      Parameter.part("shared", "Fraction of the items that both players own").withDefault("0.5");
  static final Parameter<Rational> LEADER_ONLY =
      Parameter.part(
              "leader-only",
              "Fraction of the items that only the leader owns (default: half of the unshared"
                  + " items)")
          .optional();
  static final Parameter<Rational> SELECTED =
      Parameter.part("selected", "Fraction of the items to select").withDefault("0.5");
  static final Parameter<Integer> CAPACITY =
      Parameter.integer(
              "capacity",
              "Number of items to select, instead of 'selected'",
              0,
              SizeLimits.MAX_ITEMS)
          .optional();
  static final Parameter<Uncertainty.Kind> UNCERTAINTY =
      Parameter.choice("uncertainty", "Kind of uncertainty", Uncertainty.Kind.class)
          .withDefault("discrete");
  static final Parameter<Integer> SCENARIOS =
      Parameter.integer("scenarios", "Number of scenarios, if discrete", 1, MAX_COSTS_PER_ITEM)
          .withDefault("4");
  static final Parameter<Integer> VALUES =
      Parameter.integer(
              "values",
              "Number of costs sampled per follower item, if uncorrelated",
              1,
              MAX_COSTS_PER_ITEM)
          .withDefault("3");

  static final Parameter<Integer> BUDGET =
      Parameter.integer(
              "budget",
              "Maximum number of deviating items, if budgeted (default: n/10)",
              0,
              Integer.MAX_VALUE)
          .optional();

  /** Returns {@code factor × count}, rounded half up to an integer. */
  static long scaleAndRound(Rational factor, long count) {
    return factor.times(Rational.of(count)).plus(Rational.of(1, 2)).floor().longValueExact();
  }

  static int resolveBudget(Parameters parameters, int n) {
    return parameters.find(BUDGET).orElse((n + 9) / 10);
  }

  Instance.Builder createInstanceBuilder() {
    Instance.Builder builder = Instance.builder().capacity(capacity).uncertainty(kind);
    return kind == Uncertainty.Kind.BUDGETED ? builder.budget(budget) : builder;
  }

  static InstanceDimensions of(Parameters parameters) {
    int n = parameters.get(N);
    Rational sharedFraction = parameters.get(SHARED);
    int sharedCount = (int) scaleAndRound(sharedFraction, n);
    int leaderOnlyCount = (n - sharedCount + 1) / 2;
    Optional<Rational> leaderFraction = parameters.find(LEADER_ONLY);
    if (leaderFraction.isPresent()) {
      if (leaderFraction.get().plus(sharedFraction).compareTo(Rational.ONE) > 0) {
        throw new InputException(
            "the sum of shared (%s) and leader-only (%s) exceeds 1"
                .formatted(sharedFraction, leaderFraction.get()));
      }
      leaderOnlyCount = (int) Math.min(scaleAndRound(leaderFraction.get(), n), n - sharedCount);
    }
    return new InstanceDimensions(
        n,
        leaderOnlyCount,
        sharedCount,
        resolveCapacity(parameters, n),
        parameters.get(UNCERTAINTY),
        resolveCostsPerItem(parameters, n),
        resolveBudget(parameters, n));
  }

  private static int resolveCapacity(Parameters parameters, int n) {
    Optional<Integer> capacity = parameters.find(CAPACITY);
    if (capacity.isEmpty()) {
      return (int) scaleAndRound(parameters.get(SELECTED), n);
    }
    if (parameters.given().containsKey(SELECTED.name())) {
      throw new InputException("parameters capacity and selected are mutually exclusive");
    }
    return requireAtMostItemCount(n, CAPACITY, capacity.get());
  }

  /** Returns {@code count}, or throws an {@link InputException} if it exceeds {@code n}. */
  static int requireAtMostItemCount(int n, Parameter<Integer> parameter, int count) {
    if (count > n) {
      throw new InputException(
          "%s (%s) exceeds the number of items n (%s)".formatted(parameter, count, n));
    }
    return count;
  }

  /**
   * Returns the number of costs per follower item, and checks the size limit for {@code n} items.
   */
  static int resolveCostsPerItem(Parameters parameters, int n) {
    int costsPerItem =
        switch (parameters.get(UNCERTAINTY)) {
          case DISCRETE -> parameters.get(SCENARIOS);
          case INTERVAL -> 2;
          case BUDGETED -> 3;
          case UNCORRELATED -> parameters.get(VALUES);
        };
    SizeLimits.checkSize(n, (long) n * costsPerItem);
    return costsPerItem;
  }

  /** Returns each item's owner, shuffled so that the item order is unbiased. */
  List<Owner> assignOwners(SeededRandom random) {
    return Lists.transform(
        Ints.asList(random.permutation(n)),
        rank ->
            rank < leaderOnlyCount
                ? Owner.LEADER
                : rank < leaderOnlyCount + sharedCount ? Owner.BOTH : Owner.FOLLOWER);
  }
}
