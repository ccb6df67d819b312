package org.rbsp.solver.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.IncrementalItemSet;
import org.rbsp.solver.standardform.StandardForm;

/** Algorithm 1 (Theorems 2 and 4, Corollary 5): the leader without uncertainty, in O(n log n). */
final class Algorithm1 {
  private Algorithm1() {}

  /** A number b_l of leader items, with the cost c(X ∪ Y). */
  record Candidate(int bl, Rational cost) {}

  static void solve(SearchState search, RationalArray d, AlgorithmTracer tracer) {
    StandardForm form = search.getForm();
    tracer.traceHeader("Algorithm 1", "b", form.getCapacity());
    int[] pl = sortLeaderItems(form, search.getDeadline()); // Line 1
    int[] pf = sortFollowerItems(form, d, search.getDeadline()); // Line 2
    tracer.traceOrder("p_l", pl);
    tracer.traceOrder("p_f", pf);
    List<Candidate> candidates = computeCandidates(form, pl, pf, tracer); // Lines 3 to 8

    // Line 9. The paper prints argmax, but the leader minimises.
    Candidate best = Collections.min(candidates, Comparator.comparing(Candidate::cost));
    tracer.traceBestCandidate(best.bl(), best.cost());
    BitSet x = BitSets.of(pl, best.bl(), form.size());
    search.offerChoice(
        x, FollowerResponse.fromOrder(form, pf, x, form.getCapacity() - best.bl(), 0));
  }

  /** Returns p_l: the leader's items by ascending c. */
  static int[] sortLeaderItems(StandardForm form, Deadline deadline) {
    return form.sortByCost(form.getInstance().leaderItems(), IndexSorter.COMPARISON, deadline);
  }

  /** Returns p_f: the follower's items by ascending d, then by the tie-breaking rule. */
  static int[] sortFollowerItems(StandardForm form, RationalArray d, Deadline deadline) {
    int[] pf = form.computeTieBreakOrder(IndexSorter.COMPARISON, deadline);
    IndexSorter.COMPARISON.sort(pf, d, deadline);
    return pf;
  }

  /**
   * Runs lines 3 to 8. Each iteration updates X and Y incrementally, so the loop takes O(n) in
   * total.
   */
  static List<Candidate> computeCandidates(
      StandardForm form, int[] pl, int[] pf, AlgorithmTracer tracer) {
    int b = form.getCapacity();
    int blMin = Math.max(0, b - pf.length); // Line 3
    int blMax = Math.min(b, pl.length); // Line 4

    List<Candidate> candidates = new ArrayList<>(blMax - blMin + 1);
    int m = Math.min(b, pf.length);
    IncrementalItemSet x = new IncrementalItemSet(form);
    IncrementalItemSet y = new IncrementalItemSet(form, Arrays.copyOf(pf, m));
    for (int bl = blMin; bl <= blMax; bl++) { // Line 5
      // Line 6: X = {p_l(1), ..., p_l(b_l)}.
      while (x.size() < bl) {
        int nextItem = pl[x.size()];
        x.add(nextItem);
        y.remove(nextItem);
      }
      int bf = b - bl; // Line 7
      // Line 8: Y = {p_f(1), ..., p_f(m)} \ X, with m such that |Y| = b_f.
      while (y.size() > bf) {
        y.remove(pf[--m]);
      }
      tracer.traceCandidate(bl, x, y, bf);
      // If only some leader items are shared, a case that the listing excludes, fewer than b_f
      // items may remain for the follower.
      if (y.size() == bf) {
        candidates.add(new Candidate(bl, x.getCost().plus(y.getCost())));
      }
    }
    return candidates;
  }
}
