package org.rbsp.measurement.workload;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.NotApplicableException;
import org.rbsp.algorithm.Solver;
import org.rbsp.check.Checker;
import org.rbsp.check.ExternalSolutionValidator;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.model.Answer;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;
import org.rbsp.result.scaling.Workload;

/**
 * The operation that a measurement repeats: an algorithm with its arguments.
 *
 * @param bound the running time that the algorithm claims for this problem
 * @param answerCheck throws for a wrong answer; separate from {@code work} so that it is not
 *     measured
 */
public record Invocation(String bound, Supplier<Object> work, Consumer<Answer> answerCheck) {
  /**
   * Binds the algorithm of {@code workload} to {@code problem}, without running it.
   *
   * @throws NotApplicableException if the algorithm makes no claim for this problem
   */
  public static Invocation of(
      Workload workload, Problem problem, PluginRegistry registry, Limits limits) {
    if (workload.algorithm().equals(Workload.SORT)) {
      return createSortBaseline(problem.size(), workload.seed());
    }
    Algorithm algorithm = registry.getAlgorithm(workload.algorithm());
    String bound = algorithm.requireClaim(problem).bound();
    Consumer<Answer> answerCheck =
        answer -> {
          Checker.confirm(problem, answer);
          if (registry.isFromPlugin(algorithm.name())) {
            ExternalSolutionValidator.requireWorstCase(algorithm.name(), problem, answer, limits);
          }
        };
    if (algorithm instanceof Adversary adversary) {
      Decision decision = AdversaryBenchmarkInput.of(problem);
      return new Invocation(
          bound,
          () -> adversary.evaluate(problem, decision, limits),
          answerCheck.andThen(answer ->
              ExternalSolutionValidator.requireDecision(adversary.name(), answer, decision)));
    }
    Solver solver = (Solver) algorithm;
    return new Invocation(bound, () -> solver.solve(problem, limits), answerCheck);
  }

  private static Invocation createSortBaseline(int size, long seed) {
    long[] numbers = new SplittableRandom(seed).longs(size).toArray();
    long[] sorted = new long[size];
    return new Invocation(
        "n*log(n)",
        () -> {
          System.arraycopy(numbers, 0, sorted, 0, size);
          Arrays.sort(sorted);
          return sorted;
        },
        answer -> {});
  }
}
