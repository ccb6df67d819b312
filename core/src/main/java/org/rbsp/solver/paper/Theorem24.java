package org.rbsp.solver.paper;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.solver.adversary.ScenarioOrders;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.PrefixSolver;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Theorem 24: the exact optimum against a discrete set, in polynomial time if |U| is constant.
 *
 * <p>In a scenario d, the solution X ∪ Y_d consists of a prefix Ȳ_d of the follower's order and b −
 * |Ȳ_d| leader items outside that prefix. The algorithm enumerates every combination of one prefix
 * per scenario, and finds the best X that is consistent with all of them. The paper assumes E_l ⊆
 * E_f; here an item in E_l \ E_f is outside every prefix.
 */
public final class Theorem24 extends BinarySolver {
  @Override
  protected void runSearch(SearchState search) {
    StandardForm form = search.getForm();
    ScenarioOrders scenarios =
        new ScenarioOrders(form, IndexSorter.COMPARISON, search.getDeadline());
    int[][] pf = new int[scenarios.size()][];
    Arrays.setAll(pf, d -> scenarios.getOrder(d, search.getDeadline()));
    int[] pl = Algorithm1.sortLeaderItems(form, search.getDeadline());

    int minLength = Math.max(0, form.getCapacity() - pl.length);
    int maxLength = Math.min(form.getCapacity(), pf[0].length);
    int[] lengths = new int[pf.length]; // |Ȳ_d| for each d
    Arrays.fill(lengths, minLength);
    do {
      new Subproblem(search, pf, lengths, pl).enumerateCounts();
    } while (advanceCombination(lengths, minLength, maxLength));
    search.markOptimal();
  }

  /** Advances {@code lengths} to the next combination. Returns false if there is none. */
  private static boolean advanceCombination(int[] lengths, int minLength, int maxLength) {
    for (int d = 0; d < lengths.length; d++) {
      if (lengths[d] < maxLength) {
        lengths[d]++;
        return true;
      }
      lengths[d] = minLength;
    }
    return false;
  }

  /**
   * The leader items that are outside the prefixes of exactly the scenarios in a subset Ū. The
   * leader selects the b_i cheapest of them.
   */
  private static final class ItemGroup {
    final int[] scenarios; // Ū
    final IntArrayList items = new IntArrayList(); // By ascending c
    int selectedCount; // b_i

    ItemGroup(BitSet scenarios) {
      this.scenarios = scenarios.stream().toArray();
    }
  }

  /**
   * The subproblem for fixed prefixes. It enumerates the counts b_i such that, for each d, the
   * counts of the groups outside Ȳ_d sum to b − |Ȳ_d|.
   */
  private static final class Subproblem {
    private final SearchState search;
    private final List<ItemGroup> groups;

    // For each scenario d: the cost of Ȳ_d and of the selected items outside it, the number of
    // items still required outside it, and the number of such items in the unassigned groups.
    private final MultiLimbSum[] scenarioCosts;
    private final int[] requiredCounts;
    private final int[] availableCounts;

    Subproblem(SearchState search, int[][] pf, int[] lengths, int[] pl) {
      this.search = search;
      StandardForm form = search.getForm();
      scenarioCosts = new MultiLimbSum[pf.length];
      requiredCounts = new int[pf.length];
      availableCounts = new int[pf.length];
      BitSet[] excludingScenarios = new BitSet[pl.length]; // Ū for each leader item
      Arrays.setAll(excludingScenarios, _ -> new BitSet());
      for (int d = 0; d < pf.length; d++) {
        search.getDeadline().spend(form.size() + 1);
        BitSet prefix = BitSets.of(pf[d], lengths[d], form.size()); // Ȳ_d
        scenarioCosts[d] = form.getCosts().sum(prefix);
        requiredCounts[d] = form.getCapacity() - lengths[d];
        for (int i = 0; i < pl.length; i++) {
          if (!prefix.get(pl[i])) {
            excludingScenarios[i].set(d);
            availableCounts[d]++;
          }
        }
      }
      Map<BitSet, ItemGroup> groupsByScenarios = new LinkedHashMap<>();
      for (int i = 0; i < pl.length; i++) {
        // An item inside all prefixes is selected regardless of the leader's decision.
        if (!excludingScenarios[i].isEmpty()) {
          groupsByScenarios.computeIfAbsent(excludingScenarios[i], ItemGroup::new).items.add(pl[i]);
        }
      }
      groups = List.copyOf(groupsByScenarios.values());
    }

    /**
     * Backtracks over the groups iteratively, because up to n groups could overflow the call stack.
     */
    void enumerateCounts() {
      if (IntStream.range(0, requiredCounts.length)
          .anyMatch(d -> requiredCounts[d] > availableCounts[d])) {
        return;
      }
      int i = 0;
      boolean isDescending = true;
      while (i >= 0) {
        search.getDeadline().spend(scenarioCosts.length);
        if (i == groups.size()) {
          submitSolution();
          isDescending = false;
        } else {
          ItemGroup group = groups.get(i);
          isDescending = isDescending ? assignMinCount(group) : incrementCount(group);
          if (!isDescending) {
            unassignGroup(group);
          }
        }
        i += isDescending ? 1 : -1;
      }
    }

    /**
     * Sets b_i to the minimum for which the later groups can supply the remaining items. Returns
     * false if no such b_i exists.
     */
    private boolean assignMinCount(ItemGroup group) {
      int minCount = 0;
      for (int d : group.scenarios) {
        availableCounts[d] -= group.items.size();
        minCount = Math.max(minCount, requiredCounts[d] - availableCounts[d]);
      }
      while (group.selectedCount < minCount) {
        if (!incrementCount(group)) {
          return false;
        }
      }
      return true;
    }

    /**
     * Increments b_i. Returns false if {@code group} is exhausted or one of its scenarios requires
     * no more items.
     */
    private boolean incrementCount(ItemGroup group) {
      if (group.selectedCount == group.items.size()
          || Arrays.stream(group.scenarios).anyMatch(d -> requiredCounts[d] == 0)) {
        return false;
      }
      updateScenarioTotals(group, group.items.getInt(group.selectedCount++), 1);
      return true;
    }

    /** Reverts {@link #assignMinCount} and all subsequent increments of {@code group}. */
    private void unassignGroup(ItemGroup group) {
      while (group.selectedCount > 0) {
        updateScenarioTotals(group, group.items.getInt(--group.selectedCount), -1);
      }
      for (int d : group.scenarios) {
        availableCounts[d] += group.items.size();
      }
    }

    /**
     * Adds ({@code sign} = 1) or removes ({@code sign} = −1) {@code item} in the scenarios of
     * {@code group}.
     */
    private void updateScenarioTotals(ItemGroup group, int item, int sign) {
      search.getDeadline().spend(group.scenarios.length);
      for (int d : group.scenarios) {
        requiredCounts[d] -= sign;
        scenarioCosts[d].add(sign, search.getForm().getCosts(), item);
      }
    }

    /** Submits the X defined by the counts b_i, with its maximum cost over all scenarios. */
    private void submitSolution() {
      MultiLimbSum worstCost = Collections.max(Arrays.asList(scenarioCosts));
      if (search.isImprovedBy(worstCost)) {
        BitSet x = new BitSet();
        groups.forEach(group -> group.items.intStream().limit(group.selectedCount).forEach(x::set));
        search.offerChoice(x, worstCost.toRational());
      }
    }
  }

  @Override
  public String name() {
    return "prefixes";
  }

  @Override
  public String summary() {
    return "tries every combination of prefixes of the follower's orders";
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        new Claim(PrefixSolver.DISCRETE, Guarantee.EXACT, "b^(U+2^U)*2^U*n", "Theorem 24"));
  }
}
