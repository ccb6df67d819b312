package org.rbsp.solver.binary.search;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A node of the search tree: the choices that agree with its fixed items, have an allowed length in
 * each order, and satisfy its rows from branching.
 */
public final class SearchNode {
  static final byte FREE = -1;

  /** The value of each leader item: 0, 1 or {@link #FREE}. */
  final byte[] fixedValues;

  /** Each order's allowed lengths. Nodes share these sets, so they are copied before a change. */
  private final List<BitSet> allowedLengths;

  /** A lower bound on the cost of every improving choice in this node. */
  double bound = Double.NEGATIVE_INFINITY;

  /** The rows from branching, each of which limits how many items of a group are chosen. */
  List<LpRow> branchingRows = List.of();

  /** The order that contributed most to the bound. */
  int tightestOrder;

  /**
   * The key of the pseudocost that this node's bound updates. A split of order i's lengths gives 2i
   * to the child with the greater lengths and 2i + 1 to the other. It is −1 for all other nodes.
   */
  int pseudocostKey = -1;

  /** A warm start: the last relaxation's binding rows, and its solution rounded to a choice. */
  List<LpRow> bindingRows = List.of();

  BitSet roundedChoice = new BitSet();

  /** The node's id in a certificate. */
  int certificateId = 1;

  private final ProofLog proofLog;

  /** Creates the root node. */
  public SearchNode(ActiveOrderPool orders) {
    proofLog = orders.proofLog;
    fixedValues = new byte[orders.getLeaderItemCount()];
    Arrays.fill(fixedValues, FREE);
    allowedLengths = new ArrayList<>();
    addNewOrders(orders);
  }

  SearchNode(SearchNode parent) {
    proofLog = parent.proofLog;
    fixedValues = parent.fixedValues.clone();
    allowedLengths = new ArrayList<>(parent.allowedLengths);
    bound = parent.bound;
    tightestOrder = parent.tightestOrder;
    bindingRows = parent.bindingRows;
    branchingRows = parent.branchingRows;
    roundedChoice = parent.roundedChoice;
  }

  /** Allows all lengths in the orders that were activated after this node was created. */
  void addNewOrders(ActiveOrderPool orders) {
    while (allowedLengths.size() < orders.getActiveCount()) {
      BitSet allLengths = new BitSet();
      allLengths.set(0, orders.get(allowedLengths.size()).getMaxLength() + 1);
      allowedLengths.add(allLengths);
    }
  }

  /** Raises the bound to {@code provenBound}, and returns true if it increased. */
  @CanIgnoreReturnValue
  boolean raiseBound(double provenBound, int orderIndex) {
    boolean isImproved = provenBound > bound;
    if (isImproved) {
      bound = provenBound;
      tightestOrder = orderIndex;
    }
    return isImproved;
  }

  /** Estimates the memory usage in bytes, ignoring data shared with other nodes. */
  long estimateBytes(ActiveOrderPool orders) {
    return 200
        + allowedLengths.size() * (52 + orders.getCapacity() / 8L)
        + fixedValues.length * (2 + 8L * (bindingRows.size() + branchingRows.size()));
  }

  /** Returns the orders that have one of the binding {@link #bindingRows}. */
  BitSet getBindingOrders() {
    BitSet binding = new BitSet();
    bindingRows.stream()
        .mapToInt(LpRow::orderIndex)
        .filter(orderIndex -> orderIndex >= 0)
        .forEach(binding::set);
    return binding;
  }

  int getOrderCount() {
    return allowedLengths.size();
  }

  public boolean isFree(int leaderIndex) {
    return fixedValues[leaderIndex] == FREE;
  }

  public boolean isChosen(int leaderIndex) {
    return fixedValues[leaderIndex] == 1;
  }

  public boolean isLengthAllowed(int orderIndex, int length) {
    return allowedLengths.get(orderIndex).get(length);
  }

  /** Returns an order's allowed lengths, which the caller must not modify. */
  BitSet getAllowedLengths(int orderIndex) {
    return allowedLengths.get(orderIndex);
  }

  /** Returns an order's minimum allowed length, or −1 if there is none. */
  public int getMinLength(int orderIndex) {
    return allowedLengths.get(orderIndex).nextSetBit(0);
  }

  public int getMaxLength(int orderIndex) {
    return allowedLengths.get(orderIndex).length() - 1;
  }

  /** Removes the lengths in [{@code from}, {@code to}). */
  void removeLengths(int orderIndex, int from, int to) {
    BitSet remainingLengths = (BitSet) allowedLengths.get(orderIndex).clone();
    remainingLengths.clear(from, to);
    allowedLengths.set(orderIndex, remainingLengths);
  }

  /** Allows every length from the minimum to the maximum. */
  void relaxLengthsToInterval(int orderIndex) {
    BitSet range = new BitSet();
    range.set(getMinLength(orderIndex), getMaxLength(orderIndex) + 1);
    allowedLengths.set(orderIndex, range);
  }

  void removeLengths(int orderIndex, BitSet removedLengths) {
    BitSet remainingLengths = (BitSet) allowedLengths.get(orderIndex).clone();
    remainingLengths.andNot(removedLengths);
    allowedLengths.set(orderIndex, remainingLengths);
  }

  /** Returns the child with at least {@code length} in the order, then the child with less. */
  List<SearchNode> splitLengths(int orderIndex, int length) {
    List<SearchNode> children = List.of(new SearchNode(this), new SearchNode(this));
    children.getFirst().removeLengths(orderIndex, 0, length);
    children.getFirst().pseudocostKey = 2 * orderIndex;
    children.getLast().pseudocostKey = 2 * orderIndex + 1;
    children.getLast().removeLengths(orderIndex, length, getMaxLength(orderIndex) + 1);
    proofLog.logLengthSplit(this, orderIndex, length, children.getFirst(), children.getLast());
    return children;
  }

  /** Returns the child that fixes an item to {@code isChosen}, then the opposite child. */
  List<SearchNode> splitItem(int leaderIndex, boolean isChosen) {
    List<SearchNode> children = List.of(new SearchNode(this), new SearchNode(this));
    children.getFirst().fixedValues[leaderIndex] = 1;
    children.getLast().fixedValues[leaderIndex] = 0;
    proofLog.logItemSplit(this, leaderIndex, children.getFirst(), children.getLast());
    return isChosen ? children : Lists.reverse(children);
  }

  /**
   * Returns the child with at most {@code maxCount} items of {@code group}, then the child with
   * more.
   */
  List<SearchNode> splitCount(BitSet group, int maxCount) {
    SearchNode lowerChild = withRow(LpRow.ofGroupCount(group, 1, -maxCount, fixedValues.length));
    SearchNode upperChild =
        withRow(LpRow.ofGroupCount(group, -1, maxCount + 1, fixedValues.length));
    proofLog.logCountSplit(this, group, maxCount, lowerChild, upperChild);
    return List.of(lowerChild, upperChild);
  }

  /** Returns the child that also satisfies {@code countRow}. */
  SearchNode withRow(LpRow countRow) {
    SearchNode child = new SearchNode(this);
    child.branchingRows =
        ImmutableList.<LpRow>builder().addAll(branchingRows).add(countRow).build();
    return child;
  }

  int[] getFreeItems() {
    return getItemsWithValue(FREE);
  }

  int[] getChosenItems() {
    return getItemsWithValue((byte) 1);
  }

  private int[] getItemsWithValue(byte value) {
    int[] items = new int[fixedValues.length + 1];
    int count = 0;
    for (int leaderIndex = 0; leaderIndex < fixedValues.length; leaderIndex++) {
      items[count] = leaderIndex;
      count += fixedValues[leaderIndex] == value ? 1 : 0;
    }
    return Arrays.copyOf(items, count);
  }
}
