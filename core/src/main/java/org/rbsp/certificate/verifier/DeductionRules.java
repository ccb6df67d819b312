package org.rbsp.certificate.verifier;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Rational;

/**
 * The proof steps that restrict one node. No step removes a choice whose worst case is at most T.
 * Each step returns false if no such choice remains.
 */
final class DeductionRules {
  private final NormalForm form;
  private final Rational t;
  private final List<ValidatedOrder> orders;
  final ProofNode node;

  private LinearInequality sum;

  /** The contribution of each order's rows to {@link #sum}, by order index. */
  private final Map<Integer, LinearInequality> sumByOrder = new HashMap<>();

  /** The left-hand side of {@link #sum}, computed lazily. */
  private @Nullable LagrangianObjective leftHandSide;

  DeductionRules(NormalForm form, Rational t, List<ValidatedOrder> orders, ProofNode node) {
    this.form = form;
    this.t = t;
    this.orders = orders;
    this.node = node;
    sum = LinearInequality.ofZeros(form.n);
  }

  private BitSet getAllowedLengths(int k) {
    return node.getAllowedLengths(k, orders.get(k).items.length);
  }

  /**
   * Removes the lengths of order {@code k} at which {@code objective} must exceed {@code limit}.
   */
  boolean restrictLengths(int k, LagrangianObjective objective, Rational limit) {
    BitSet allowedLengths = getAllowedLengths(k);
    @Nullable Rational[] minima = objective.minimizePerLength(node, orders.get(k), allowedLengths);
    for (int p = allowedLengths.nextSetBit(0); p >= 0; p = allowedLengths.nextSetBit(p + 1)) {
      Rational value = minima[p];
      allowedLengths.set(p, value != null && value.compareTo(limit) <= 0);
    }
    return node.setAllowedLengths(k, allowedLengths);
  }

  /**
   * Adds the row a(X) ≤ w × T − β, where β = min w × cost(X) − a(X) over the node. It holds for any
   * a.
   */
  boolean addRow(int k, Rational w, Rational[] a) {
    Rational[] negated = Arrays.stream(a).map(Rational::negate).toArray(Rational[]::new);
    Optional<Rational> beta =
        Arrays.stream(
                new LagrangianObjective(form, w, negated, node.freeItems)
                    .minimizePerLength(node, orders.get(k), getAllowedLengths(k)))
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder());
    if (beta.isPresent()) {
      LinearInequality row = new LinearInequality(a, w.times(t).minus(beta.get()), w);
      sumByOrder.merge(k, row, LinearInequality::plus);
      addToSum(row);
    }
    return beta.isPresent();
  }

  void addCount(ProofNode.CardinalityConstraint count, Rational y) {
    Rational[] a = LinearInequality.ofZeros(form.n).a();
    count.group().stream().forEach(e -> a[e] = y.times(Rational.of(count.sign())));
    addToSum(new LinearInequality(a, y.times(Rational.of(count.limit())), Rational.ZERO));
  }

  private void addToSum(LinearInequality inequality) {
    sum = sum.plus(inequality);
    leftHandSide = null;
  }

  /** Fixes each item whose opposite value alone would violate {@link #sum}. */
  boolean fixItems() {
    Rational[] a = sum.a();
    Rational slack = sum.rightHandSide();
    for (int e = 0; e < form.n; e++) {
      slack =
          node.chosenItems.get(e) || (node.freeItems.get(e) && a[e].signum() < 0)
              ? slack.minus(a[e])
              : slack;
    }
    for (int e : node.freeItems.stream().toArray()) {
      if (a[e].abs().compareTo(slack) > 0) {
        node.fixItem(e, a[e].signum() < 0);
      }
    }
    return slack.signum() >= 0;
  }

  /**
   * Restricts the lengths of order {@code k} by {@link #sum}, with w × cost(X) ≤ w × T replacing
   * that order's rows.
   */
  boolean filterLengths(int k) {
    LinearInequality orderRows = sumByOrder.get(k);
    if (orderRows == null) {
      leftHandSide =
          leftHandSide != null
              ? leftHandSide
              : new LagrangianObjective(form, Rational.ZERO, sum.a(), node.freeItems);
      return restrictLengths(k, leftHandSide, sum.rightHandSide());
    }
    LinearInequality otherRows = sum.minus(orderRows);
    return restrictLengths(
        k,
        new LagrangianObjective(form, orderRows.w(), otherRows.a(), node.freeItems),
        otherRows.rightHandSide().plus(orderRows.w().times(t)));
  }
}
