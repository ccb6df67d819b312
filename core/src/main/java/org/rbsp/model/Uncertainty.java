package org.rbsp.model;

/** The set U of the follower's cost vectors. */
public sealed interface Uncertainty permits Scenarios, ProductSet, Budgeted {
  /** The uncertainty type. The paper covers all types except {@link #BUDGETED}. */
  enum Kind {
    DISCRETE,
    INTERVAL,
    UNCORRELATED,
    BUDGETED
  }

  Kind kind();

  /** Returns true if the set contains exactly one cost vector. */
  boolean isCertain();
}
