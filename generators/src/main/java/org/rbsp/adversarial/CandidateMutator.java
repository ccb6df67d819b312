package org.rbsp.adversarial;

import java.util.List;
import java.util.stream.Stream;
import org.rbsp.adversarial.CandidateInstance.Item;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.Owner;

/** Generates and mutates candidates at random, independently of the algorithm under test. */
final class CandidateMutator {
  private static final List<Owner> OWNERS = List.of(Owner.LEADER, Owner.FOLLOWER, Owner.BOTH);

  private final SeededRandom random;
  private final int itemCount;
  private final int costsPerItem;
  private final int maxCost;

  CandidateMutator(long seed, int itemCount, int costsPerItem, int maxCost) {
    random = new SeededRandom(seed);
    this.itemCount = itemCount;
    this.costsPerItem = costsPerItem;
    this.maxCost = maxCost;
  }

  CandidateInstance createRandomCandidate() {
    return new CandidateInstance(
        Stream.generate(this::sampleItem).limit(itemCount).toList(), 1 + random.nextInt(itemCount));
  }

  /** Applies one mutation to {@code candidate}, and each further one with probability 1/2. */
  CandidateInstance createNeighbour(CandidateInstance candidate) {
    CandidateInstance mutated = applyMutation(candidate);
    return random.nextBoolean() ? mutated : createNeighbour(mutated);
  }

  private CandidateInstance applyMutation(CandidateInstance candidate) {
    int index = random.nextInt(itemCount);
    int otherIndex = random.nextInt(itemCount);
    Item item = candidate.items().get(index);
    Item otherItem = candidate.items().get(otherIndex);
    return switch (random.nextInt(10)) {
      case 0, 1 -> candidate.withItem(index, item.withCost(sampleCost()));
      case 2 -> candidate.withItem(index, item.withCost(otherItem.cost()));
      case 3 -> candidate.withItem(index, item.withCost(perturbCost(item.cost())));
      case 4 -> replaceEqualCosts(candidate, item.cost());
      case 5, 6 ->
          candidate.withItem(
              index, item.withFollowerCost(random.nextInt(costsPerItem), sampleFollowerCost()));
      case 7 -> candidate.withItem(index, item.withOwner(sampleOwner()));
      case 8 -> candidate.withItem(index, otherItem).withItem(otherIndex, item);
      default -> candidate.withCapacity(candidate.capacity() + random.nextInt(3) - 1);
    };
  }

  /** Replaces all costs equal to {@code oldCost}, since ties often cause a high ratio. */
  private CandidateInstance replaceEqualCosts(CandidateInstance candidate, int oldCost) {
    int newCost = random.nextBoolean() ? sampleCost() : perturbCost(oldCost);
    return candidate.mapItems(item -> item.cost() == oldCost ? item.withCost(newCost) : item);
  }

  private Item sampleItem() {
    return new Item(
        sampleOwner(),
        sampleCost(),
        Stream.generate(this::sampleFollowerCost).limit(costsPerItem).toList());
  }

  private Owner sampleOwner() {
    return OWNERS.get(random.nextInt(OWNERS.size()));
  }

  /** Samples a leader cost, biased toward 0 and {@code maxCost}, where ratios are extreme. */
  private int sampleCost() {
    return switch (random.nextInt(4)) {
      case 0 -> 0;
      case 1 -> maxCost;
      default -> random.nextInt(maxCost + 1);
    };
  }

  private int perturbCost(int cost) {
    int maxDelta = 1 + maxCost / 10;
    return (int) random.between(Math.max(0, cost - maxDelta), Math.min(maxCost, cost + maxDelta));
  }

  /** Samples a follower cost from a range large enough for every order of interval endpoints. */
  private int sampleFollowerCost() {
    return random.nextInt(2 * itemCount);
  }
}
