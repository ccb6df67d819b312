package org.rbsp.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/** The immutable share in [0, 1] that one player selects of each item. */
public final class Shares implements Decision {
  private final BitSet integralItems;
  private final ImmutableSortedMap<Integer, Rational> fractions;

  private Shares(BitSet integralItems, Map<Integer, Rational> fractions) {
    this.integralItems = integralItems;
    this.fractions = ImmutableSortedMap.copyOf(fractions);
  }

  /** Returns share 1 for each of {@code items}, and 0 for all other items. */
  public static Shares of(BitSet items) {
    return new Shares((BitSet) items.clone(), Map.of());
  }

  /** Returns the shares that {@code shareOfId} assigns by item id. Each must be in [0, 1]. */
  public static Shares of(Problem problem, Map<String, Rational> shareOfId) {
    Map<String, Rational> unmatched = new LinkedHashMap<>(shareOfId);
    Map<Integer, Rational> shares = new TreeMap<>();
    for (int item = 0; item < problem.size(); item++) {
      String id = problem.ids().get(item);
      Rational share = unmatched.remove(id);
      if (share != null && !isValidShare(share)) {
        throw ItemBuffer.createItemException(id, "share must be in [0, 1], got " + share);
      } else if (share != null) {
        shares.put(item, share);
      }
    }
    if (!unmatched.isEmpty()) {
      throw new InputException("unknown item id '" + unmatched.keySet().iterator().next() + "'");
    }
    return of(new BitSet()).with(shares);
  }

  private static boolean isValidShare(Rational share) {
    return share.signum() >= 0 && share.compareTo(Rational.ONE) <= 0;
  }

  /** Returns a copy in which {@code changes} replaces the shares of its items. */
  public Shares with(Map<Integer, Rational> changes) {
    BitSet newIntegralItems = wholeItems();
    Map<Integer, Rational> newFractions = new TreeMap<>(fractions);
    changes.forEach((item, share) -> {
      checkArgument(isValidShare(share), "share must be in [0, 1], got %s", share);
      newIntegralItems.set(item, share.equals(Rational.ONE));
      newFractions.compute(item, (_, _) -> share.isInteger() ? null : share);
    });
    return new Shares(newIntegralItems, newFractions);
  }

  public Rational share(int item) {
    return integralItems.get(item)
        ? Rational.ONE
        : requireNonNull(fractions.getOrDefault(item, Rational.ZERO));
  }

  /** Returns a copy of the set of items with a positive share. */
  public BitSet items() {
    BitSet items = wholeItems();
    fractions.keySet().forEach(items::set);
    return items;
  }

  /** Returns a copy of the set of items with share 1. */
  public BitSet wholeItems() {
    return (BitSet) integralItems.clone();
  }

  /** Returns the shares strictly between 0 and 1, by item index. */
  public SortedMap<Integer, Rational> fractions() {
    return fractions;
  }

  /** Returns the sum of all shares. */
  public Rational total() {
    return Rational.of(integralItems.cardinality()).plus(Rational.sum(fractions.values().asList()));
  }

  /** Returns the sum of share × weight over all items, such as the total cost. */
  public Rational total(List<Rational> weights) {
    List<Rational> terms =
        new ArrayList<>(List.of(RationalArray.copyOf(weights).sum(integralItems)));
    fractions.forEach((item, share) -> terms.add(share.times(weights.get(item))));
    return Rational.sum(terms);
  }

  /** Returns the positive shares by item id, in file order. */
  public Map<String, Rational> byId(Problem problem) {
    ImmutableMap.Builder<String, Rational> shares = ImmutableMap.builder();
    items().stream().forEach(item -> shares.put(problem.ids().get(item), share(item)));
    return shares.buildOrThrow();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shares that
        && integralItems.equals(that.integralItems)
        && fractions.equals(that.fractions);
  }

  @Override
  public int hashCode() {
    return Objects.hash(integralItems, fractions);
  }

  @Override
  public String toString() {
    return fractions.isEmpty() ? integralItems.toString() : integralItems + " and " + fractions;
  }
}
