package org.rbsp.model;

/** The optimality status of the leader's decision in an answer. */
public enum Status {
  /** The decision is proven optimal. */
  OPTIMAL,
  /** The decision is feasible; the answer's bound, if any, is the only guarantee. */
  FEASIBLE,
  /** The decision is the best one found before the time limit or an interrupt. */
  TIME_LIMIT
}
