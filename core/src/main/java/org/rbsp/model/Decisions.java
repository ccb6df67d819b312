package org.rbsp.model;

/**
 * The decision type, which specifies the players that may select fractions of items (Henke, Section
 * 6).
 */
public enum Decisions {
  BINARY,
  CONTINUOUS,
  /** Continuous leader and binary follower; a positive leader share blocks an item (Example 25). */
  CONTINUOUS_LEADER,
  /** Binary leader and continuous follower, which is equivalent to {@link #BINARY}. */
  CONTINUOUS_FOLLOWER;

  public boolean leaderMaySplit() {
    return this == CONTINUOUS || this == CONTINUOUS_LEADER;
  }

  public boolean followerMaySplit() {
    return this == CONTINUOUS || this == CONTINUOUS_FOLLOWER;
  }
}
