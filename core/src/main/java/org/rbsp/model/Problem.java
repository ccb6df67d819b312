package org.rbsp.model;

import java.util.List;
import org.rbsp.number.Rational;

/** The input of an algorithm: a selection {@link Instance} or a {@link Knapsack}. */
public sealed interface Problem permits Instance, Knapsack {
  /** Returns the item ids in file order. */
  List<String> ids();

  /** Returns the number of items, n. */
  default int size() {
    return ids().size();
  }

  /** Returns the leader cost c of each item; under {@link Sense#MAX}, its value to the leader. */
  List<Rational> costs();

  /** Returns the set of follower cost vectors from which the adversary selects. */
  Uncertainty uncertainty();

  TieBreak tieBreak();

  Sense sense();

  /** Returns a short description of the problem type, for messages. */
  String describe();
}
