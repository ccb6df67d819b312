package org.rbsp.certificate.verifier;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Rational;

/** The function w × cost(X) + a(X), where cost(X) is the cost of the selection against an order. */
final class LagrangianObjective {
  private final NormalForm form;
  private final Rational w;
  private final Rational[] a;

  /** The marginal cost w × c + a of each item that the leader selects outside the prefix. */
  private final Rational[] marginalCost;

  private final int[] itemsByMarginalCost;

  /** Creates the objective for nodes whose free items are a subset of {@code free}. */
  LagrangianObjective(NormalForm form, Rational w, Rational[] a, BitSet free) {
    this.form = form;
    this.w = w;
    this.a = a;
    marginalCost = new Rational[form.n];
    free.stream().forEach(e -> marginalCost[e] = w.times(form.c[e]).plus(a[e]));
    itemsByMarginalCost = free.stream().toArray();
    IntArrays.mergeSort(itemsByMarginalCost, (e, f) -> marginalCost[e].compareTo(marginalCost[f]));
  }

  /**
   * Returns, for each allowed length p, the minimum over all X that agree with the fixed items of
   * {@code node} and have length p; the entry is null if there is no such X.
   *
   * <p>Such an X excludes the last item of the prefix, and has exactly b − p items outside the
   * prefix. The minimiser therefore has the chosen items, the free items outside with the lowest
   * marginal costs, and each other free item inside whose a is negative. One pass in decreasing p
   * finds all minimisers: each iteration moves one item outside the prefix, and requires one more
   * item.
   */
  @Nullable Rational[] minimizePerLength(
      ProofNode node, ValidatedOrder order, BitSet allowedLengths) {
    int maxLength = allowedLengths.length() - 1;
    @Nullable Rational[] minima = new Rational[maxLength + 1];
    int deficit = form.b - maxLength;
    Rational cost = Rational.ZERO;
    Rational linearTerm = Rational.ZERO;
    for (int index = 0; index < maxLength && w.signum() != 0; index++) {
      cost = cost.plus(form.c[order.items[index]]);
    }
    for (int e = node.chosenItems.nextSetBit(0); e >= 0; e = node.chosenItems.nextSetBit(e + 1)) {
      linearTerm = linearTerm.plus(a[e]);
      if (order.position[e] >= maxLength) {
        cost = cost.plus(form.c[e]);
        deficit--;
      }
    }
    int[] rank = new int[form.n];
    BitSet candidateRanks = new BitSet();
    for (int i = 0; i < itemsByMarginalCost.length; i++) {
      int e = itemsByMarginalCost[i];
      rank[e] = i;
      if (order.position[e] < maxLength) {
        linearTerm = linearTerm.plus(getMinContribution(node, e));
      } else if (node.freeItems.get(e)) {
        candidateRanks.set(i);
      }
    }

    Rational total = w.times(cost).plus(linearTerm);
    for (int p = maxLength, minLength = allowedLengths.nextSetBit(0); p >= minLength; p--) {
      for (int i = candidateRanks.nextSetBit(0);
          deficit > 0 && i >= 0;
          i = candidateRanks.nextSetBit(i)) {
        candidateRanks.clear(i);
        total = total.plus(marginalCost[itemsByMarginalCost[i]]);
        deficit--;
      }
      if (p == 0) {
        minima[0] = deficit == 0 ? total : null;
      } else if (!node.chosenItems.get(order.items[p - 1])) {
        int lastItem = order.items[p - 1];
        total = total.minus(getMinContribution(node, lastItem));
        minima[p] = deficit == 0 && allowedLengths.get(p) ? total : null;
        total = total.minus(w.times(form.c[lastItem]));
        deficit++;
        if (node.freeItems.get(lastItem)) {
          candidateRanks.set(rank[lastItem]);
        }
      }
    }
    return minima;
  }

  /** Returns the minimum contribution of an unchosen item inside the prefix, excluding its cost. */
  private Rational getMinContribution(ProofNode node, int e) {
    return node.freeItems.get(e) && a[e].signum() < 0 ? a[e] : Rational.ZERO;
  }
}
