package org.rbsp.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/** Scenarios specified as follower orders, where an item's cost is its position in the order. */
final class ExplicitOrderScenarios {
  // Ids are indexed at their first occurrence, because orders may be added before the items.
  private final Map<String, Integer> indexOfId = new LinkedHashMap<>();
  private final List<int[]> orders = new ArrayList<>();
  private long entryCount;

  void add(List<String> ids) {
    entryCount += Math.max(1, ids.size());
    SizeLimits.checkSize(ids.size(), entryCount);
    orders.add(
        ids.stream()
            .mapToInt(id -> indexOfId.computeIfAbsent(id, _ -> indexOfId.size()))
            .toArray());
  }

  boolean isEmpty() {
    return orders.isEmpty();
  }

  Scenarios toScenarios(ItemBuffer itemBuffer, List<Owner> owners) {
    SizeLimits.checkSize(itemBuffer.size(), (long) itemBuffer.size() * orders.size());
    List<String> distinctIds = List.copyOf(indexOfId.keySet());
    int[] itemOfIdIndex = distinctIds.stream().mapToInt(itemBuffer::indexOf).toArray();
    RationalArray positions =
        RationalArray.copyOf(
            IntStream.rangeClosed(0, itemBuffer.size()).mapToObj(Rational::of).toList());
    List<RationalArray> scenarios = new ArrayList<>();
    for (int[] order : orders) {
      int[] position = new int[itemBuffer.size()];
      int lastPosition = 0;
      for (int idIndex : order) {
        int item = itemOfIdIndex[idIndex];
        if (item < 0 || !owners.get(item).includesFollower() || position[item] > 0) {
          String cause =
              item < 0
                  ? ", which is not an item id"
                  : position[item] > 0 ? " twice" : ", which only the leader owns";
          throw new InputException(
              "order "
                  + (scenarios.size() + 1)
                  + " lists '"
                  + distinctIds.get(idIndex)
                  + "'"
                  + cause);
        }
        position[item] = ++lastPosition;
      }
      for (int item = 0; item < position.length; item++) {
        if (position[item] == 0 && owners.get(item).includesFollower()) {
          position[item] = ++lastPosition;
        }
      }
      scenarios.add(positions.gather(position.length, item -> position[item]));
    }
    return new Scenarios(scenarios, true);
  }
}
