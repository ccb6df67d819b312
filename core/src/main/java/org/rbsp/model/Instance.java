package org.rbsp.model;

import com.google.common.collect.ImmutableList;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * An instance of the robust bilevel selection problem (Henke, Section 3). The leader selects a
 * subset of E_l, the adversary selects the follower's costs, and the follower completes the
 * selection to the capacity. The leader's objective is the cost of all selected items.
 */
public final class Instance implements Problem {
  private record Items(
      List<String> ids,
      RationalArray costs,
      BitSet leader,
      BitSet follower,
      Uncertainty uncertainty) {}

  private final Items items;
  private final int capacity;
  private final TieBreak tieBreak;
  private final Decisions decisions;
  private final Sense sense;
  private final Constraint constraint;

  private Instance(
      Items items,
      long capacity,
      TieBreak tieBreak,
      Decisions decisions,
      Sense sense,
      Constraint constraint) {
    if (capacity < 0 || capacity > items.ids().size()) {
      throw new InputException(
          "capacity %s is out of range: expected a value from 0 to the number of items, %s"
              .formatted(capacity, items.ids().size()));
    }
    this.items = items;
    this.capacity = (int) capacity;
    this.tieBreak = tieBreak;
    this.decisions = decisions;
    this.sense = sense;
    this.constraint = constraint;
  }

  public static Builder builder() {
    return new Builder();
  }

  @Override
  public List<String> ids() {
    return items.ids();
  }

  @Override
  public List<Rational> costs() {
    return items.costs();
  }

  public Owner owner(int item) {
    Objects.checkIndex(item, size());
    return !items.follower().get(item)
        ? Owner.LEADER
        : items.leader().get(item) ? Owner.BOTH : Owner.FOLLOWER;
  }

  /** Returns a copy of the leader's item set E_l. */
  public BitSet leaderItems() {
    return (BitSet) items.leader().clone();
  }

  /** Returns a copy of the follower's item set E_f. */
  public BitSet followerItems() {
    return (BitSet) items.follower().clone();
  }

  /** Returns true if no item belongs to both players. */
  public boolean isDisjoint() {
    return !items.leader().intersects(items.follower());
  }

  @Override
  public Uncertainty uncertainty() {
    return items.uncertainty();
  }

  /** Returns b, the number of items that both players select in total. */
  public int capacity() {
    return capacity;
  }

  @Override
  public TieBreak tieBreak() {
    return tieBreak;
  }

  public Decisions decisions() {
    return decisions;
  }

  @Override
  public Sense sense() {
    return sense;
  }

  public Constraint constraint() {
    return constraint;
  }

  public Instance withCapacity(long newCapacity) {
    return new Instance(items, newCapacity, tieBreak, decisions, sense, constraint);
  }

  /** Returns a copy with the given {@code budget}. The uncertainty must be budgeted. */
  public Instance withBudget(long budget) {
    Budgeted budgetedSet =
        switch (uncertainty()) {
          case Budgeted current -> new Budgeted(current.getValues(), budget);
          case Scenarios _, ProductSet _ ->
              throw new InputException(
                  "a budget requires budgeted uncertainty, got "
                      + OptionNames.formatEnum(uncertainty().kind()));
        };
    return new Instance(
        new Items(ids(), items.costs(), items.leader(), items.follower(), budgetedSet),
        capacity,
        tieBreak,
        decisions,
        sense,
        constraint);
  }

  public Instance withTieBreak(TieBreak newTieBreak) {
    return new Instance(items, capacity, newTieBreak, decisions, sense, constraint);
  }

  public Instance withDecisions(Decisions newDecisions) {
    return new Instance(items, capacity, tieBreak, newDecisions, sense, constraint);
  }

  public Instance withSense(Sense newSense) {
    return new Instance(items, capacity, tieBreak, decisions, newSense, constraint);
  }

  public Instance withConstraint(Constraint newConstraint) {
    return new Instance(items, capacity, tieBreak, decisions, sense, newConstraint);
  }

  /** Returns the equivalent instance with all costs negated and the opposite sense. */
  @Internal
  public Instance negate() {
    Items negatedItems =
        new Items(
            ids(),
            items.costs().negate(),
            items.leader(),
            items.follower(),
            UncertaintyTransforms.negateCosts(uncertainty()));
    Sense oppositeSense = sense == Sense.MIN ? Sense.MAX : Sense.MIN;
    return new Instance(negatedItems, capacity, tieBreak, decisions, oppositeSense, constraint);
  }

  /**
   * Returns a copy with {@code count} additional follower items that have empty ids and zero costs.
   */
  @Internal
  public Instance withSlackItems(int count) {
    BitSet follower = followerItems();
    follower.set(size(), size() + count);
    Items paddedItems =
        new Items(
            ImmutableList.<String>builder()
                .addAll(ids())
                .addAll(Collections.nCopies(count, ""))
                .build(),
            UncertaintyTransforms.padWithZeros(items.costs(), count),
            items.leader(),
            follower,
            UncertaintyTransforms.padWithZeros(uncertainty(), size(), count));
    return new Instance(paddedItems, capacity, tieBreak, decisions, sense, constraint);
  }

  @Override
  public String describe() {
    return "%s selection with %s items and %s uncertainty"
        .formatted(
            OptionNames.formatEnum(decisions),
            isDisjoint() ? "disjoint" : "overlapping",
            OptionNames.formatEnum(uncertainty().kind()));
  }

  @Override
  public String toString() {
    String budget =
        switch (uncertainty()) {
          case Budgeted budgetedSet -> ", budget " + budgetedSet.budget();
          case Scenarios _, ProductSet _ -> "";
        };
    return "%s, %s items, capacity %s%s".formatted(describe(), size(), capacity, budget);
  }

  /**
   * A builder for a pessimistic, binary minimisation instance with an equality constraint; the
   * {@code with} methods of {@link Instance} derive other variants. Invalid input causes an {@link
   * InputException}.
   */
  public static final class Builder {
    private final ItemBuffer itemBuffer = new ItemBuffer();
    private final List<Owner> owners = new ArrayList<>();
    private final ExplicitOrderScenarios orders = new ExplicitOrderScenarios();
    private Uncertainty.@Nullable Kind kind;
    private @Nullable Long capacity;
    private @Nullable Long budget;

    private Builder() {}

    @CanIgnoreReturnValue
    public Builder capacity(long newCapacity) {
      capacity = newCapacity;
      return this;
    }

    /**
     * Sets the uncertainty type to budgeted, with at most {@code newBudget} deviations from the
     * nominal costs.
     */
    @CanIgnoreReturnValue
    public Builder budget(long newBudget) {
      budget = newBudget;
      return uncertainty(Uncertainty.Kind.BUDGETED);
    }

    /**
     * Sets the uncertainty type, which determines how {@link #item} interprets its cost list. The
     * default is discrete.
     */
    @CanIgnoreReturnValue
    public Builder uncertainty(Uncertainty.Kind newKind) {
      if (kind != null && kind != newKind) {
        throw new InputException(
            "an instance must have one uncertainty type, got both %s and %s"
                .formatted(OptionNames.formatEnum(kind), OptionNames.formatEnum(newKind)));
      }
      kind = newKind;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder leaderItem(String id, long cost) {
      return item(id, Owner.LEADER, Rational.of(cost), List.of());
    }

    @CanIgnoreReturnValue
    public Builder followerItem(String id, long cost, FollowerCost followerCost) {
      return applyUncertaintyKind(followerCost)
          .item(id, Owner.FOLLOWER, Rational.of(cost), followerCost.values);
    }

    /** Adds an item that either player may select. */
    @CanIgnoreReturnValue
    public Builder sharedItem(String id, long cost, FollowerCost followerCost) {
      return applyUncertaintyKind(followerCost)
          .item(id, Owner.BOTH, Rational.of(cost), followerCost.values);
    }

    private Builder applyUncertaintyKind(FollowerCost followerCost) {
      return followerCost.kind == null ? this : uncertainty(followerCost.kind);
    }

    /**
     * Adds an item with any owner and exact costs.
     *
     * @param followerCost one cost per scenario, the two endpoints of an interval, the possible
     *     costs, or the low, nominal and high cost; a single number for a deterministic cost; empty
     *     for a leader item, or if orders are specified
     */
    @CanIgnoreReturnValue
    public Builder item(String id, Owner owner, Rational cost, List<Rational> followerCost) {
      if (owner == Owner.LEADER && !followerCost.isEmpty()) {
        throw ItemBuffer.createItemException(
            id, "d is not allowed for owner 'leader'; remove d, or set the owner to 'both'");
      }
      itemBuffer.add(id, cost, followerCost);
      owners.add(owner);
      return this;
    }

    /**
     * Adds a scenario as the follower's preference order, most preferred first, instead of costs.
     * Items that {@code ids} omits follow in file order.
     */
    @CanIgnoreReturnValue
    public Builder order(List<String> ids) {
      orders.add(ids);
      return this;
    }

    public Instance build() {
      if (capacity == null) {
        throw new InputException("the capacity is missing");
      }
      BitSet leader = new BitSet();
      BitSet follower = new BitSet();
      for (int item = 0; item < itemBuffer.size(); item++) {
        leader.set(item, owners.get(item).includesLeader());
        follower.set(item, owners.get(item).includesFollower());
        if (follower.get(item) && orders.isEmpty() == (itemBuffer.getValueCount(item) == 0)) {
          throw ItemBuffer.createItemException(
              itemBuffer.getId(item),
              orders.isEmpty()
                  ? "the follower's cost d is missing"
                  : "both d and orders are specified; remove one of them");
        }
      }
      Items items =
          new Items(
              itemBuffer.getIds(), itemBuffer.getCosts(), leader, follower, buildUncertainty());
      return new Instance(
          items, capacity, TieBreak.PESSIMISTIC, Decisions.BINARY, Sense.MIN, Constraint.EXACTLY);
    }

    private Uncertainty buildUncertainty() {
      Uncertainty.Kind effectiveKind = kind == null ? Uncertainty.Kind.DISCRETE : kind;
      if (!orders.isEmpty() && effectiveKind != Uncertainty.Kind.DISCRETE) {
        throw new InputException(
            "orders require discrete uncertainty, got " + OptionNames.formatEnum(effectiveKind));
      }
      return switch (effectiveKind) {
        case DISCRETE ->
            orders.isEmpty() ? itemBuffer.buildScenarios() : orders.toScenarios(itemBuffer, owners);
        case INTERVAL -> itemBuffer.buildIntervals();
        case UNCORRELATED -> itemBuffer.buildUncorrelated();
        case BUDGETED -> {
          if (budget == null) {
            throw new InputException(
                "budgeted uncertainty requires a budget: the maximum number of items that deviate"
                    + " from their nominal cost");
          }
          yield itemBuffer.buildBudgeted(budget);
        }
      };
    }
  }
}
