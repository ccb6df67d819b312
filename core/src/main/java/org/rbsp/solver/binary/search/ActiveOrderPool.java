package org.rbsp.solver.binary.search;

import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.BitSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.solver.adversary.FollowerOrders;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The follower's orders, of which the search considers only the <i>active</i> ones. If there are
 * few, all are active initially. Otherwise an order is activated when the adversary returns it as
 * the worst for a candidate choice. Omitting orders only lowers costs, so bounds stay valid.
 *
 * <p>The leader's items are indexed by ascending cost, and a choice is a set of these leader
 * indices.
 */
public final class ActiveOrderPool {
  private static final long MAX_EAGER_ENTRIES = 2_000_000;
  private static final int SAMPLE_SIZE = 30;

  /** The active orders may use a quarter of the heap. */
  private static final int HEAP_DIVISOR = 4;

  private final StandardForm form;
  private final RescaledCosts rescaledCosts;
  private final Deadline deadline;

  final long heapBytes;

  private final int[] leaderItems;
  private final int[] leaderIndexByItem;

  /**
   * Other threads read up to {@link #activeCount}, which is therefore incremented after an order is
   * stored.
   */
  private volatile FollowerOrder[] orders = new FollowerOrder[1];

  private volatile int activeCount;
  private final BitSet activeLabels = new BitSet();

  private final long totalCount;
  private boolean isComplete;

  final FollowerOrders allOrders;

  /** The log of all deductions about these orders. It is set before the search starts. */
  ProofLog proofLog = ProofLog.NONE;

  /** The rescaled cost of each of the leader's items, ascending. */
  final long[] leaderCosts;

  private final double absoluteCostSum;

  public ActiveOrderPool(StandardForm form, Deadline deadline) {
    this(form, RescaledCosts.ofUnscaled(form), deadline, Runtime.getRuntime().maxMemory());
  }

  ActiveOrderPool(
      StandardForm form, RescaledCosts rescaledCosts, Deadline deadline, long heapBytes) {
    this.heapBytes = heapBytes;
    this.rescaledCosts = rescaledCosts;
    this.form = form;
    this.deadline = deadline;
    leaderItems = form.sortByCost(form.getInstance().leaderItems(), IndexSorter.RADIX, deadline);
    leaderCosts = Arrays.stream(leaderItems).mapToLong(item -> rescaledCosts.costs[item]).toArray();
    absoluteCostSum = (double) Arrays.stream(rescaledCosts.costs).map(Math::abs).sum();
    leaderIndexByItem = new int[form.size()];
    Arrays.fill(leaderIndexByItem, -1);
    for (int leaderIndex = 0; leaderIndex < leaderItems.length; leaderIndex++) {
      leaderIndexByItem[leaderItems[leaderIndex]] = leaderIndex;
    }
    allOrders = FollowerOrders.create(form, deadline);
    totalCount = allOrders.getOrderCount();
    activateOrder(allOrders.getFirstLabel());
    if (canActivateAll() && getEntryCount() <= MAX_EAGER_ENTRIES) {
      activateAll();
    }
  }

  /** Activates evenly spaced orders, so that the active ones are a representative sample. */
  void activateSample() {
    int[] labels = allOrders.getLabels();
    for (long i = 0; i < SAMPLE_SIZE; i++) {
      activateOrder(labels[(int) (i * labels.length / SAMPLE_SIZE)]);
    }
  }

  boolean isComplete() {
    return isComplete;
  }

  public void activateAll() {
    Arrays.stream(allOrders.getLabels()).forEach(this::activateOrder);
    isComplete = true;
  }

  private void activateOrder(int label) {
    if (!activeLabels.get(label)) {
      // Build first: if the deadline interrupts that, the label must not count as active.
      FollowerOrder order = createOrder(label);
      activeLabels.set(label);
      // Consecutive orders often differ only after the first b items.
      if (activeCount == 0 || !order.isEquivalentTo(orders[activeCount - 1])) {
        orders = activeCount < orders.length ? orders : Arrays.copyOf(orders, 2 * activeCount);
        orders[activeCount] = order;
        int newCount = activeCount + 1;
        activeCount = newCount;
      }
    }
  }

  private FollowerOrder createOrder(int label) {
    deadline.check();
    return new FollowerOrder(
        label,
        allOrders.getOrder(label, deadline),
        leaderIndexByItem,
        leaderItems.length,
        getCapacity(),
        rescaledCosts);
  }

  /** Returns the total order count, including inactive orders, times the item count. */
  public long getEntryCount() {
    return LongMath.saturatedMultiply(totalCount, form.size());
  }

  /** Returns true if all orders can be enumerated and stored in memory. */
  boolean canActivateAll() {
    return allOrders.isEnumerable() && totalCount <= getMaxActiveCount();
  }

  private long getMaxActiveCount() {
    long bytesPerOrder =
        100 + (rescaledCosts.isExact ? 12L : 16L) * getCapacity() + 4L * getLeaderItemCount();
    return heapBytes / HEAP_DIVISOR / bytesPerOrder;
  }

  /** Returns the number of active orders. The index of an active order never changes. */
  public int getActiveCount() {
    return activeCount;
  }

  public FollowerOrder get(int orderIndex) {
    return orders[orderIndex];
  }

  /** Returns the follower's items in the active order {@code orderIndex}. */
  public int[] getItemsInOrder(int orderIndex) {
    return allOrders.getOrder(get(orderIndex).label, deadline);
  }

  public int getLeaderItemCount() {
    return leaderItems.length;
  }

  public long getCost(int leaderIndex) {
    return leaderCosts[leaderIndex];
  }

  /** Returns the item with {@code leaderIndex}. */
  public int getItem(int leaderIndex) {
    return leaderItems[leaderIndex];
  }

  /** Returns the leader index of {@code item}, or −1. */
  int getLeaderIndex(int item) {
    return leaderIndexByItem[item];
  }

  /** Returns the sum of |c| over all items. */
  public double getAbsoluteCostSum() {
    return absoluteCostSum;
  }

  /**
   * Returns the scale of the relaxation's tolerances: a quarter of the mean |c|, but at least 1.
   */
  double getCostUnit() {
    return Math.max(1, absoluteCostSum / Math.max(1, form.size()) / 4);
  }

  public int getCapacity() {
    return form.getCapacity();
  }

  int getRemainingCapacity(BitSet choice) {
    return getCapacity() - choice.cardinality();
  }

  /** Returns the sum of the costs whose signum is {@code sign}. */
  public long sumCostsWithSign(int sign) {
    return Arrays.stream(rescaledCosts.costs)
        .filter(itemCost -> Long.signum(itemCost) == sign)
        .sum();
  }

  BitSet toChoice(BitSet items) {
    BitSet choice = new BitSet();
    items.stream().forEach(item -> choice.set(leaderIndexByItem[item]));
    return choice;
  }

  BitSet toItems(BitSet choice) {
    BitSet items = new BitSet();
    choice.stream().forEach(leaderIndex -> items.set(leaderItems[leaderIndex]));
    return items;
  }

  private long computeLeaderCost(BitSet choice) {
    return choice.stream().mapToLong(leaderIndex -> leaderCosts[leaderIndex]).sum();
  }

  /**
   * Returns the maximum cost of {@code choice} against the active orders, or {@code Long.MAX_VALUE}
   * if it is infeasible. Returns early with the first cost above {@code cutoff}.
   */
  long computeWorstCost(BitSet choice, long cutoff) {
    long leaderCost = computeLeaderCost(choice);
    int remainingCapacity = getRemainingCapacity(choice);
    long worstCost = Long.MIN_VALUE;
    for (int i = 0; i < activeCount && worstCost <= cutoff; i++) {
      long responseCost = get(i).computeResponseCost(choice, remainingCapacity);
      worstCost =
          responseCost == Long.MAX_VALUE
              ? responseCost
              : Math.max(worstCost, leaderCost + responseCost);
    }
    return worstCost;
  }

  /**
   * Returns the cost of the feasible {@code choice} against the full uncertainty set, up to
   * rounding, and activates its worst order if memory allows. Not thread-safe.
   */
  long activateWorstOrder(BitSet choice) {
    if (!isComplete) {
      int label = findWorstLabel(choice);
      if (activeCount >= getMaxActiveCount()) {
        return computeLeaderCost(choice)
            + createOrder(label).computeResponseCost(choice, getRemainingCapacity(choice));
      }
      activateOrder(label);
    }
    return computeWorstCost(choice, Long.MAX_VALUE);
  }

  int findWorstActiveOrder(BitSet choice) {
    long[] costs = new long[activeCount];
    Arrays.setAll(costs, i -> get(i).computeResponseCost(choice, getRemainingCapacity(choice)));
    return Longs.indexOf(costs, Longs.max(costs));
  }

  int findWorstLabel(BitSet choice) {
    return allOrders.findWorstLabel(toItems(choice), getRemainingCapacity(choice), deadline);
  }

  FollowerResponse findWorstResponse(BitSet choice) {
    return allOrders.computeResponse(
        findWorstLabel(choice), toItems(choice), getRemainingCapacity(choice));
  }

  /**
   * Returns true if an active order proves, in exact arithmetic, that the feasible {@code choice}
   * does not improve on the incumbent. This avoids an adversary call when the rounded costs are
   * inconclusive.
   *
   * @param minRoundedCost orders with a lower rounded cost are skipped. The rounding error is below
   *     b, so an order more than b below the incumbent's value cannot refute the choice.
   */
  boolean isRefuted(BitSet choice, long minRoundedCost, SearchState search) {
    long leaderCost = computeLeaderCost(choice);
    for (int i = 0; i < activeCount; i++) {
      if (leaderCost + get(i).computeResponseCost(choice, getRemainingCapacity(choice))
              >= minRoundedCost
          && !search.isImprovedBy(form.getCosts().sum(computeSelection(i, choice)))) {
        return true;
      }
    }
    return false;
  }

  boolean isFeasible(BitSet choice) {
    return get(0).computeLength(choice, getRemainingCapacity(choice)) >= 0;
  }

  /**
   * Returns the items of the feasible {@code choice} and of the response in an order. Requires
   * rounded costs.
   */
  BitSet computeSelection(int orderIndex, BitSet choice) {
    BitSet selection = toItems(choice);
    Arrays.stream(
            get(orderIndex).items,
            0,
            get(orderIndex).computeLength(choice, getRemainingCapacity(choice)))
        .forEach(selection::set);
    return selection;
  }
}
