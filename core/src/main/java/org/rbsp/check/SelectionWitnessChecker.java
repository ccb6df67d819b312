package org.rbsp.check;

import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.rbsp.model.Answer;
import org.rbsp.model.Constraint;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

/** Validates the witness of a selection answer, for all problem variants. */
final class SelectionWitnessChecker {
  private SelectionWitnessChecker() {}

  static void checkWitness(Instance instance, Answer answer, WitnessAssertions assertions) {
    assertions.require(answer.decision() instanceof Shares, "the leader's selection is missing");
    Shares x = answer.leader();
    Shares y = answer.follower();
    assertions.require(
        x.items().stream().allMatch(instance.leaderItems()::get)
            && y.items().stream().allMatch(instance.followerItems()::get),
        "an item is selected by a player that is not its owner");
    assertions.require(
        (x.fractions().isEmpty() || instance.decisions().leaderMaySplit())
            && (y.fractions().isEmpty() || instance.decisions().followerMaySplit()),
        "a player with binary decisions selects a fraction of an item");
    assertions.require(
        y.items().stream().allMatch(e -> x.share(e).plus(y.share(e)).compareTo(Rational.ONE) <= 0),
        "an item is selected twice");
    Rational capacitySlack = Rational.of(instance.capacity()).minus(x.total()).minus(y.total());
    assertions.require(
        switch (instance.constraint()) {
          case EXACTLY -> capacitySlack.signum() == 0;
          case AT_MOST -> capacitySlack.signum() >= 0;
          case AT_LEAST -> capacitySlack.signum() <= 0;
        },
        "the selected amount violates the capacity constraint: capacity %s minus the amount is %s",
        instance.capacity(),
        capacitySlack);
    assertions.require(
        isBestResponse(instance, answer, capacitySlack),
        "the follower's response is not optimal in the scenario");
    Rational selectedCost = x.total(instance.costs()).plus(y.total(instance.costs()));
    assertions.require(
        selectedCost.equals(answer.value()),
        "the value must equal the cost of the selected items: expected %s, got %s",
        selectedCost,
        answer.value());
  }

  private static boolean isBestResponse(Instance instance, Answer answer, Rational capacitySlack) {
    IntFunction<FollowerPreferenceKey> preference =
        e -> FollowerPreferenceKey.of(instance, answer.scenario().get(e), instance.costs().get(e));
    Stream<FollowerPreferenceKey> selected =
        answer.follower().items().stream().mapToObj(preference);
    Stream<FollowerPreferenceKey> unselected =
        instance.followerItems().stream()
            .filter(e ->
                admitsPositiveShare(
                    instance,
                    Rational.ONE.minus(answer.leader().share(e)).minus(answer.follower().share(e))))
            .mapToObj(preference);
    // Under an inequality constraint, the follower may also add or remove an item without an
    // exchange.
    boolean hasSlack = admitsPositiveShare(instance, capacitySlack.abs());
    if (instance.constraint() == Constraint.AT_LEAST || hasSlack) {
      selected = Stream.concat(selected, Stream.of(FollowerPreferenceKey.NO_ITEM));
    }
    if (instance.constraint() == Constraint.AT_MOST || hasSlack) {
      unselected = Stream.concat(unselected, Stream.of(FollowerPreferenceKey.NO_ITEM));
    }
    return FollowerPreferenceKey.isExchangeOptimal(selected, unselected);
  }

  /** Returns true if the follower can select a positive share within {@code slack}. */
  private static boolean admitsPositiveShare(Instance instance, Rational slack) {
    return instance.decisions().followerMaySplit()
        ? slack.signum() > 0
        : slack.compareTo(Rational.ONE) >= 0;
  }
}
