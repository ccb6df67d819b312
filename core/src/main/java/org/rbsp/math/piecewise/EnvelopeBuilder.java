package org.rbsp.math.piecewise;

import java.util.ArrayDeque;
import java.util.Deque;
import org.rbsp.algorithm.Deadline;

/**
 * Computes the envelope of many functions incrementally, merging as in a merge sort, so that only a
 * logarithmic number of them is stored.
 *
 * <p>The envelope of j functions with integer breakpoints has at most j pieces in each unit
 * interval, and that of j parallel pieces at most 2j. All inputs in this project are of these
 * kinds, so m pieces take O(m log m). Arbitrary pieces could add a factor α(m), the inverse
 * Ackermann function.
 */
public final class EnvelopeBuilder {
  private final EnvelopeType type;
  private final Deadline deadline;
  private final Deque<PiecewiseLinear> mergeStack = new ArrayDeque<>();
  private long functionCount;

  public EnvelopeBuilder(EnvelopeType type, Deadline deadline) {
    this.type = type;
    this.deadline = deadline;
  }

  public void add(PiecewiseLinear function) {
    // The stack is a binary counter: it holds envelopes of 1, 2, 4, ... functions.
    for (int carryCount = Long.numberOfTrailingZeros(++functionCount);
        carryCount > 0;
        carryCount--) {
      function = merge(mergeStack.pop(), function);
    }
    mergeStack.push(function);
  }

  public PiecewiseLinear build() {
    return mergeStack.stream()
        .reduce(this::merge)
        .orElseGet(() -> new PiecewiseLinear.Builder().build());
  }

  private PiecewiseLinear merge(PiecewiseLinear first, PiecewiseLinear second) {
    deadline.spend(1 + first.getPieces().size() + second.getPieces().size());
    return first.computeEnvelope(second, type);
  }
}
