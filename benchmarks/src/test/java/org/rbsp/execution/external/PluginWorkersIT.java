package org.rbsp.execution.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.ExternalSolution;
import org.rbsp.check.NoSolutionException;
import org.rbsp.family.Families;
import org.rbsp.model.Answer;
import org.rbsp.model.Problem;
import org.rbsp.number.Rational;

/**
 * Runs the solver {@code control-faulty}, whose behaviour depends on the item count, in a worker.
 */
class PluginWorkersIT {
  private static final PluginWorkers WORKERS =
      new PluginWorkers(PluginRegistry.BUILT_IN.toJvmOption());

  private static Problem generate(int itemCount) {
    return Families.named("uniform").generate(Map.of("n", "" + itemCount), 1);
  }

  private static ExternalSolution solve(Problem problem, Limits limits) {
    return WORKERS.invoke("control-faulty", problem, Optional.empty(), limits);
  }

  @Test
  @Timeout(60)
  void transfersAnswerAndProgressExactlyDespiteUseOfStandardStreams() {
    Problem problem = generate(10);
    Answer expected = Solvers.solver("greedy").solve(problem, Limits.none());
    Rational epsilon = Rational.of(BigInteger.ONE, BigInteger.valueOf(3).pow(3000));
    List<Rational> progress = new ArrayList<>();
    ExternalSolution reply =
        solve(
            problem,
            Limits.none()
                .withEpsilon(epsilon)
                .withProgress((value, bound) -> progress.addAll(List.of(value, bound))));
    assertThat(reply.decision()).isEqualTo(expected.decision());
    assertThat(reply.value()).hasValue(expected.value());
    assertThat(reply.witness().orElseThrow().follower()).isEqualTo(expected.follower());
    assertThat(progress)
        .as("the solver reports epsilon as its bound")
        .endsWith(expected.value(), epsilon);
  }

  @ParameterizedTest
  @CsvSource({"3, on purpose", "7, status 137", "11, returned null"})
  void reportsFailureAndServesNextCall(int itemCount, String expectedMessage) {
    assertThatThrownBy(() -> solve(generate(itemCount), Limits.none()))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining(expectedMessage);
    Problem problem = generate(8);
    assertThat(solve(problem, Limits.none()).value())
        .hasValue(Solvers.solver("greedy").solve(problem, Limits.none()).value());
  }
}
