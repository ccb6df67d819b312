package org.rbsp.math.piecewise;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;

/**
 * The envelope of many lines between two consecutive integers. Most lines are dominated at both
 * endpoints by a line that is extreme at one endpoint, and are discarded without rational
 * arithmetic.
 */
public final class UnitIntervalEnvelope<L extends UnitIntervalEnvelope.Segment<L>> {
  /** A line with a fast comparison at the interval's endpoints. */
  public interface Segment<L> {
    int compareLeft(L other);

    int compareRight(L other);

    /** Returns this line as a piece on [x, x + 1]. */
    LinearPiece toPiece(long x);
  }

  private final EnvelopeType type;
  private final List<L> lines = new ArrayList<>(2);
  private @Nullable L leftExtremum;
  private @Nullable L rightExtremum;
  private int pruningThreshold = 4;

  public UnitIntervalEnvelope(EnvelopeType type) {
    this.type = type;
  }

  public void add(L line) {
    if (isDominated(line)) {
      return;
    }
    if (leftExtremum == null || type.sign * line.compareLeft(leftExtremum) >= 0) {
      leftExtremum = line;
    }
    if (rightExtremum == null || type.sign * line.compareRight(rightExtremum) >= 0) {
      rightExtremum = line;
    }
    lines.add(line);
    if (lines.size() == pruningThreshold) {
      removeDominatedLines();
    }
  }

  private boolean isDominated(L line) {
    return dominates(leftExtremum, line) || dominates(rightExtremum, line);
  }

  private boolean dominates(@Nullable L extremum, L line) {
    return extremum != null
        && type.sign * extremum.compareLeft(line) >= 0
        && type.sign * extremum.compareRight(line) >= 0;
  }

  private void removeDominatedLines() {
    lines.removeIf(
        line -> !line.equals(leftExtremum) && !line.equals(rightExtremum) && isDominated(line));
    pruningThreshold = 2 * lines.size() + 2;
  }

  /** Returns the envelope as a function on [x, x + 1]. */
  public PiecewiseLinear computeEnvelope(long x, Deadline deadline) {
    removeDominatedLines();
    EnvelopeBuilder envelope = new EnvelopeBuilder(type, deadline);
    lines.forEach(line -> envelope.add(PiecewiseLinear.of(line.toPiece(x))));
    return envelope.build();
  }
}
