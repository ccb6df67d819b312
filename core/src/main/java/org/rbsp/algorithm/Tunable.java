package org.rbsp.algorithm;

import java.util.Map;

/** A solver with parameters, which users set with the syntax {@code name[steps=10,rule=best]}. */
public interface Tunable extends Solver {
  /** Returns the current value of each parameter, by parameter name. */
  Map<String, String> defaults();

  /**
   * Returns a solver with the given parameter values.
   *
   * @param values the unparsed value of every parameter, by parameter name
   * @throws IllegalArgumentException if a value is invalid
   */
  Solver with(Map<String, String> values);
}
