package org.rbsp.model;

import com.google.common.collect.ImmutableList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * The items added to a builder. A file may declare its uncertainty type after its items, so the
 * follower costs are stored as untyped lists until the problem is built.
 */
final class ItemBuffer {
  private final List<String> ids = new ArrayList<>();

  /**
   * {@code HashMap}, unlike open addressing, stays fast under many hash collisions (such as Aa and
   * BB).
   */
  private final Map<String, Integer> indexOfId = new HashMap<>();

  private final RationalArray.Builder costs = new RationalArray.Builder();
  private final RationalArray.Builder followerCosts = new RationalArray.Builder();
  private final IntArrayList offsets = IntArrayList.of(0);

  static InputException createItemException(String id, String cause) {
    return new InputException("item " + OptionNames.quote(id) + ": " + cause);
  }

  void add(String id, Rational cost, List<Rational> followerCost) {
    SizeLimits.checkSize(size() + 1L, (long) followerCosts.size() + followerCost.size());
    GcOverheadGuard.checkGcOverhead();
    if (id.isBlank()) {
      throw new InputException("item " + (size() + 1) + " has an empty id");
    }
    if (indexOfId.putIfAbsent(id, size()) != null) {
      throw new InputException(
          "duplicate id '%s': items %s and %s".formatted(id, indexOf(id) + 1, size() + 1));
    }
    ids.add(id);
    costs.add(cost);
    followerCost.forEach(followerCosts::add);
    offsets.add(followerCosts.size());
  }

  int size() {
    return ids.size();
  }

  String getId(int item) {
    return ids.get(item);
  }

  /** Returns the index of the item with {@code id}, or −1. */
  int indexOf(String id) {
    return indexOfId.getOrDefault(id, -1);
  }

  List<String> getIds() {
    return ImmutableList.copyOf(ids);
  }

  RationalArray getCosts() {
    return costs.build();
  }

  int getValueCount(int item) {
    return offsets.getInt(item + 1) - offsets.getInt(item);
  }

  Scenarios buildScenarios() {
    int scenarioCount = 1;
    int referenceItem = 0;
    for (int item = 0; item < size(); item++) {
      int valueCount = getValueCount(item);
      if (valueCount > 1 && scenarioCount == 1) {
        scenarioCount = valueCount;
        referenceItem = item;
      } else if (valueCount > 1 && valueCount != scenarioCount) {
        throw createItemException(
            getId(item),
            "d has "
                + valueCount
                + " scenarios, but item '"
                + getId(referenceItem)
                + "' has "
                + scenarioCount);
      }
    }
    SizeLimits.checkSize(size(), (long) size() * scenarioCount);
    RationalArray allValues = followerCosts.build();
    return new Scenarios(
        IntStream.range(0, scenarioCount)
            .mapToObj(s -> allValues.gather(size(), item -> getValueIndex(item, s)))
            .toList(),
        false);
  }

  private int getValueIndex(int item, int scenario) {
    int valueCount = getValueCount(item);
    return valueCount == 0 ? -1 : offsets.getInt(item) + (valueCount == 1 ? 0 : scenario);
  }

  Intervals buildIntervals() {
    RationalArray allValues = followerCosts.build();
    for (int item = 0; item < size(); item++) {
      int offset = offsets.getInt(item);
      if (getValueCount(item) > 2) {
        throw createItemException(
            getId(item),
            "an interval d must be [low, high], got " + getValueCount(item) + " numbers");
      }
      if (getValueCount(item) == 2 && allValues.compare(offset, offset + 1) > 0) {
        throw createItemException(
            getId(item),
            "the interval "
                + allValues.subList(offset, offset + 2)
                + " is reversed; expected [low, high]");
      }
    }
    return buildProductSet(allValues, Intervals::new);
  }

  Budgeted buildBudgeted(long budget) {
    SizeLimits.checkSize(size(), 3L * size());
    RationalArray allValues = followerCosts.build();
    for (int item = 0; item < size(); item++) {
      int offset = offsets.getInt(item);
      if (getValueCount(item) > 1
          && (getValueCount(item) != 3
              || allValues.compare(offset, offset + 1) > 0
              || allValues.compare(offset + 1, offset + 2) > 0)) {
        throw createItemException(
            getId(item),
            "budgeted d must be [low, nominal, high] in ascending order, or one number, got "
                + OptionNames.quote(
                    allValues.subList(offset, offsets.getInt(item + 1)).toString()));
      }
    }
    return new Budgeted(
        allValues.gather(3 * size(), entry -> getValueIndex(entry / 3, entry % 3)), budget);
  }

  Uncorrelated buildUncorrelated() {
    return buildProductSet(followerCosts.build(), Uncorrelated::new);
  }

  /** Creates a product set from each item's values, sorted and deduplicated. */
  private <T> T buildProductSet(
      RationalArray allValues, BiFunction<RationalArray, int[], T> constructor) {
    int[] valueIndices = IntStream.range(0, allValues.size()).toArray();
    int[] newOffsets = new int[size() + 1];
    int distinctCount = 0;
    for (int item = 0; item < size(); item++) {
      IntArrays.quickSort(
          valueIndices, offsets.getInt(item), offsets.getInt(item + 1), allValues::compare);
      for (int i = offsets.getInt(item); i < offsets.getInt(item + 1); i++) {
        if (distinctCount == newOffsets[item]
            || allValues.compare(valueIndices[distinctCount - 1], valueIndices[i]) != 0) {
          valueIndices[distinctCount++] = valueIndices[i];
        }
      }
      newOffsets[item + 1] = distinctCount;
    }
    return constructor.apply(allValues.gather(distinctCount, i -> valueIndices[i]), newOffsets);
  }
}
