package org.rbsp.solver.knapsack;

import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.math.piecewise.EnvelopeBuilder;
import org.rbsp.math.piecewise.EnvelopeType;
import org.rbsp.math.piecewise.LinearPiece;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.math.piecewise.Point;
import org.rbsp.math.piecewise.UnitIntervalEnvelope;
import org.rbsp.model.Answer;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;

/**
 * Computes the optimal capacity as the maximum of the lower envelope over all scenarios. This is
 * Algorithm 8 with {@link IncrementalDpTables}, using one line per pair (e*, δ*) and unit of
 * capacity instead of the paper's pieces.
 */
public final class KnapsackLeader {
  private final CriticalItemPairs pairs;
  private final Deadline deadline;

  /** The bounds of the capacity range, in size units. */
  private final Rational minCapacity;

  private final Rational maxCapacity;

  /** The bounds of the capacity range, rounded outwards to integers. */
  private final int minCapacityFloor;

  private final int maxCapacityCeiling;

  private KnapsackLeader(CriticalItemPairs pairs, Deadline deadline) {
    this(
        pairs,
        pairs.knapsack.minCapacity().dividedBy(pairs.sizeUnit),
        pairs.knapsack.maxCapacity().dividedBy(pairs.sizeUnit),
        deadline);
  }

  private KnapsackLeader(
      CriticalItemPairs pairs, Rational minCapacity, Rational maxCapacity, Deadline deadline) {
    this.pairs = pairs;
    this.deadline = deadline;
    this.minCapacity = minCapacity;
    this.maxCapacity = maxCapacity;
    minCapacityFloor = minCapacity.floor().intValueExact();
    maxCapacityCeiling = maxCapacity.ceiling().intValueExact();
    DpTableSizeLimit.checkMemory(pairs, minCapacityFloor, maxCapacityCeiling);
  }

  /**
   * An algorithm that finds the optimal capacity in a range, in size units, and its scaled value.
   */
  public interface CapacityOptimizer {
    Point findBestCapacity(
        CriticalItemPairs pairs, Rational minCapacity, Rational maxCapacity, Deadline deadline);
  }

  public static Answer solveBySegments(Knapsack knapsack, Limits limits) {
    return solve(
        knapsack,
        limits,
        (pairs, minCapacity, maxCapacity, deadline) -> {
          KnapsackLeader leader = new KnapsackLeader(pairs, minCapacity, maxCapacity, deadline);
          PiecewiseLinear envelope =
              pairs.values.getWidth() == 1
                  ? leader.computeSegmentEnvelope()
                  : leader.narrowCapacityRange().computePieceEnvelope();
          return envelope.findMaximum().orElseThrow();
        });
  }

  /**
   * Returns the breakpoints of the worst-case value as a function of the capacity, in input units.
   */
  public static List<Point> computeObjective(Knapsack knapsack) {
    KnapsackLeader leader =
        new KnapsackLeader(new CriticalItemPairs(knapsack, Deadline.never()), Deadline.never());
    return (leader.pairs.values.getWidth() == 1
            ? leader.computeSegmentEnvelope()
            : leader.computePieceEnvelope())
        .getBreakpoints().stream().map(leader::toInputUnits).toList();
  }

  public static Answer solve(Knapsack knapsack, Limits limits, CapacityOptimizer algorithm) {
    Deadline deadline = limits.start();
    Rational capacity = knapsack.minCapacity();
    try {
      CriticalItemPairs pairs = new CriticalItemPairs(knapsack, deadline);
      KnapsackLeader leader = new KnapsackLeader(pairs, deadline);
      Optional<Point> optimum =
          capacity.equals(knapsack.maxCapacity())
              ? Optional.empty()
              : Optional.of(
                  leader.toInputUnits(
                      algorithm.findBestCapacity(
                          pairs, leader.minCapacity, leader.maxCapacity, deadline)));
      capacity = optimum.map(Point::x).orElse(capacity);
      List<Rational> scenario =
          KnapsackAdversary.findWorstScenario(pairs, capacity.dividedBy(pairs.sizeUnit), deadline);
      Answer answer = KnapsackAdversary.createAnswerBuilder(pairs, capacity, scenario).build();
      // If values were rounded down, the exact optimum may be higher by up to the tolerance.
      Rational bound = optimum.map(Point::y).orElse(answer.value()).plus(answer.tolerance());
      return answer.toBuilder()
          .status(answer.tolerance().signum() == 0 ? Status.OPTIMAL : Status.FEASIBLE)
          .bound(bound)
          .build();
    } catch (Deadline.Reached _) {
      return GreedyKnapsackPacking.createUnprovenAnswer(knapsack, capacity).build();
    }
  }

  private Point toInputUnits(Point point) {
    return new Point(
        point.x().times(pairs.sizeUnit), point.y().times(pairs.scaledValues.getUnit()));
  }

  /**
   * Restricts the capacity range to a subrange that contains the maximum, using only the most
   * significant limb of each value. The truncation error is less than 1 per item.
   */
  private KnapsackLeader narrowCapacityRange() {
    PiecewiseLinear roundedEnvelope =
        new KnapsackLeader(
                new CriticalItemPairs(
                    pairs.knapsack, pairs.scaledValues.truncateToHighLimbs(), deadline),
                deadline)
            .computeSegmentEnvelope();
    Rational valueThreshold =
        roundedEnvelope.findMaximum().orElseThrow().y().minus(Rational.of(pairs.sizes.length));
    List<Point> points = roundedEnvelope.getBreakpoints();
    IntSummaryStatistics candidateIndices =
        IntStream.range(0, points.size())
            .filter(i -> points.get(i).y().compareTo(valueThreshold) >= 0)
            .summaryStatistics();
    return new KnapsackLeader(
        pairs,
        points.get(Math.max(0, candidateIndices.getMin() - 1)).x(),
        points.get(Math.min(points.size() - 1, candidateIndices.getMax() + 1)).x(),
        deadline);
  }

  /** Restricts {@code envelope} to the capacity range and adds the value of the items of size 0. */
  private PiecewiseLinear restrictToRange(PiecewiseLinear envelope) {
    BitSet zeroSizeItems = new BitSet();
    IntStream.range(0, pairs.sizes.length)
        .filter(e -> pairs.sizes[e] == 0)
        .forEach(zeroSizeItems::set);
    return envelope
        .restrictDomain(minCapacity, maxCapacity)
        .translate(Rational.ZERO, pairs.values.sum(zeroSizeItems).toRational());
  }

  private PiecewiseLinear computePieceEnvelope() {
    EnvelopeBuilder lowerEnvelope = new EnvelopeBuilder(EnvelopeType.LOWER, deadline);
    IncrementalDpTables.forEachPair(
        pairs,
        minCapacityFloor,
        maxCapacityCeiling,
        deadline,
        (table, pair) -> lowerEnvelope.add(computePairEnvelope(pair, table)));
    return restrictToRange(lowerEnvelope.build());
  }

  private PiecewiseLinear computePairEnvelope(int pair, KnapsackDpTable table) {
    int size = pairs.sizes[pairs.itemOfPair[pair]];
    Rational slope = pairs.getSlope(pair);
    int forcedSize = pairs.forcedSize[pair];
    EnvelopeBuilder pieces = new EnvelopeBuilder(EnvelopeType.LOWER, deadline);
    for (int optionalSize = Math.max(0, minCapacityFloor - size - forcedSize);
        optionalSize <= table.getMaxSize();
        optionalSize++) {
      if (table.isReachable(optionalSize)) {
        long packedSize = (long) forcedSize + optionalSize;
        Rational value =
            pairs.forcedValue.get(pair).add(table.getMinValues(), optionalSize).toRational();
        pieces.add(
            PiecewiseLinear.of(
                LinearPiece.fromPointAndSlope(
                    Rational.of(packedSize), value, slope, Rational.of(packedSize + size))));
      }
    }
    return pieces.build();
  }

  /** Computes the envelope per unit segment. Requires single-limb values. */
  private PiecewiseLinear computeSegmentEnvelope() {
    List<UnitIntervalEnvelope<UnitCapacitySegment>> segments =
        Stream.generate(() -> new UnitIntervalEnvelope<UnitCapacitySegment>(EnvelopeType.LOWER))
            .limit(maxCapacityCeiling - minCapacityFloor)
            .toList();
    int[] window = new int[maxCapacityCeiling + 1];
    IncrementalDpTables.forEachPair(
        pairs,
        minCapacityFloor,
        maxCapacityCeiling,
        deadline,
        (table, pair) -> addLines(pair, table, segments, window));
    PiecewiseLinear.Builder envelope = new PiecewiseLinear.Builder();
    for (int i = 0; i < segments.size(); i++) {
      deadline.spend(8);
      segments
          .get(i)
          .computeEnvelope((long) minCapacityFloor + i, deadline)
          .getPieces()
          .forEach(envelope::add);
    }
    return restrictToRange(envelope.build());
  }

  /**
   * Adds the minimal line of {@code pair} to each segment. The pieces of one pair are parallel, so
   * a sliding-window minimum finds that line.
   */
  private void addLines(
      int pair,
      KnapsackDpTable table,
      List<UnitIntervalEnvelope<UnitCapacitySegment>> segments,
      int[] window) {
    int size = pairs.sizes[pairs.itemOfPair[pair]];
    long value = pairs.values.getHighLimb(pairs.itemOfPair[pair]);
    int forcedSize = pairs.forcedSize[pair];
    int head = 0;
    int tail = 0;
    for (int offset = Math.max(0, minCapacityFloor - size - forcedSize);
        offset < Math.min(table.getMaxSize() + size, maxCapacityCeiling - forcedSize);
        offset++) {
      deadline.spend(1);
      if (offset <= table.getMaxSize() && table.isReachable(offset)) {
        while (head < tail && !table.isLineBelow(window[tail - 1], offset, value, size)) {
          tail--;
        }
        window[tail++] = offset;
      }
      if (head < tail && window[head] + size <= offset) {
        head++;
      }
      if (head < tail && forcedSize + offset >= minCapacityFloor) {
        long startValue =
            pairs.forcedValue.getHighLimb(pair) + table.getMinValues().getHighLimb(window[head]);
        segments
            .get(forcedSize + offset - minCapacityFloor)
            .add(UnitCapacitySegment.of(startValue, offset - window[head], value, size));
      }
    }
  }
}
