package org.rbsp.solver.binary.search;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Map;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Tunable;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.SearchState;

/**
 * Improves the greedy choice, and so keeps its guarantee. Single moves rarely lead from one good
 * set of lengths to another. So a few nodes of branch and bound run first, and tabu search then
 * starts from the best choice found.
 */
public final class LocalSearchSolver extends BinarySolver implements Tunable {
  private final int unimprovedMoveLimit;
  private final int moveLimit;
  private final int nodeLimit;

  public LocalSearchSolver() {
    this(300, TabuSearch.DEFAULT_MOVE_LIMIT, 100);
  }

  private LocalSearchSolver(int unimprovedMoveLimit, int moveLimit, int nodeLimit) {
    this.nodeLimit = nodeLimit;
    this.unimprovedMoveLimit = unimprovedMoveLimit;
    this.moveLimit = moveLimit;
  }

  @Override
  public Map<String, String> defaults() {
    return ImmutableMap.of(
        "moves", "" + moveLimit, "nodes", "" + nodeLimit, "patience", "" + unimprovedMoveLimit);
  }

  @Override
  public Solver with(Map<String, String> values) {
    return new LocalSearchSolver(
        parseNonNegativeInt(values, "patience"),
        parseNonNegativeInt(values, "moves"),
        parseNonNegativeInt(values, "nodes"));
  }

  private static int parseNonNegativeInt(Map<String, String> values, String name) {
    String text = values.getOrDefault(name, "");
    Integer value = Ints.tryParse(text);
    if (value == null || value < 0) {
      throw new InputException(
          "%s must be an integer in [0, %s], got %s"
              .formatted(name, Integer.MAX_VALUE, OptionNames.quote(text)));
    }
    return value;
  }

  @Override
  public String name() {
    return "local-search";
  }

  @Override
  public String summary() {
    return "improves greedy by rounding relaxations, and by adding, dropping and swapping items";
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        createClaim(Scope.DISCRETE, "U*n*log(n)", "Corollary 17"),
        createClaim(Scope.INTERVAL_OR_UNCORRELATED, "n^2", "Theorem 16"),
        createClaim(Scope.BUDGETED, "n^2*log(n)", "Theorem 16"));
  }

  private static Claim createClaim(Scope uncertaintyScope, String timeBound, String greedySource) {
    String source = greedySource + ", then a fixed number of moves";
    return new Claim(Scope.BINARY.and(uncertaintyScope), Guarantee.FACTOR_TWO, timeBound, source);
  }

  @Override
  protected void runSearch(SearchState search) {
    Incumbent.improveGreedy(
        search,
        incumbent -> {
          new BranchAndBound(incumbent)
              .runSearch(1, Math.min(nodeLimit, moveLimit), Long.MAX_VALUE);
          new TabuSearch(incumbent).runSearch(unimprovedMoveLimit, moveLimit, Long.MAX_VALUE);
        });
  }
}
