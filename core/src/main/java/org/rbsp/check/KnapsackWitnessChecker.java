package org.rbsp.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

/** Validates the witness of a knapsack answer. */
final class KnapsackWitnessChecker {
  private KnapsackWitnessChecker() {}

  static void checkWitness(Knapsack knapsack, Answer answer, WitnessAssertions assertions) {
    assertions.require(answer.decision() instanceof Capacity, "the leader's capacity is missing");
    Rational capacity = ((Capacity) answer.decision()).value();
    Shares y = answer.follower();
    List<Rational> sizes = knapsack.sizes();
    assertions.require(
        knapsack.minCapacity().compareTo(capacity) <= 0
            && capacity.compareTo(knapsack.maxCapacity()) <= 0,
        "the capacity is out of range: expected [%s, %s], got %s",
        knapsack.minCapacity(),
        knapsack.maxCapacity(),
        capacity);
    // All follower values are positive, so an optimal response fills the capacity and packs all
    // items of size 0.
    Rational packedSize = y.total(sizes);
    assertions.require(
        packedSize.equals(capacity),
        "the packed size must equal the capacity %s, got %s",
        capacity,
        packedSize);
    int[] unpackedItems =
        IntStream.range(0, knapsack.size()).filter(e -> !y.share(e).equals(Rational.ONE)).toArray();
    for (int e : unpackedItems) {
      assertions.require(
          sizes.get(e).signum() > 0,
          "item '%s' has size 0 but is not packed",
          knapsack.ids().get(e));
    }
    IntFunction<FollowerPreferenceKey> preferenceOfItem =
        e ->
            FollowerPreferenceKey.of(
                knapsack,
                answer.scenario().get(e).dividedBy(sizes.get(e)),
                knapsack.costs().get(e).dividedBy(sizes.get(e)));
    assertions.require(
        FollowerPreferenceKey.isExchangeOptimal(
            y.items().stream().filter(e -> sizes.get(e).signum() > 0).mapToObj(preferenceOfItem),
            Arrays.stream(unpackedItems).mapToObj(preferenceOfItem)),
        "the follower's response is not optimal in the scenario");
    Rational packedValue = y.total(knapsack.costs());
    assertions.require(
        packedValue.equals(answer.value()),
        "the value must equal that of the packed items: expected %s, got %s",
        packedValue,
        answer.value());
  }
}
