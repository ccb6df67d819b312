package org.rbsp.measurement.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.io.Resources;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Solvers;
import org.rbsp.family.Families;
import org.rbsp.measurement.workload.SizeParameters;
import org.rbsp.measurement.workload.StubSolver;
import org.rbsp.model.Problem;
import org.rbsp.result.scaling.ScalingSeriesFit;
import org.rbsp.result.scaling.Workload;
import org.rbsp.statistics.ComplexityExpression;

/**
 * Verifies the bound of every claim of every algorithm by step counts, on the cases in {@code
 * worst-cases.txt}.
 */
class DeclaredBoundsIT {
  private static List<StepSeries> readCases() throws IOException {
    return Resources.readLines(DeclaredBoundsIT.class.getResource("worst-cases.txt"), UTF_8)
        .stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .flatMap(line -> StepSeries.parse(line).stream())
        .toList();
  }

  @TestFactory
  Stream<DynamicTest> declaredBoundsHoldInSteps() throws IOException, InterruptedException {
    // An invalid case fails here, instead of once per size in a new fork.
    readCases()
        .forEach(series ->
            Solvers.named(series.algorithm())
                .requireClaim(generateProblem(series.createWorkloads().get(0))));
    return StepSeries.countAndFit(readCases()).entrySet().stream()
        .map(entry ->
            DynamicTest.dynamicTest(
                entry.getKey().toString(),
                () -> {
                  ScalingSeriesFit series = entry.getValue();
                  Assumptions.assumeFalse(
                      series.rows().stream()
                          .allMatch(row ->
                              row.measurement()
                                  .message()
                                  .equals(ClassInstrumenter.NATIVE_CODE_REASON)),
                      ClassInstrumenter.NATIVE_CODE_REASON);
                  assertThat(series.rows())
                      .allSatisfy(row ->
                          assertThat(row.measurement().steps())
                              .as(row.measurement().message())
                              .isNotNull());
                  assertThat(series.stepFit().holds())
                      .as(
                          "%s against %s: %s",
                          entry.getKey(), series.bound(), series.stepFit().reason())
                      .isTrue();
                }));
  }

  @Test
  void casesCoverEveryVariableOfEveryClaim() throws IOException {
    Set<String> untested = new TreeSet<>();
    for (Algorithm algorithm : Solvers.all()) {
      if (!(algorithm instanceof StubSolver)) {
        algorithm.claims().stream()
            .filter(claim -> !claim.bound().isEmpty())
            .forEach(claim ->
                ComplexityExpression.parse(claim.bound())
                    .getVariables()
                    .forEach(size -> untested.add(describeClaim(algorithm, claim, size))));
      }
    }
    for (StepSeries series : readCases()) {
      Algorithm algorithm = Solvers.named(series.algorithm());
      Problem small = generateProblem(series.createWorkloads().get(0));
      Problem large = generateProblem(Iterables.getLast(series.createWorkloads()));
      Claim claim = algorithm.requireClaim(large);
      SizeParameters.of(large)
          .forEach((size, value) -> {
            if (value >= 1.5 * SizeParameters.of(small).get(size)) {
              untested.remove(describeClaim(algorithm, claim, size));
            }
          });
    }
    assertThat(untested).as("claims without a line in worst-cases.txt").isEmpty();
  }

  private static Problem generateProblem(Workload workload) {
    return Families.named(workload.family()).generate(workload.parameters(), workload.seed());
  }

  private static String describeClaim(Algorithm algorithm, Claim claim, String size) {
    return algorithm.name()
        + " ("
        + claim.scope().description()
        + "): "
        + claim.bound()
        + " in "
        + size;
  }
}
