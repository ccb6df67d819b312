package org.rbsp.solver.binary;

import java.util.stream.Stream;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Scope;
import org.rbsp.number.Rational;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Finds the best greedy prefix of the leader. That prefix is optimal for disjoint items (Henke,
 * Theorem 11) and without uncertainty (Corollary 5), and otherwise within a factor of 2 (Theorem
 * 16).
 */
public abstract class PrefixSolver extends BinarySolver {
  public static final Scope DISCRETE = Scope.BINARY.and(Scope.DISCRETE);
  public static final Scope PRODUCT = Scope.BINARY.and(Scope.INTERVAL_OR_UNCORRELATED);

  public static final Scope BUDGETED = Scope.BINARY.and(Scope.BUDGETED);

  /** Offers the best prefix to the search. */
  protected abstract void findBestPrefix(SearchState search);

  @Override
  public final void runSearch(SearchState search) {
    findBestPrefix(search);
    StandardForm form = search.getForm();
    if (form.getInstance().isDisjoint() || form.getInstance().uncertainty().isCertain()) {
      search.markOptimal();
    } else {
      // Theorem 16, for the costs shifted so that the minimum is 0.
      Rational shift =
          form.getCosts().findMin().toRational().times(Rational.of(form.getCapacity()));
      search.raiseBound(search.getValue().plus(shift).dividedBy(Rational.of(2)).ceiling());
    }
  }

  /**
   * Returns the claims for {@code scope}: exact for disjoint items or certain costs, else factor 2.
   */
  protected static Stream<Claim> createClaims(
      Scope scope, String disjointBound, String disjointSource, String bound, String source) {
    return Stream.of(
        new Claim(scope.and(Scope.DISJOINT), Guarantee.EXACT, disjointBound, disjointSource),
        new Claim(scope.and(Scope.CERTAIN), Guarantee.EXACT, bound, "Algorithm 1, Corollary 5"),
        new Claim(scope, Guarantee.FACTOR_TWO, bound, source));
  }
}
