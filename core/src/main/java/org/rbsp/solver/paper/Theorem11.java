package org.rbsp.solver.paper;

import com.google.common.collect.Streams;
import java.util.BitSet;
import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.math.sort.BitSets;
import org.rbsp.solver.adversary.AdversaryOracle;
import org.rbsp.solver.binary.PrefixSolver;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Theorem 11: with disjoint items, the leader's optimum takes O(n) calls of any adversary. With
 * shared items this is the 2-approximation of Theorem 16, if c ≥ 0.
 */
public final class Theorem11 extends PrefixSolver {
  @Override
  protected void findBestPrefix(SearchState search) {
    StandardForm form = search.getForm();
    AdversaryOracle adversary = PaperAdversary.createWithoutTracing(form, search.getDeadline());
    int[] pl = Algorithm1.sortLeaderItems(form, search.getDeadline());
    int b = form.getCapacity();
    int blMin = Math.max(0, b - form.getInstance().followerItems().cardinality());
    for (int bl = blMin; bl <= Math.min(b, pl.length); bl++) {
      search.getDeadline().check();
      BitSet x = BitSets.of(pl, bl, form.size()); // The b_l cheapest leader items
      if (form.isFeasible(x)) {
        search.offerChoice(x, adversary.findWorstResponse(x, b - bl, search.getDeadline()));
      }
    }
  }

  @Override
  public String name() {
    return "greedy-blackbox";
  }

  @Override
  public String summary() {
    return "the best cheapest-first prefix, with one call of the paper's adversary for each";
  }

  @Override
  public List<Claim> claims() {
    return Streams.concat(
            createClaims(DISCRETE, "U*n^2", "Theorems 11, 6", "U*n^2", "Theorems 16, 6"),
            createClaims(PRODUCT, "n^3", "Theorems 11, 8, 9", "n^3", "Theorems 16, 8, 9"),
            createClaims(BUDGETED, "n^3", "Theorem 11, Beyond 7", "n^3", "Theorem 16, Beyond 7"))
        .toList();
  }
}
