package org.rbsp.solver.paper;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.solver.adversary.AdversaryOracle;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.PrefixSolver;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Theorem 21 (Corollaries 22 and 23): the exact optimum, by one call of the adversary for each
 * feasible X ⊆ E_l.
 */
public final class Theorem21 extends BinarySolver {
  @Override
  protected void runSearch(SearchState search) {
    StandardForm form = search.getForm();
    AdversaryOracle adversary = PaperAdversary.createWithoutTracing(form, search.getDeadline());
    int[] pl = Algorithm1.sortLeaderItems(form, search.getDeadline());
    int b = form.getCapacity();
    int blMin = Math.max(0, b - form.getInstance().followerItems().cardinality());
    for (int bl = blMin; bl <= Math.min(b, pl.length); bl++) {
      // Enumerate the subsets of b_l items as ascending lists of indices into p_l.
      int[] subset = IntStream.range(0, bl).toArray();
      do {
        search.getDeadline().check();
        BitSet x = new BitSet();
        for (int index : subset) {
          x.set(pl[index]);
        }
        if (form.isFeasible(x)) {
          search.offerChoice(x, adversary.findWorstResponse(x, b - bl, search.getDeadline()));
        }
      } while (advanceCombination(subset, pl.length));
    }
    search.markOptimal();
  }

  /**
   * Advances {@code subset} to the next combination of integers below {@code bound} in
   * lexicographic order. Returns false if there is none.
   */
  private static boolean advanceCombination(int[] subset, int bound) {
    for (int i = subset.length - 1; i >= 0; i--) {
      if (subset[i] < bound - (subset.length - i)) {
        subset[i]++;
        for (int j = i + 1; j < subset.length; j++) {
          subset[j] = subset[j - 1] + 1;
        }
        return true;
      }
    }
    return false;
  }

  @Override
  public String name() {
    return "enumeration";
  }

  @Override
  public String summary() {
    return "tries every choice of the leader";
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        new Claim(
            PrefixSolver.DISCRETE,
            Guarantee.EXACT,
            "min(2^nl,nl^b)*U*n",
            "Theorem 21, Corollary 22"),
        new Claim(
            PrefixSolver.PRODUCT,
            Guarantee.EXACT,
            "min(2^nl,nl^b)*n^2",
            "Theorem 21, Corollary 23"),
        new Claim(
            PrefixSolver.BUDGETED, Guarantee.EXACT, "min(2^nl,nl^b)*n^2", "Theorem 21, Beyond 7"));
  }
}
