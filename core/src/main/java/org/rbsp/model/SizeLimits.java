package org.rbsp.model;

import org.rbsp.number.Internal;

/** The maximum problem sizes that rbsp accepts. */
@Internal
public final class SizeLimits {
  public static final int MAX_ITEMS = 20_000_000;

  /** The limit on items × scenarios, or on the number of values in a product set. */
  public static final long MAX_FOLLOWER_COSTS = 250_000_000;

  /**
   * The limit on the common denominator of a knapsack's sizes. Every parsable decimal satisfies it.
   */
  static final int MAX_DENOMINATOR_DIGITS = 2001;

  private SizeLimits() {}

  /**
   * Rejects counts above the limits, so that callers can validate a problem size before allocating
   * it.
   */
  public static void checkSize(long itemCount, long followerCostCount) {
    if (itemCount > MAX_ITEMS) {
      throw new InputException("the number of items exceeds the limit of " + MAX_ITEMS);
    }
    if (followerCostCount > MAX_FOLLOWER_COSTS) {
      throw new InputException(
          "the number of follower's costs (items x scenarios) exceeds the limit of "
              + MAX_FOLLOWER_COSTS);
    }
  }
}
