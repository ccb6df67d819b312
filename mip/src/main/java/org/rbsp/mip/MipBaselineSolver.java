package org.rbsp.mip;

import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Scope;
import org.rbsp.model.InputException;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.binary.search.Incumbent;

/** The baseline for exact solvers: the complete prefix model on CP-SAT, without bounds or hints. */
public final class MipBaselineSolver extends BinarySolver {
  @Override
  public String name() {
    return "plain-mip";
  }

  @Override
  public String summary() {
    return "the untuned prefix model on CP-SAT, as a baseline";
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        new Claim(
            Scope.BINARY.and(new Scope("not budgeted", Scope.BUDGETED.test().negate())),
            Guarantee.EXACT,
            "",
            "NP-hard by Theorem 15"));
  }

  @Override
  public void prepare() {
    // A fallback to another algorithm would record a wrong time under this algorithm's name.
    NativeLibraryLoader.getLoadError()
        .ifPresent(loadError -> {
          throw new InputException(
              loadError + "; use exact, which does not require native libraries");
        });
  }

  @Override
  protected void runSearch(SearchState search) {
    Incumbent incumbent = new Incumbent(search);
    CpSatRunner.solvePrefixModel(
        incumbent,
        PrefixModel.ofAllOrders(incumbent.orders, search.getDeadline()),
        CpSatRunner.hasSmallCosts(incumbent.orders));
  }
}
