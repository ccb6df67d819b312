package org.rbsp.solver.paper.notation;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.adversary.IntervalEndpoints;
import org.rbsp.solver.continuous.SplitItemPairs;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The follower's items E_f with their minimum and maximum costs d⁻ and d⁺ in an interval or
 * uncorrelated set.
 *
 * <p>The algorithms only compare these costs, so each cost is represented by its position in the
 * follower's order. The tie-breaking rule assigns distinct positions to equal costs, so all
 * endpoints are distinct, as the paper assumes. Items are indexed by descending leader cost.
 */
public final class FollowerCosts {
  private final IntervalEndpoints endpoints;
  private final ItemSet items;
  private final int[] lowKeys;

  /** For each position among the 2n endpoints, the number of preceding lower endpoints. */
  private final int[] lowerEndpointCounts;

  private final int[] itemsByLow;
  private final int[] itemsByHigh;

  public FollowerCosts(StandardForm form, Deadline deadline) {
    endpoints = new IntervalEndpoints(form, deadline);
    int n = endpoints.getItemCount();
    items =
        ItemSet.createFullSet(
            endpoints.getCosts(), IntStream.range(0, n).map(endpoints::getItem).toArray());
    lowKeys = new int[n];
    lowerEndpointCounts = new int[2 * n + 1];
    itemsByLow = new int[n];
    itemsByHigh = new int[n];
    // The endpoints have odd keys; the even keys are reserved for the costs δ* between them.
    for (int position = 0, lowCount = 0, highCount = 0; position < 2 * n; position++) {
      int e = endpoints.getRankAt(position);
      if (endpoints.isUpperEndpoint(position)) {

        itemsByHigh[highCount++] = e;
      } else {
        lowKeys[e] = 2 * position + 1;
        itemsByLow[lowCount++] = e;
      }
      lowerEndpointCounts[position + 1] = lowCount;
    }
  }

  /** Returns E_f. */
  public ItemSet getItems() {
    return items;
  }

  /** Returns E_f \ X. */
  public ItemSet getItemsExcluding(BitSet x) {
    return items.filter(e -> !x.get(items.toInstanceIndex(e)));
  }

  /** Returns d⁻(e). */
  public int getLow(int e) {
    return lowKeys[e];
  }

  /** Returns {e ∈ set | d⁺(e) &lt; cost}, in O(n). */
  public ItemSet findItemsBelow(int cost, ItemSet set) {
    return set.intersectPrefix(itemsByHigh, cost / 2 - lowerEndpointCounts[cost / 2]);
  }

  /** Returns {e ∈ set | d⁻(e) ≤ cost ≤ d⁺(e)}, in O(n). */
  public ItemSet findItemsContaining(int cost, ItemSet set) {
    return set.intersectPrefix(itemsByLow, lowerEndpointCounts[(cost + 1) / 2])
        .minus(findItemsBelow(cost, set));
  }

  /** Returns the items of {@code set} by ascending d⁻. */
  public int[] sortByLow(ItemSet set) {
    return filterOrder(set, itemsByLow);
  }

  /** Returns the items of {@code set} by ascending d⁺. */
  public int[] sortByHigh(ItemSet set) {
    return filterOrder(set, itemsByHigh);
  }

  private static int[] filterOrder(ItemSet set, int[] order) {
    int[] members = new int[set.size()];
    for (int readIndex = 0, writeIndex = 0; writeIndex < members.length; readIndex++) {
      members[writeIndex] = order[readIndex];
      writeIndex += set.contains(order[readIndex]) ? 1 : 0;
    }
    return members;
  }

  /** Returns all pairs (e*, δ*) with e* in {@code set}, by ascending δ*. */
  public List<SplitPair> getPairs(ItemSet set, Deadline deadline) {
    SplitItemPairs allPairs = new SplitItemPairs(endpoints, deadline);
    return IntStream.range(0, allPairs.getPairCount())
        .filter(i -> set.contains(allPairs.getRank(i)))
        .mapToObj(i ->
            new SplitPair(allPairs.getRank(i), allPairs.getFollowerCost(i), 2 * allPairs.getCut(i)))
        .toList();
  }

  /** Returns {@code y} as the response to the scenario with d⁻ on Y and d⁺ elsewhere. */
  public FollowerResponse createResponseFor(ItemSet y) {
    return new FollowerResponse(
        y.toInstanceIndices(),
        y.computeSum(),
        FollowerResponse.EXTREME_SCENARIO,
        new BitSet(),
        true);
  }
}
