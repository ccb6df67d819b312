package org.rbsp.solver.binary.search;

import static java.util.stream.Collectors.joining;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rbsp.algorithm.Deadline;
import org.rbsp.number.Rational;
import org.rbsp.solver.adversary.FollowerOrders;

/**
 * Writes the search's deductions as the steps of docs/reference/certificate-format.md, for one
 * thread.
 *
 * <p>The verifier replays each step exactly, with the final value instead of the incumbent's. So it
 * deduces at least as much as the search did. It also closes each node that the search pruned by
 * bound, at the step that gave that bound.
 */
final class ProofWriter implements ProofLog {
  /** These precisions keep typical proofs within a {@code long}, the verifier's fast path. */
  private static final int MAX_SLOPE_BITS = 10;

  private static final int MIN_WEIGHT_BITS = 22;

  private final Writer writer;
  private final ActiveOrderPool orders;
  private final RescaledCosts rescaledCosts;
  private final int slopeBits;
  private final int weightBits;

  /** The certificate id of each order written so far, keyed by label. */
  private final Int2IntOpenHashMap orderIds = new Int2IntOpenHashMap();

  private final StringBuilder line = new StringBuilder();
  private int nodeCount = 1;
  private int currentNodeId = 1;

  ProofWriter(Writer writer, ActiveOrderPool orders, RescaledCosts rescaledCosts) {
    this.writer = writer;
    this.orders = orders;
    this.rescaledCosts = rescaledCosts;
    int costBits = Math.getExponent(orders.getCostUnit());
    slopeBits = Math.max(0, MAX_SLOPE_BITS - costBits);
    weightBits = Math.max(MIN_WEIGHT_BITS, costBits + 12);
  }

  @Override
  public double roundSlope(double slope) {
    return Math.scalb(Math.rint(Math.scalb(slope, slopeBits)), -slopeBits);
  }

  @Override
  public double roundWeight(double weight) {
    return Math.scalb(Math.rint(Math.scalb(weight, weightBits)), -weightBits);
  }

  private static Rational scaleToInteger(double rounded, int bits) {
    double scaled = Math.scalb(rounded, bits);
    return Math.abs(scaled) < 0x1p62
        ? Rational.of((long) scaled)
        : Rational.of(new BigDecimal(scaled));
  }

  @Override
  public void logSingleOrder(SearchNode node, int orderIndex) {
    writeSingleOrder(node, orders.get(orderIndex).label);
  }

  private void writeSingleOrder(SearchNode node, int label) {
    int orderId = getOrWriteOrderId(label);
    switchToNode(node);
    writeLine(line.append("alone ").append(orderId));
  }

  @Override
  public void logRowSum(SearchNode node, List<LpRow> rows, double[] weights) {
    switchToNode(node);
    writeLine(line.append("sum"));
    for (int i = 0; i < rows.size(); i++) {
      LpRow row = rows.get(i);
      Rational weight = scaleToInteger(weights[i], weightBits);
      if (row.orderIndex() == LpRow.NO_ORDER) {
        Rational y =
            weight.times(rescaledCosts.certificateScale).times(scaleToInteger(1, slopeBits));
        writeLine(
            line.append("count ")
                .append(node.branchingRows.indexOf(row) + 1)
                .append(' ')
                .append(y));
      } else {
        writeRow(node, row, weight);
      }
    }
    writeLine(line.append("fix"));
  }

  /**
   * Writes {@code row}, listing only the free items whose coefficients differ from the verifier's
   * defaults.
   */
  private void writeRow(SearchNode node, LpRow row, Rational weight) {
    FollowerOrder order = orders.get(row.orderIndex());
    int orderId = getOrWriteOrderId(order.label);
    Rational factor = weight.times(rescaledCosts.certificateScale);
    line.append("row ").append(orderId);
    line.append(' ')
        .append(row.isCost() ? weight.times(scaleToInteger(1, slopeBits)) : Rational.ZERO);
    line.append(' ').append(factor.times(scaleToInteger(row.slope(), slopeBits)));
    line.append(' ').append(row.fromPosition());
    for (int leaderIndex = 0; leaderIndex < orders.getLeaderItemCount(); leaderIndex++) {
      boolean isOutside = order.positions[leaderIndex] >= row.fromPosition();
      double defaultCoefficient =
          isOutside
              ? (row.isCost() ? (double) orders.leaderCosts[leaderIndex] : 0) - row.slope()
              : 0;
      // With rounded costs, the verifier would derive a different coefficient.
      boolean differs =
          row.coefficients()[leaderIndex] != defaultCoefficient
              || (isOutside && row.isCost() && !rescaledCosts.isExact);
      if (differs && node.isFree(leaderIndex)) {
        line.append(' ').append(orders.getItem(leaderIndex) + 1);
        line.append(' ')
            .append(factor.times(scaleToInteger(row.coefficients()[leaderIndex], slopeBits)));
      }
    }
    writeLine(line);
  }

  @Override
  public void logLengthFilter(int orderIndex) {
    int orderId = getOrWriteOrderId(orders.get(orderIndex).label);
    writeLine(line.append("filter ").append(orderId));
  }

  @Override
  public void logLeaf(SearchNode node, BitSet choice) {
    writeSingleOrder(
        node, orders.isFeasible(choice) ? orders.findWorstLabel(choice) : orders.get(0).label);
  }

  @Override
  public void logLengthSplit(
      SearchNode node, int orderIndex, int length, SearchNode upperChild, SearchNode lowerChild) {
    writeSplit(
        node,
        "length " + getOrWriteOrderId(orders.get(orderIndex).label) + " " + length,
        upperChild,
        lowerChild);
  }

  @Override
  public void logItemSplit(
      SearchNode node, int leaderIndex, SearchNode chosenChild, SearchNode excludedChild) {
    writeSplit(node, "item " + (orders.getItem(leaderIndex) + 1), chosenChild, excludedChild);
  }

  @Override
  public void logCountSplit(
      SearchNode node, BitSet group, int maxCount, SearchNode lowerChild, SearchNode upperChild) {
    String items =
        group.stream()
            .mapToObj(leaderIndex -> " " + (orders.getItem(leaderIndex) + 1))
            .collect(joining());
    writeSplit(node, "count " + maxCount + items, lowerChild, upperChild);
  }

  private void writeSplit(
      SearchNode node, String arguments, SearchNode firstChild, SearchNode secondChild) {
    switchToNode(node);
    writeLine(line.append("split ").append(arguments));
    firstChild.certificateId = ++nodeCount;
    secondChild.certificateId = ++nodeCount;
  }

  private void switchToNode(SearchNode node) {
    if (node.certificateId != currentNodeId) {
      currentNodeId = node.certificateId;
      writeLine(line.append("node ").append(currentNodeId));
    }
  }

  /** Returns the id of the order with {@code label}, and writes the order on first use. */
  private int getOrWriteOrderId(int label) {
    if (!orderIds.containsKey(label)) {
      FollowerOrders allOrders = orders.allOrders;
      int[] items = allOrders.getOrder(label, Deadline.never());
      int length = Math.min(items.length, orders.getCapacity());
      line.append("order ")
          .append(allOrders.getScenarioIndex(label) + 1)
          .append(' ')
          .append(length);
      Arrays.stream(items, 0, length).forEach(item -> line.append(' ').append(item + 1));
      allOrders.getLowCostItems(label).stream()
          .forEach(item -> line.append(' ').append(item + 1).append(" 0"));
      allOrders.getHighCostItems(label).stream()
          .forEach(item -> line.append(' ').append(item + 1).append(" 1"));
      writeLine(line);
      orderIds.put(label, orderIds.size() + 1);
    }
    return orderIds.get(label);
  }

  private void writeLine(StringBuilder completedLine) {
    try {
      writer.append(completedLine.append('\n'));
      completedLine.setLength(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
