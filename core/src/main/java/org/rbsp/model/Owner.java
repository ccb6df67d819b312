package org.rbsp.model;

/** The players that may select an item. */
public enum Owner {
  LEADER,
  FOLLOWER,
  BOTH;

  /** Returns true if the item is in the leader's set E_l. */
  public boolean includesLeader() {
    return this != FOLLOWER;
  }

  /** Returns true if the item is in the follower's set E_f. */
  public boolean includesFollower() {
    return this != LEADER;
  }
}
