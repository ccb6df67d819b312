package org.rbsp.solver.paper.notation;

import java.util.stream.IntStream;
import org.rbsp.number.Rational;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/** A mutable set of items that maintains its size and leader cost incrementally. */
public final class IncrementalItemSet {
  private final MultiLimbArray costs;
  private final boolean[] members;
  private final MultiLimbSum cost;
  private int size;

  /** Creates a set that contains {@code items}. */
  public IncrementalItemSet(StandardForm form, int... items) {
    costs = form.getCosts();
    members = new boolean[form.size()];
    cost = costs.createZero();
    for (int item : items) {
      add(item);
    }
  }

  /** Adds {@code item}, which must not be a member. */
  public void add(int item) {
    members[item] = true;
    size++;
    cost.add(costs, item);
  }

  /** Removes {@code item} if it is a member. */
  public void remove(int item) {
    if (members[item]) {
      members[item] = false;
      size--;
      cost.subtract(costs, item);
    }
  }

  public int size() {
    return size;
  }

  /** Returns the scaled leader cost of the members. */
  public Rational getCost() {
    return cost.toRational();
  }

  IntStream streamItems() {
    return IntStream.range(0, members.length).filter(item -> members[item]);
  }
}
