package org.rbsp.family.builtin;

import java.util.ArrayList;
import java.util.List;
import org.rbsp.family.SeededRandom;

/**
 * Follower items in blocks of three, which the follower selects block by block. Block j is Example
 * 26 with the leader costs −a, a and 0, for a distinct a from 1 to the number of blocks.
 *
 * <p>Only the third item's position is uncertain. If it is last, the prefixes of length 1 and 2
 * cost −a and 0; if first, 0 and −a; if in the middle, −a and −a. A full block costs 0. So the
 * worst-case cost is 0 at every integer capacity, and −a/2 at the midpoint of each block.
 */
final class Example26Blocks {
  static final int BLOCK_SIZE = 3;

  /** An item with two possible ranks in the follower's order. The lower rank is selected first. */
  record Item(String id, long cost, long minRank, long maxRank) {}

  private Example26Blocks() {}

  static List<Item> createItems(int blockCount, long seed) {
    int[] amplitudes = SeededRandom.stream(seed, 0).permutation(blockCount);
    List<Item> items = new ArrayList<>();
    for (int block = 0; block < blockCount; block++) {
      long a = amplitudes[block] + 1L;
      long startRank = 4L * block;
      int itemOffset = BLOCK_SIZE * block;
      items.add(new Item("e" + (itemOffset + 1), -a, startRank + 1, startRank + 1));
      items.add(new Item("e" + (itemOffset + 2), a, startRank + 2, startRank + 2));
      items.add(new Item("e" + (itemOffset + 3), 0, startRank, startRank + 3));
    }
    return items;
  }

  /** Returns a rank greater than that of every item. */
  static long getRankAfterLast(int blockCount) {
    return 4L * blockCount;
  }
}
