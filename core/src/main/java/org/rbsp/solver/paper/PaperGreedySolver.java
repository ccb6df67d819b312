package org.rbsp.solver.paper;

import java.util.List;
import java.util.stream.Stream;
import org.rbsp.algorithm.Claim;
import org.rbsp.model.Instance;
import org.rbsp.model.Uncertainty;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.binary.PrefixSolver;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.paper.notation.AlgorithmTracer;

/** The {@code greedy-paper} solver: Algorithm 1 and its variants for each uncertainty type. */
public final class PaperGreedySolver extends PrefixSolver {
  @Override
  public String name() {
    return "greedy-paper";
  }

  @Override
  public String summary() {
    return "the best cheapest-first prefix, with one sort for each scenario or head";
  }

  @Override
  public List<Claim> claims() {
    return Stream.concat(
            createClaims(DISCRETE, "U*n*log(n)", "Corollary 13", "U*n*log(n)", "Corollary 17"),
            createClaims(PRODUCT, "n^2*log(n)", "Corollary 14", "n^2*log(n)", "Corollary 18"))
        .toList();
  }

  @Override
  protected void findBestPrefix(SearchState search) {
    Instance instance = search.getForm().getInstance();
    AlgorithmTracer tracer = AlgorithmTracer.of(search.getLimits(), search.getForm());
    if (instance.uncertainty().isCertain()) {
      Algorithm1.solve(search, FollowerResponse.getDefaultScenario(instance), tracer);
    } else if (instance.uncertainty().kind() == Uncertainty.Kind.DISCRETE) {
      Corollary13.solve(search, tracer);
    } else {
      Corollary14.solve(search, tracer);
    }
  }
}
