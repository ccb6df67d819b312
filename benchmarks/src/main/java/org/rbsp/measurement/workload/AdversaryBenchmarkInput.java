package org.rbsp.measurement.workload;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbsp.math.sort.BitSets;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decision;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

/**
 * Creates the decision on which adversaries are measured. It makes the follower select about half
 * of the follower's items, which maximizes the number of possible responses.
 */
public final class AdversaryBenchmarkInput {
  private static final Rational HALF = Rational.of(1, 2);

  private AdversaryBenchmarkInput() {}

  public static Decision of(Problem problem) {
    return switch (problem) {
      case Instance instance -> createShares(instance);
      case Knapsack knapsack -> createCapacity(knapsack);
    };
  }

  private static Decision createCapacity(Knapsack knapsack) {
    return new Capacity(
        knapsack.totalSize().times(HALF).max(knapsack.minCapacity()).min(knapsack.maxCapacity()));
  }

  /** Includes one share of 1/2 if decisions are continuous, so that fractions are measured too. */
  private static Decision createShares(Instance instance) {
    // Leader-only items come first, so that as many items as possible remain for the follower.
    int[] order =
        IntStream.concat(
                getItemsOwnedBy(instance, Owner.LEADER), getItemsOwnedBy(instance, Owner.BOTH))
            .toArray();
    int capacity = instance.capacity();
    int followerItemCount = instance.followerItems().cardinality();
    int minCount = Math.max(0, capacity - followerItemCount);
    int maxCount = Math.min(capacity, order.length);
    // The count for which the follower must select closest to half of the remaining items.
    int selectedCount =
        IntStream.rangeClosed(minCount, maxCount)
            .boxed()
            .min(
                Comparator.comparingInt(leaderCount ->
                    Math.abs(
                        2 * (capacity - leaderCount)
                            - Math.min(followerItemCount, instance.size() - leaderCount))))
            .orElseThrow();
    BitSet items = BitSets.of(order, selectedCount, instance.size());
    if (instance.decisions() != Decisions.CONTINUOUS || minCount == maxCount) {
      return Shares.of(items);
    }
    return Shares.of(items)
        .with(Map.of(order[selectedCount > minCount ? selectedCount - 1 : selectedCount], HALF));
  }

  private static IntStream getItemsOwnedBy(Instance instance, Owner owner) {
    return IntStream.range(0, instance.size()).filter(item -> instance.owner(item) == owner);
  }
}
