package org.rbsp.solver.knapsack;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import org.rbsp.model.InputException;
import org.rbsp.number.Rational;

/** Rejects a knapsack whose DP tables would exceed the heap, before any table is allocated. */
final class DpTableSizeLimit {
  private static final long BYTES_PER_SEGMENT = 400;

  private DpTableSizeLimit() {}

  /**
   * Checks the memory estimate: one table per recursion level, one bit per item and size unit for
   * the witness, and the lines of each unit segment in the capacity range.
   */
  static void checkMemory(CriticalItemPairs pairs, int minCapacity, int maxCapacity) {
    long tableCount = IntMath.log2(pairs.getPairCount() + 1, RoundingMode.CEILING) + 3L;
    long requiredBytes =
        (maxCapacity + 1L)
                * (tableCount * pairs.values.getWidth() * Long.BYTES
                    + pairs.sizes.length / Byte.SIZE
                    + 1)
            + (maxCapacity - (long) minCapacity) * BYTES_PER_SEGMENT;
    long maxHeapBytes = Runtime.getRuntime().maxMemory();
    if (requiredBytes > maxHeapBytes * 0.8) {
      throw createTooLargeException(
          Rational.of(maxCapacity),
          Rational.of(requiredBytes),
          "the maximum heap size is " + (maxHeapBytes >> 20) + " MB (set by JAVA_OPTS=-Xmx...)");
    }
  }

  static InputException createTooLargeException(
      Rational unitCount, Rational requiredBytes, String limitDescription) {
    return new InputException(
        ("the knapsack table is too large: at least %s units (of the sizes' greatest common"
                + " divisor) require %s MB, but %s; round the sizes to fewer digits")
            .formatted(
                unitCount.ceiling(),
                requiredBytes.dividedBy(Rational.of(1 << 20)).ceiling(),
                limitDescription));
  }
}
