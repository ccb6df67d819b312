package org.rbsp.model;

/** The follower's tie-breaking rule for items with equal follower cost (Henke, Remark 1). */
public enum TieBreak {
  /** The follower selects the items that are worse for the leader. */
  PESSIMISTIC,
  /** The follower selects the items that are better for the leader. */
  OPTIMISTIC
}
