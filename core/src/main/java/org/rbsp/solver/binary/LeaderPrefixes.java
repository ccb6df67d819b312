package org.rbsp.solver.binary;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.math.sort.Quickselect;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The leader's greedy choices: the k leader items of minimum cost, for each k that the follower can
 * complete. Index 0 is the shortest prefix.
 */
public final class LeaderPrefixes {
  private final StandardForm form;
  private final int[] itemsByCost;
  private final MultiLimbArray itemCosts;
  private final int minLength;
  private final int maxLength;
  private final BitSet shortestPrefix = new BitSet();

  public LeaderPrefixes(StandardForm form, Deadline deadline) {
    this.form = form;
    itemsByCost = form.sortByCost(form.getInstance().leaderItems(), IndexSorter.RADIX, deadline);
    itemCosts = form.getCosts().gather(itemsByCost, 1);
    // X is feasible exactly when |X| <= b <= |X ∪ Ef|.
    BitSet followerItems = form.getInstance().followerItems();
    int size = 0;
    for (int selectableCount = followerItems.cardinality();
        selectableCount < form.getCapacity();
        size++) {
      shortestPrefix.set(itemsByCost[size]);
      selectableCount += followerItems.get(itemsByCost[size]) ? 0 : 1;
    }
    maxLength = Math.min(form.getCapacity(), itemsByCost.length);
    minLength = size;
  }

  /** Returns a feasible choice in linear time, as the fallback after an early timeout. */
  public static BitSet findFeasibleChoice(StandardForm form) {
    BitSet followerItems = form.getInstance().followerItems();
    BitSet leaderOnlyItems = form.getInstance().leaderItems();
    leaderOnlyItems.andNot(followerItems);
    int[] items = BitSets.toArray(leaderOnlyItems);
    int requiredCount = Math.max(0, form.getCapacity() - followerItems.cardinality());
    Quickselect.moveToFront(items, items.length, requiredCount, form::compareCosts);
    return BitSets.of(items, requiredCount, form.size());
  }

  public int getPrefixCount() {
    return maxLength - minLength + 1;
  }

  public BitSet getChoice(int prefix) {
    BitSet choice = (BitSet) shortestPrefix.clone();
    for (int i = 1; i <= prefix; i++) {
      choice.set(getLastItem(i));
    }
    return choice;
  }

  /** Returns the item that {@code prefix} adds to the previous prefix. */
  public int getLastItem(int prefix) {
    return itemsByCost[minLength + prefix - 1];
  }

  /** Returns the cost of each prefix relative to the shortest one. */
  MultiLimbArray computeLeaderCosts() {
    return itemCosts.computePrefixSums(
        IntStream.range(minLength, maxLength).toArray(), maxLength - minLength);
  }

  /** Returns the number of items that the follower selects after {@code prefix}. */
  public int getFollowerCount(int prefix) {
    return form.getCapacity() - minLength - prefix;
  }

  /**
   * Returns the cost of each prefix plus the response of a follower who selects in {@code order}.
   * This is the loop of Algorithm 1, in O(n) for all prefixes together.
   */
  public MultiLimbArray evaluateOrder(int[] order) {
    // Gathering the costs in a separate loop lets their memory loads overlap.
    MultiLimbArray c =
        form.getCosts()
            .gather(
                order.length > form.getCapacity()
                    ? Arrays.copyOf(order, form.getCapacity())
                    : order,
                1);
    BitSet chosen = (BitSet) shortestPrefix.clone();
    BitSet selected = (BitSet) shortestPrefix.clone();
    MultiLimbSum cost = form.getCosts().sum(shortestPrefix);
    int endPosition = 0;
    for (int remainingCount = getFollowerCount(0); remainingCount > 0; endPosition++) {
      if (!chosen.get(order[endPosition])) {
        selected.set(order[endPosition]);
        cost.add(c, endPosition);
        remainingCount--;
      }
    }
    MultiLimbArray costs = c.createZeroArray(getPrefixCount());
    costs.set(0, cost);
    for (int prefix = 1; prefix <= maxLength - minLength; prefix++) {
      int item = getLastItem(prefix);
      chosen.set(item);
      // An item that the follower already selects changes nothing. Any other displaces the
      // follower's last item.
      if (!selected.get(item)) {
        do {
          endPosition--;
        } while (chosen.get(order[endPosition]));
        selected.clear(order[endPosition]);
        cost.add(itemCosts, minLength + prefix - 1).subtract(c, endPosition);
      }
      costs.set(prefix, cost);
    }
    return costs;
  }
}
