package org.rbsp.adversarial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/** An immutable representation of a small instance that supports mutation by copying. */
record CandidateInstance(List<Item> items, int capacity) {
  /**
   * An item. All items have equally many {@code followerCosts}, ignored if the leader alone owns
   * it.
   */
  record Item(Owner owner, int cost, List<Integer> followerCosts) {
    Item withOwner(Owner newOwner) {
      return new Item(newOwner, cost, followerCosts);
    }

    Item withCost(int newCost) {
      return new Item(owner, newCost, followerCosts);
    }

    Item withFollowerCosts(List<Integer> newCosts) {
      return new Item(owner, cost, newCosts);
    }

    Item withFollowerCost(int costIndex, int newCost) {
      return withFollowerCosts(replaceElement(followerCosts, costIndex, newCost));
    }
  }

  int size() {
    return items.size();
  }

  /** Returns the number of scenarios, interval endpoints or possible costs per item. */
  int getCostsPerItem() {
    return items.isEmpty() ? 0 : items.getFirst().followerCosts().size();
  }

  CandidateInstance withItem(int index, Item item) {
    return new CandidateInstance(replaceElement(items, index, item), capacity);
  }

  CandidateInstance mapItems(UnaryOperator<Item> mapper) {
    return new CandidateInstance(items.stream().map(mapper).toList(), capacity);
  }

  CandidateInstance withCapacity(int newCapacity) {
    return new CandidateInstance(items, Math.clamp(newCapacity, 0, size()));
  }

  CandidateInstance withoutItem(int index) {
    return new CandidateInstance(removeElement(items, index), Math.min(capacity, size() - 1));
  }

  CandidateInstance withoutFollowerCost(int costIndex) {
    return mapItems(item -> item.withFollowerCosts(removeElement(item.followerCosts(), costIndex)));
  }

  Instance toInstance(Uncertainty.Kind kind, int budget) {
    Instance.Builder builder = Instance.builder().uncertainty(kind).capacity(capacity);
    if (kind == Uncertainty.Kind.BUDGETED) {
      builder.budget(budget);
    }
    for (int index = 0; index < size(); index++) {
      Item item = items.get(index);
      Stream<Integer> costs =
          switch (kind) {
            case DISCRETE -> item.followerCosts().stream();
            case INTERVAL, UNCORRELATED -> item.followerCosts().stream().distinct().sorted();
            // Shrinking may have left fewer than three costs.
            case BUDGETED ->
                IntStream.of(0, getCostsPerItem() / 2, getCostsPerItem() - 1)
                    .mapToObj(item.followerCosts().stream().sorted().toList()::get);
          };
      builder.item(
          "e" + (index + 1),
          item.owner(),
          Rational.of(item.cost()),
          item.owner() == Owner.LEADER ? List.of() : costs.map(cost -> Rational.of(cost)).toList());
    }
    return builder.build();
  }

  private static <T> List<T> replaceElement(List<T> list, int index, T value) {
    List<T> copy = new ArrayList<>(list);
    copy.set(index, value);
    return copy;
  }

  private static <T> List<T> removeElement(List<T> list, int index) {
    List<T> copy = new ArrayList<>(list);
    copy.remove(index);
    return copy;
  }
}
