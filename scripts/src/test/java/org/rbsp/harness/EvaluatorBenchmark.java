package org.rbsp.harness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Evaluator;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.family.Families;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.statistics.LogMean;

/**
 * Times an {@link Evaluator} against {@code Adversary.evaluate} in one JVM; see {@code
 * scripts/measure-evaluation}.
 */
final class EvaluatorBenchmark {
  private static final int ROUND_COUNT = 30;
  private static final int WARM_UP_ROUND_COUNT = 10;

  @SuppressWarnings("UnusedVariable") // Prevents the JIT compiler from eliminating the call.
  private static volatile Object sink;

  private EvaluatorBenchmark() {}

  public static void main(String[] args) {
    for (String uncertainty : List.of("discrete", "interval", "budgeted")) {
      Instance instance =
          (Instance)
              Families.named("uniform")
                  .generate(Map.of("n", "100", "scenarios", "20", "uncertainty", uncertainty), 1);
      SeededRandom random = new SeededRandom(1);
      int[] leaderItems = instance.leaderItems().stream().toArray();
      List<Shares> decisions = new ArrayList<>();
      while (decisions.size() < 1000) {
        BitSet items = new BitSet();
        Arrays.stream(random.permutation(leaderItems.length))
            .limit(25)
            .forEach(index -> items.set(leaderItems[index]));
        decisions.add(Shares.of(items));
      }
      Adversary adversary = Solvers.adversary();
      Evaluator evaluator = Evaluator.of(instance);
      List<Double> adversaryTimes = new ArrayList<>();
      List<Double> evaluatorTimes = new ArrayList<>();
      List<Double> ratios = new ArrayList<>();
      // Both are measured in each round, so that temporary machine load affects them equally.
      for (int round = -WARM_UP_ROUND_COUNT; round < ROUND_COUNT; round++) {
        double adversaryMicros =
            measureMicrosPerCall(
                decision -> adversary.evaluate(instance, decision, Limits.none()).value(),
                decisions);
        double evaluatorMicros = measureMicrosPerCall(evaluator, decisions);
        if (round >= 0) {
          adversaryTimes.add(adversaryMicros);
          evaluatorTimes.add(evaluatorMicros);
          ratios.add(adversaryMicros / evaluatorMicros);
        }
      }
      System.out.println(
          uncertainty
              + ": evaluate "
              + LogMean.ofAutocorrelated(adversaryTimes).toEstimate()
              + " us, evaluator "
              + LogMean.ofAutocorrelated(evaluatorTimes).toEstimate()
              + " us, ratio "
              + LogMean.ofAutocorrelated(ratios).toEstimate());
    }
  }

  private static double measureMicrosPerCall(Evaluator evaluator, List<Shares> decisions) {
    long startNanos = System.nanoTime();
    long callCount = 0;
    for (; System.nanoTime() - startNanos < 100_000_000; callCount += decisions.size()) {
      decisions.forEach(decision -> sink = evaluator.value(decision));
    }
    return (double) (System.nanoTime() - startNanos) / 1e3 / (double) callCount;
  }
}
