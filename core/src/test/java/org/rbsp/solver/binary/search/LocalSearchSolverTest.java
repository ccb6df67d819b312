package org.rbsp.solver.binary.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.contract.TestInstances;
import org.rbsp.model.Instance;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

class LocalSearchSolverTest {
  @Test
  void findsOptimumOnMostInstancesWhereGreedyIsSuboptimal() {
    int suboptimalCount = 0;
    int solvedCount = 0;
    for (long seed = 0; seed < 300; seed++) {
      Instance instance = TestInstances.generateGreedyHard(seed, 14, Uncertainty.Kind.DISCRETE);
      Rational optimum = computeValue("enumeration", instance);
      if (!computeValue("greedy", instance).equals(optimum)) {
        suboptimalCount++;
        solvedCount += computeValue("local-search", instance).equals(optimum) ? 1 : 0;
      }
    }
    assertThat(suboptimalCount).isGreaterThan(20);
    assertThat(solvedCount).isGreaterThanOrEqualTo(suboptimalCount * 9 / 10);
  }

  private static Rational computeValue(String solver, Instance instance) {
    return Solvers.solver(solver).solve(instance, Limits.none()).value();
  }
}
