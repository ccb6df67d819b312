package org.rbsp.solver.adversary;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.ProductSet;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The lower and upper cost endpoints of the follower's items, sorted by follower preference. For
 * binary decisions, an interval or uncorrelated set is fully described by these endpoints (Henke,
 * Theorem 9).
 *
 * <p>Equal endpoints are ordered by the tie-breaking rule, so all endpoints are distinct, as the
 * paper assumes. A <i>cut</i> t separates the positions below t from the others. Items with both
 * endpoints before the cut are <i>forced</i> (the paper's E⁻), and items with exactly one are
 * <i>optional</i> (E⁰). Every possible response consists of the forced items of some cut and a
 * subset of its optional items. The paper's <i>head</i> is the item with the last lower endpoint
 * before the cut.
 *
 * <p>Items are identified by <i>rank</i>: rank 0 has the highest leader cost.
 */
public final class IntervalEndpoints {
  private final StandardForm form;
  private final int[] itemOfRank;
  private final MultiLimbArray costOfRank;

  /** The sorted endpoints, each encoded as {@code 2 * rank}, plus 1 for an upper endpoint. */
  private final int[] sortedEndpoints;

  public IntervalEndpoints(StandardForm form, Deadline deadline) {
    this.form = form;
    itemOfRank =
        IntArrays.reverse(
            form.sortByCost(form.getInstance().followerItems(), IndexSorter.RADIX, deadline));
    costOfRank = form.getCosts().gather(itemOfRank, 1);
    sortedEndpoints = new int[2 * getItemCount()];
    Arrays.setAll(
        sortedEndpoints, i -> form.isPessimistic() ? i : (sortedEndpoints.length - 1 - i) ^ 1);
    ProductSet productSet = (ProductSet) form.getInstance().uncertainty();
    RationalArray endpointCosts =
        RationalArray.copyOf(productSet.values())
            .gather(
                sortedEndpoints.length,
                endpoint ->
                    productSet.getOffset(itemOfRank[endpoint / 2] + endpoint % 2) - endpoint % 2);
    IndexSorter.RADIX.sort(sortedEndpoints, endpointCosts, deadline);
  }

  public StandardForm getForm() {
    return form;
  }

  /** Returns the number of follower items, which is half the number of endpoints. */
  public int getItemCount() {
    return itemOfRank.length;
  }

  public int getItem(int rank) {
    return itemOfRank[rank];
  }

  /** Returns the ranks of the follower items in {@code items}. */
  public BitSet toRanks(BitSet items) {
    return toRanks(items, itemOfRank);
  }

  static BitSet toRanks(BitSet items, int[] itemOfRank) {
    BitSet ranks = new BitSet();
    for (int rank = 0; rank < itemOfRank.length; rank++) {
      if (items.get(itemOfRank[rank])) {
        ranks.set(rank);
      }
    }
    return ranks;
  }

  /** Returns the scaled leader costs, indexed by rank. */
  public MultiLimbArray getCosts() {
    return costOfRank;
  }

  public int getRankAt(int position) {
    return sortedEndpoints[position] >> 1;
  }

  public boolean isUpperEndpoint(int position) {
    return (sortedEndpoints[position] & 1) == 1;
  }

  /** Returns the cut of each head in ascending order, or only cut 0 if there are no items. */
  public int[] getHeadCuts() {
    return collectHeadCuts(false);
  }

  /**
   * Returns the cuts of the heads that are followed by an upper endpoint. These heads dominate the
   * others: they admit every response that any head admits.
   */
  public int[] getDominantHeadCuts() {
    return collectHeadCuts(true);
  }

  private int[] collectHeadCuts(boolean onlyDominant) {
    int[] cuts = new int[getItemCount() + 1];
    int cutCount = 0;
    for (int cut = 1; cut < sortedEndpoints.length; cut++) {
      cuts[cutCount] = cut;
      cutCount += ~sortedEndpoints[cut - 1] & (onlyDominant ? sortedEndpoints[cut] : 1) & 1;
    }
    return Arrays.copyOf(cuts, Math.max(1, cutCount));
  }

  /**
   * Returns the worst-case follower order for {@code cut}, in O(n): the forced items, the optional
   * items by descending leader cost, then the remaining items. Each prefix without the leader's
   * selection is a possible response, and each worst-case response is such a prefix, so these
   * orders are equivalent to a discrete uncertainty set.
   */
  public int[] computeWorstOrder(int cut) {

    int[] order = new int[getItemCount()];
    int size = 0;
    BitSet optionalItems = new BitSet(getItemCount());
    for (int position = 0; position < cut; position++) {
      optionalItems.flip(getRankAt(position));
      if (isUpperEndpoint(position)) {
        order[size++] = getItem(getRankAt(position));
      }
    }
    for (int rank : BitSets.toArray(optionalItems)) {
      order[size++] = getItem(rank);
    }
    for (int position = cut; size < order.length; position++) {
      if (!isUpperEndpoint(position)) {
        order[size++] = getItem(getRankAt(position));
      }
    }
    return order;
  }

  /**
   * Returns the first {@code followerCount} items of {@link #computeWorstOrder} that are not in
   * {@code leaderSelection}.
   */
  public FollowerResponse computeResponse(int cut, BitSet leaderSelection, int followerCount) {
    return FollowerResponse.fromOrder(
        form,
        computeWorstOrder(cut),
        leaderSelection,
        followerCount,
        FollowerResponse.EXTREME_SCENARIO);
  }
}
