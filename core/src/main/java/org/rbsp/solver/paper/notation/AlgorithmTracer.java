package org.rbsp.solver.paper.notation;

import com.google.common.collect.Lists;
import com.google.errorprone.annotations.FormatMethod;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Limits;
import org.rbsp.math.piecewise.LinearPiece;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.math.piecewise.Point;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.knapsack.CriticalItemPairs;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Formats the steps of the paper's algorithms for {@code --steps}. The methods that trace a loop
 * iteration return immediately if there is no listener or the iteration limit has been reached.
 */
public final class AlgorithmTracer {
  private static final int MAX_ITERATIONS = 300;
  private static final int MAX_LIST_ENTRIES = 12;

  private final @Nullable Consumer<String> listener;
  private final List<String> ids;
  private final Rational costUnit;
  private final Rational sizeUnit;

  /**
   * The remaining iterations to trace. The truncation note is written when this becomes negative.
   */
  private int remainingIterations;

  private AlgorithmTracer(Limits limits, List<String> ids, Rational costUnit, Rational sizeUnit) {
    listener = limits.getTraceListener().orElse(null);
    remainingIterations = listener == null ? -1 : MAX_ITERATIONS;
    this.ids = ids;
    this.costUnit = costUnit;
    this.sizeUnit = sizeUnit;
  }

  public static AlgorithmTracer of(Limits limits, StandardForm form) {
    AlgorithmTracer tracer =
        new AlgorithmTracer(limits, form.getInstance().ids(), form.getUnit(), Rational.ONE);
    if (form.getOriginal().sense() == Sense.MAX) {
      tracer.writeLine("The paper minimises, so all costs are negated here.");
    }
    if (form.size() > form.getOriginal().size()) {
      tracer.writeLine(
          "The paper selects exactly b items, so the follower has extra ones of cost 0.");
    }
    return tracer;
  }

  public static AlgorithmTracer of(Limits limits, CriticalItemPairs pairs) {
    return new AlgorithmTracer(limits, pairs.getIds(), pairs.getValueUnit(), pairs.getSizeUnit());
  }

  /** Writes the header line, which names the algorithm and its input. */
  public void traceHeader(String algorithm, String symbol, Object value) {
    writeLine("%s, with %s = %s", algorithm, symbol, value);
  }

  /** Traces an order such as p_l or p_f. */
  public void traceOrder(String name, int[] items) {
    if (acquireIteration()) {
      writeLine("  %s = (%s)", name, formatIds(Arrays.stream(items)));
    }
  }

  /** Traces the order p_f of a scenario or head in Corollaries 13 and 14. */
  public void traceOrder(int orderIndex, int[] items) {
    if (remainingIterations >= 0) {
      traceOrder("order " + (orderIndex + 1) + ": p_f", items);
    }
  }

  /** Traces one iteration of Algorithm 1. */
  public void traceCandidate(int bl, IncrementalItemSet x, IncrementalItemSet y, int bf) {
    if (acquireIteration()) {
      writeLine(
          "    b_l = %s: X = {%s}, %s",
          bl,
          formatIds(x.streamItems()),
          y.size() < bf
              ? "skipped, as fewer than b_f = " + bf + " items are left"
              : "Y = {%s}, c(X ∪ Y) = %s"
                  .formatted(
                      formatIds(y.streamItems()), unscaleCost(x.getCost().plus(y.getCost()))));
    }
  }

  /** Traces the worst-case cost and order of {@code bl} in Corollaries 13 and 14. */
  public void traceWorstOrder(int bl, int order, Rational cost) {
    if (acquireIteration()) {
      writeLine("  b_l = %s: the worst is order %s, with %s", bl, order + 1, unscaleCost(cost));
    }
  }

  /** Traces the last line of Algorithm 1. */
  public void traceBestCandidate(int bl, Rational cost) {
    writeLine("  The least cost is %s, at b_l = %s.", unscaleCost(cost), bl);
  }

  /** Traces one scenario of Theorem 6. */
  public void traceScenario(FollowerResponse y) {
    if (remainingIterations >= 0) {
      traceScenario(y.scenario(), Shares.of(y.items()), y.cost().toRational());
    }
  }

  /** Traces one scenario of Theorem 28. */
  public void traceScenario(int scenario, PiecewiseLinear function) {
    if (acquireIteration()) {
      writeLine("  scenario %s: g_f^d %s", scenario + 1, formatVertices(function));
    }
  }

  /** Traces one scenario of Theorem 27. */
  public void traceScenario(int scenario, Shares y, Rational cost) {
    if (acquireIteration()) {
      writeLine(
          "  scenario %s: Y = {%s}, c(Y) = %s", scenario + 1, formatShares(y), unscaleCost(cost));
    }
  }

  public void traceWorstScenario(int scenario, Rational cost) {
    writeLine("  The worst is scenario %s, with %s.", scenario + 1, unscaleCost(cost));
  }

  public void traceHead(int head, ItemSet forcedItems, ItemSet optionalItems) {
    if (acquireIteration()) {
      writeLine(
          "  head %s: E⁻ = %s, E⁰ = %s",
          getItemId(forcedItems, head), formatSet(forcedItems), formatSet(optionalItems));
    }
  }

  public void traceWorstHead(ItemSet items, int head, Rational cost) {
    writeLine("  The worst is head %s, with %s.", getItemId(items, head), unscaleCost(cost));
  }

  public void tracePair(SplitPair pair, ItemSet forcedItems, ItemSet optionalItems) {
    if (acquireIteration()) {
      writeLine(
          "  %s: E⁻ = %s, E⁰ = %s",
          formatPair(forcedItems, pair), formatSet(forcedItems), formatSet(optionalItems));
    }
  }

  public void traceWorstPair(ItemSet items, SplitPair pair, Rational cost) {
    writeLine("  The worst is %s, with %s.", formatPair(items, pair), unscaleCost(cost));
  }

  /** Traces a skipped head of Algorithm 2. */
  public void traceSkipped(ItemSet forcedItems, ItemSet optionalItems, int bf) {
    if (remainingIterations >= 0) {
      traceSkipped(forcedItems, optionalItems, "b_f", Rational.of(bf));
    }
  }

  /** Traces a skipped head or pair of Algorithms 3 and 5. */
  public void traceSkipped(
      ItemSet forcedItems, ItemSet optionalItems, String symbol, Rational amount) {
    if (remainingIterations >= 0) {
      writeLine(
          "    %s, but %s = %s", formatCountRange(forcedItems, optionalItems), symbol, amount);
    }
  }

  /** Traces a skipped head of Algorithm 4. */
  public void traceSkipped(ItemSet forcedItems, ItemSet optionalItems, int bfMin, int bfMax) {
    if (remainingIterations >= 0) {
      writeLine(
          "    %s, but b_f is from %s to %s",
          formatCountRange(forcedItems, optionalItems), bfMin, bfMax);
    }
  }

  /** Traces a skipped pair of Algorithm 6. */
  public void traceSkipped(SplitPair pair, ItemSet forcedItems, ItemSet optionalItems) {
    if (acquireIteration()) {
      writeLine(
          "    %s: %s",
          formatPair(forcedItems, pair), formatCountRange(forcedItems, optionalItems));
    }
  }

  private static String formatCountRange(ItemSet forcedItems, ItemSet optionalItems) {
    return "skipped: E⁻ and E⁰ give %s to %s items"
        .formatted(forcedItems.size(), forcedItems.size() + optionalItems.size());
  }

  public void traceResponse(ItemSet y) {
    if (remainingIterations >= 0) {
      writeLine("    Y = %s, c(Y) = %s", formatSet(y), unscaleCost(y.getCost()));
    }
  }

  public void traceResponse(ContinuousSelection y) {
    if (remainingIterations >= 0) {
      writeLine(
          "    Y = %s and %s of %s, which cost %s",
          formatSet(y.integralItems()),
          y.fraction(),
          getItemId(y.getFractionalInstanceItem()),
          unscaleCost(y.getCost()));
    }
  }

  /** Traces a function of b_l that is computed in a loop iteration. */
  public void traceIterationFunction(String name, PiecewiseLinear function) {
    if (acquireIteration()) {
      writeLine("    %s %s", name, formatVertices(function));
    }
  }

  /** Traces a function of b_l, or of the knapsack capacity, regardless of the iteration limit. */
  public void traceFunction(String name, PiecewiseLinear function) {
    if (listener != null) {
      writeLine("  %s %s", name, formatVertices(function));
    }
  }

  /** Traces one iteration of the outer loop of Algorithm 6. */
  public void traceSegment(int bf) {
    if (acquireIteration()) {
      writeLine("  b_f* = %s", bf);
    }
  }

  /** Traces one iteration of the inner loop of Algorithm 6. */
  public void tracePiece(
      SplitPair pair, ItemSet forcedItems, ItemSet optionalItems, int bf, LinearPiece piece) {
    if (acquireIteration()) {
      ItemSet y = forcedItems.union(optionalItems.selectMostExpensive(bf - forcedItems.size()));
      writeLine(
          "    %s: Y = %s, piece %s", formatPair(y, pair), formatSet(y), formatVertices(piece));
    }
  }

  /** Traces the optimum of a continuous leader algorithm. */
  public void traceOptimum(String symbol, Point point) {
    writeLine(
        "  The optimum is %s, at %s = %s.",
        unscaleCost(point.y()), symbol, point.x().times(sizeUnit));
  }

  /** Converts a knapsack size from size units to input units. */
  public Rational unscaleSize(Rational scaledSize) {
    return scaledSize.times(sizeUnit);
  }

  /** Traces an empty range of b* in Algorithms 7 and 8. */
  public void traceEmptySizeRange() {
    if (remainingIterations >= 0) {
      writeLine("    skipped: no b* lets the follower reach the capacity within e*");
    }
  }

  /** Traces an infeasible KP in Algorithms 7 and 8. */
  public void traceInfeasible(int size) {
    if (acquireIteration()) {
      writeLine("    b* = %s: infeasible", unscaleSize(Rational.of(size)));
    }
  }

  /** Traces the value of Y plus the fraction of e* that fills the capacity, in Algorithm 7. */
  public void tracePacking(
      KnapsackItems items,
      ItemSet forcedItems,
      ItemSet optionalItems,
      int size,
      IntFunction<Rational> value) {
    if (acquireIteration()) {
      writeLine(
          "    %s, worth %s with the part of e*",
          formatPacking(items, forcedItems, optionalItems, size), unscaleCost(value.apply(size)));
    }
  }

  /** Traces a packing and its piece in Algorithm 8. */
  public void tracePacking(
      KnapsackItems items,
      ItemSet forcedItems,
      ItemSet optionalItems,
      int size,
      LinearPiece piece) {
    if (acquireIteration()) {
      writeLine(
          "    %s, piece %s",
          formatPacking(items, forcedItems, optionalItems, size), formatVertices(piece));
    }
  }

  private String formatPacking(
      KnapsackItems items, ItemSet forcedItems, ItemSet optionalItems, int size) {
    ItemSet y =
        forcedItems.union(
            items.findMinValueSubset(optionalItems, size - items.getSize(forcedItems)));
    return "b* = %s: Y = %s".formatted(unscaleSize(Rational.of(size)), formatSet(y));
  }

  private boolean acquireIteration() {
    if (remainingIterations >= 0 && --remainingIterations < 0) {
      writeLine("  Only the first %s turns are shown.", MAX_ITERATIONS);
    }
    return remainingIterations >= 0;
  }

  @FormatMethod
  private void writeLine(String template, Object... values) {
    if (listener != null) {
      listener.accept(template.formatted(values));
    }
  }

  private Rational unscaleCost(Rational scaledCost) {
    return scaledCost.times(costUnit);
  }

  private String getItemId(ItemSet itemSet, int e) {
    return getItemId(itemSet.toInstanceIndex(e));
  }

  private String formatPair(ItemSet itemSet, SplitPair pair) {
    return "(e*, δ*) = (%s, %s)".formatted(getItemId(itemSet, pair.item()), pair.delta());
  }

  private String formatSet(ItemSet items) {
    return "{" + formatIds(items.toInstanceIndices().stream()) + "}";
  }

  private String formatIds(IntStream items) {
    return formatList(items.mapToObj(this::getItemId).toList());
  }

  /**
   * Returns the id of {@code item}, or a generated one for a slack item of an inequality
   * constraint.
   */
  private String getItemId(int item) {
    return ids.get(item).isEmpty() ? "extra" + (item - ids.indexOf("") + 1) : ids.get(item);
  }

  private String formatShares(Shares y) {
    return formatList(
        y.items().stream()
            .mapToObj(e -> (y.share(e).isInteger() ? "" : y.share(e) + " of ") + getItemId(e))
            .toList());
  }

  private String formatVertices(LinearPiece piece) {
    return piece.from().equals(piece.to())
        ? "is the point " + formatPoint(piece.getStartPoint())
        : formatVertices(PiecewiseLinear.of(piece));
  }

  private String formatVertices(PiecewiseLinear function) {
    return function.getPieces().isEmpty()
        ? "is defined at one point only"
        : "through " + formatList(Lists.transform(function.getBreakpoints(), this::formatPoint));
  }

  private String formatPoint(Point point) {
    return "(%s, %s)".formatted(unscaleSize(point.x()), unscaleCost(point.y()));
  }

  private static String formatList(List<String> entries) {
    return entries.size() <= MAX_LIST_ENTRIES
        ? String.join(", ", entries)
        : "%s and %s more"
            .formatted(
                String.join(", ", entries.subList(0, MAX_LIST_ENTRIES)),
                entries.size() - MAX_LIST_ENTRIES);
  }
}
