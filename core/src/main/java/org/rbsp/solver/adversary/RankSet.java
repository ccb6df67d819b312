package org.rbsp.solver.adversary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A set of bounded non-negative integers with predecessor and successor queries in O(log n), stored
 * as a 64-ary bit tree.
 */
final class RankSet {
  /**
   * Level 0 has one bit per rank; each higher level has one bit per non-zero word of the previous
   * level.
   */
  private final long[][] levels;

  RankSet(int bound) {
    List<long[]> levelList = new ArrayList<>();
    int wordCount = bound;
    do {
      wordCount = wordCount / Long.SIZE + 1;
      levelList.add(new long[wordCount]);
    } while (wordCount > 1);
    levels = levelList.toArray(long[][]::new);
  }

  RankSet(RankSet other) {
    levels = Arrays.stream(other.levels).map(long[]::clone).toArray(long[][]::new);
  }

  void add(int rank) {
    for (long[] level : levels) {
      long previousWord = level[rank >> 6];
      level[rank >> 6] = previousWord | 1L << rank;
      if (previousWord != 0) {
        return;
      }
      rank >>= 6;
    }
  }

  void remove(int rank) {
    for (long[] level : levels) {
      level[rank >> 6] &= ~(1L << rank);
      if (level[rank >> 6] != 0) {
        return;
      }
      rank >>= 6;
    }
  }

  /** Returns the smallest member that is at least {@code rank}. Such a member must exist. */
  int findCeiling(int rank) {
    int level = 0;
    while (levels[level][rank >> 6] >>> rank == 0) {
      rank = (rank >> 6) + 1;
      level++;
    }
    rank += Long.numberOfTrailingZeros(levels[level][rank >> 6] >>> rank);
    while (level-- > 0) {
      rank = (rank << 6) + Long.numberOfTrailingZeros(levels[level][rank]);
    }
    return rank;
  }

  /** Returns the largest member that is at most {@code rank}. Such a member must exist. */
  int findFloor(int rank) {
    int level = 0;
    while (levels[level][rank >> 6] << ~rank == 0) {
      rank = (rank >> 6) - 1;
      level++;
    }
    rank -= Long.numberOfLeadingZeros(levels[level][rank >> 6] << ~rank);
    while (level-- > 0) {
      rank = (rank << 6) + 63 - Long.numberOfLeadingZeros(levels[level][rank]);
    }
    return rank;
  }
}
