package org.rbsp.solver.paper.notation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rbsp.math.sort.BitSets;
import org.rbsp.number.Rational;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;

/**
 * An immutable set of items, such as E⁻ or Y. The item indices are defined by the {@link
 * FollowerCosts} or {@link KnapsackItems} that created the set. {@code FollowerCosts} indexes by
 * descending leader cost, so the most expensive items are the lowest set bits.
 */
public final class ItemSet {
  private final MultiLimbArray costs;
  private final int[] instanceIndices;

  /** The membership bits, one per item. */
  private final long[] words;

  private final int size;
  private @Nullable Rational cost;

  private ItemSet(MultiLimbArray costs, int[] instanceIndices, long[] words) {
    this.costs = costs;
    this.instanceIndices = instanceIndices;
    this.words = words;
    int count = 0;
    for (long word : words) {
      count += Long.bitCount(word);
    }
    size = count;
  }

  /** Creates the set of all items, with one item per entry of {@code costs}. */
  static ItemSet createFullSet(MultiLimbArray costs, int[] instanceIndices) {
    long[] words = new long[costs.size() / Long.SIZE + 1];
    Arrays.fill(words, -1L);
    words[words.length - 1] = (1L << costs.size()) - 1;
    return new ItemSet(costs, instanceIndices, words);
  }

  private ItemSet withWords(long[] memberWords) {
    return new ItemSet(costs, instanceIndices, memberWords);
  }

  public int size() {
    return size;
  }

  boolean contains(int e) {
    return (words[e >> 6] >>> e & 1) != 0;
  }

  /** Returns {e ∈ this | condition}, in O(n). */
  public ItemSet filter(IntPredicate condition) {
    long[] resultWords = new long[words.length];
    for (int index = 0; index < resultWords.length; index++) {
      int firstItem = index * Long.SIZE;
      long word = 0;
      for (int e = Math.min(instanceIndices.length, firstItem + Long.SIZE) - 1;
          e >= firstItem;
          e--) {
        word = word << 1 | (condition.test(e) ? 1 : 0);
      }
      resultWords[index] = word & words[index];
    }
    return withWords(resultWords);
  }

  /** Returns the intersection with the first {@code count} items of {@code order}, in O(n). */
  ItemSet intersectPrefix(int[] order, int count) {
    long[] resultWords = new long[words.length];
    for (int i = 0; i < count; i++) {
      resultWords[order[i] >> 6] |= 1L << order[i];
    }
    for (int index = 0; index < resultWords.length; index++) {
      resultWords[index] &= words[index];
    }
    return withWords(resultWords);
  }

  public ItemSet minus(ItemSet other) {
    long[] resultWords = words.clone();
    for (int index = 0; index < resultWords.length; index++) {
      resultWords[index] &= ~other.words[index];
    }
    return withWords(resultWords);
  }

  public ItemSet union(ItemSet other) {
    long[] resultWords = words.clone();
    for (int index = 0; index < resultWords.length; index++) {
      resultWords[index] |= other.words[index];
    }
    return withWords(resultWords);
  }

  public ItemSet without(int e) {
    long[] resultWords = words.clone();
    resultWords[e >> 6] &= ~(1L << e);
    return withWords(resultWords);
  }

  /** Returns SP(this, count, −c): the {@code count} items with the highest leader cost. */
  public ItemSet selectMostExpensive(int count) {
    long[] resultWords = new long[words.length];
    for (int index = 0; count > 0; index++) {
      resultWords[index] = words[index];
      for (count -= Long.bitCount(resultWords[index]); count < 0; count++) {
        resultWords[index] ^= Long.highestOneBit(resultWords[index]);
      }
    }
    return withWords(resultWords);
  }

  /** Returns CSP(this, amount, −c). {@code amount} must not be an integer. */
  public ContinuousSelection selectMostExpensive(Rational amount) {
    ItemSet integralItems = selectMostExpensive(amount.floor().intValueExact());
    int index = Arrays.mismatch(words, integralItems.words);
    int nextItem =
        index * Long.SIZE + Long.numberOfTrailingZeros(words[index] ^ integralItems.words[index]);
    return new ContinuousSelection(integralItems, nextItem, amount.minus(amount.floor()));
  }

  /** Returns the leader cost c(this). */
  public Rational getCost() {
    if (cost == null) {
      cost = computeSum().toRational();
    }
    return cost;
  }

  MultiLimbSum computeSum() {
    return costs.sum(words);
  }

  /** Returns c(e); {@code e} need not be a member. */
  public Rational getItemCost(int e) {
    return costs.getRational(e);
  }

  /**
   * Returns the function k ↦ c(SP(this, k, −c)). Evaluating all k in ascending or descending order
   * takes O(n) in total.
   */
  public IntFunction<Rational> createTopKCostFunction() {
    return new IntFunction<>() {
      private final MultiLimbSum sum = costs.createZero();
      private int summedCount;
      private int nextItem;

      @Override
      public Rational apply(int count) {
        for (; summedCount < count; nextItem++) {
          if (contains(nextItem)) {
            sum.add(costs, nextItem);
            summedCount++;
          }
        }
        while (summedCount > count) {
          if (contains(--nextItem)) {
            sum.subtract(costs, nextItem);
            summedCount--;
          }
        }
        return sum.toRational();
      }
    };
  }

  int[] toArray() {
    return BitSets.toArray(BitSet.valueOf(words));
  }

  /** Returns the instance indices of the members. */
  public BitSet toInstanceIndices() {
    BitSet items = new BitSet();
    for (int e : toArray()) {
      items.set(toInstanceIndex(e));
    }
    return items;
  }

  /** Returns the instance index of {@code e}, which need not be a member. */
  public int toInstanceIndex(int e) {
    return instanceIndices[e];
  }
}
