package org.rbsp.adversarial;

import static com.google.common.base.Preconditions.checkState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.NotApplicableException;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.family.Parameters;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

class AdversarialInstanceSearchTest {
  private static final AdversarialInstanceSearch FAMILY = new AdversarialInstanceSearch();

  /** A solver that delegates to {@code delegate} and claims an arbitrary {@code guarantee}. */
  private record FakeGuaranteeSolver(Guarantee guarantee, Function<Problem, Answer> delegate)
      implements Solver {
    @Override
    public String name() {
      return "fake";
    }

    @Override
    public String summary() {
      return name();
    }

    @Override
    public List<Claim> claims() {
      return List.of(new Claim(Scope.BINARY, guarantee, "", "none"));
    }

    @Override
    public Answer solve(Problem problem, Limits limits) {
      return delegate.apply(problem);
    }
  }

  private static Answer solveWith(String algorithm, Problem problem) {
    return Solvers.solver(algorithm).solve(problem, Limits.none());
  }

  private static RatioEvaluation findWorstInstance(Solver solver) {
    return AdversarialInstanceSearch.findWorstInstance(
        solver, Parameters.of(FAMILY, Map.of("effort", "3000")), 1, Limits.none(), (_, _, _) -> {});
  }

  @ParameterizedTest
  @EnumSource(Uncertainty.Kind.class)
  void findsSmallInstanceNearGreedyFactor(Uncertainty.Kind kind) {
    RatioEvaluation evaluation =
        FAMILY.findWorstInstance(
            Parameters.of(
                FAMILY, Map.of("uncertainty", OptionNames.formatEnum(kind), "effort", "8000")),
            1);
    Instance instance = evaluation.instance();
    assertThat(evaluation.violation()).isEmpty();
    assertThat(instance.uncertainty().kind()).isEqualTo(kind);
    assertThat(evaluation.value()).isEqualTo(solveWith("greedy-blackbox", instance).value());
    assertThat(evaluation.optimum()).isEqualTo(solveWith("enumeration", instance).value());
    assertThat(evaluation.computeRatio().orElseThrow()).isGreaterThan(Rational.of(9, 5));
    assertThat(instance.size()).isLessThan(7);
    assertThat(instance.costs()).allMatch(cost -> cost.signum() >= 0);
  }

  @Test
  void isDeterministicForSeed() {
    Map<String, String> values = Map.of("effort", "300");
    String expectedJson = InstanceFiles.toJson(FAMILY.generate(values, 1));
    assertThat(InstanceFiles.toJson(FAMILY.generate(values, 1))).isEqualTo(expectedJson);
    assertThat(InstanceFiles.toJson(FAMILY.generate(values, 2))).isNotEqualTo(expectedJson);
  }

  @Test
  void reportsGuaranteeViolationWithSmallCounterexample() {
    RatioEvaluation evaluation =
        findWorstInstance(
            new FakeGuaranteeSolver(Guarantee.EXACT, problem -> solveWith("greedy", problem)));
    assertThat(evaluation.violation().orElseThrow())
        .contains("violates its approximation factor 1");
    assertThat(solveWith("greedy", evaluation.instance()).value())
        .isGreaterThan(solveWith("enumeration", evaluation.instance()).value());
    assertThat(evaluation.instance().size()).isLessThan(7);
  }

  @Test
  void shrinksCrashToMinimalInstance() {
    RatioEvaluation evaluation =
        findWorstInstance(
            new FakeGuaranteeSolver(
                Guarantee.NONE,
                problem -> {
                  checkState(problem.size() < 3, "size must be below 3");
                  return solveWith("greedy", problem);
                }));
    assertThat(evaluation.violation().orElseThrow()).contains("size must be below 3");
    assertThat(evaluation.instance().costs())
        .containsExactly(Rational.ZERO, Rational.ZERO, Rational.ZERO);
  }

  @Test
  void ranksInfiniteRatioHighest() {
    Instance emptyInstance = Instance.builder().capacity(0).build();
    List<RatioEvaluation> ascendingEvaluations =
        Stream.of(new int[] {0, 0}, new int[] {3, 2}, new int[] {100, 1}, new int[] {1, 0})
            .map(pair ->
                new RatioEvaluation(
                    emptyInstance, Rational.of(pair[0]), Rational.of(pair[1]), Optional.empty()))
            .toList();
    for (int i = 0; i < ascendingEvaluations.size(); i++) {
      for (int j = 0; j < ascendingEvaluations.size(); j++) {
        assertThat(
                Integer.signum(
                    RatioEvaluation.compare(
                        ascendingEvaluations.get(i), ascendingEvaluations.get(j))))
            .isEqualTo(Integer.compare(i, j));
      }
    }
    assertThat(ascendingEvaluations.get(0).computeRatio()).contains(Rational.ONE);
    assertThat(ascendingEvaluations.get(3).computeRatio()).isEmpty();
  }

  @Test
  void rejectsInapplicableSolver() {
    Map<String, String> values = Map.of("algorithm", "prefixes", "uncertainty", "interval");
    assertThatThrownBy(() -> FAMILY.generate(values, 1)).isInstanceOf(NotApplicableException.class);
  }
}
