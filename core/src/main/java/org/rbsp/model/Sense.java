package org.rbsp.model;

import org.rbsp.number.Rational;

/** The optimisation direction of both players. The adversary optimises against the leader. */
public enum Sense {
  MIN,
  MAX;

  /**
   * Returns a negative number if {@code first} is better for the leader than {@code second}, and a
   * positive number if it is worse.
   */
  public int compare(Rational first, Rational second) {
    return this == MIN ? first.compareTo(second) : second.compareTo(first);
  }
}
