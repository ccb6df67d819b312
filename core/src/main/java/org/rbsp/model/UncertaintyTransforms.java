package org.rbsp.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.rbsp.number.RationalArray;

/** The transformations of uncertainty sets for the problem variants of Section 2.2. */
final class UncertaintyTransforms {
  private UncertaintyTransforms() {}

  static Uncertainty negateCosts(Uncertainty uncertainty) {
    return switch (uncertainty) {
      case Scenarios set -> mapScenarios(set, RationalArray::negate);
      case ProductSet set -> negateAndReverse(set);
      case Budgeted set -> negateAndReverse(set);
    };
  }

  private static Budgeted negateAndReverse(Budgeted set) {
    RationalArray reversedValues =
        set.getValues().gather(set.getValues().size(), entry -> entry + 2 - 2 * (entry % 3));
    return new Budgeted(reversedValues.negate(), set.budget());
  }

  private static ProductSet negateAndReverse(ProductSet set) {
    int[] offsets = set.getOffsets();
    // Reverse each item's values, so that they are ascending after negation.
    int[] reversedIndices = new int[set.values().size()];
    for (int item = 0; item + 1 < offsets.length; item++) {
      for (int entry = offsets[item]; entry < offsets[item + 1]; entry++) {
        reversedIndices[entry] = offsets[item] + offsets[item + 1] - 1 - entry;
      }
    }
    RationalArray values =
        RationalArray.copyOf(set.values())
            .gather(reversedIndices.length, entry -> reversedIndices[entry]);
    return set.withValues(values.negate(), offsets);
  }

  /**
   * Returns {@code uncertainty}, which has {@code itemCount} items, extended by {@code
   * paddingCount} items with the deterministic cost 0.
   */
  static Uncertainty padWithZeros(Uncertainty uncertainty, int itemCount, int paddingCount) {
    return switch (uncertainty) {
      case Scenarios set -> mapScenarios(set, array -> padWithZeros(array, paddingCount));
      case ProductSet set -> padProductSet(set, itemCount, paddingCount);
      case Budgeted set ->
          new Budgeted(padWithZeros(set.getValues(), 3 * paddingCount), set.budget());
    };
  }

  private static ProductSet padProductSet(ProductSet set, int itemCount, int paddingCount) {
    int[] offsets = Arrays.copyOf(set.getOffsets(), itemCount + paddingCount + 1);
    for (int item = itemCount; item < itemCount + paddingCount; item++) {
      offsets[item + 1] = offsets[item] + 1;
    }
    return set.withValues(padWithZeros(RationalArray.copyOf(set.values()), paddingCount), offsets);
  }

  static RationalArray padWithZeros(RationalArray array, int zeroCount) {
    return array.gather(array.size() + zeroCount, entry -> entry < array.size() ? entry : -1);
  }

  private static Scenarios mapScenarios(Scenarios set, UnaryOperator<RationalArray> mapper) {
    return new Scenarios(set.getAll().stream().map(mapper).toList(), false);
  }
}
