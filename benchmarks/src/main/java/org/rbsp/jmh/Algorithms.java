package org.rbsp.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.rbsp.algorithm.Limits;
import org.rbsp.check.NoSolutionException;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.measurement.workload.Invocation;
import org.rbsp.model.Answer;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.result.scaling.Workload;

/** The JMH benchmark: complete calls of one algorithm on one generated instance. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(3)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class Algorithms {
  @Param(ParameterGrid.DEFAULT_ALGORITHM)
  String algorithm;

  @Param(ParameterGrid.DEFAULT_FAMILY)
  String family;

  @Param(ParameterGrid.DEFAULT)
  String n;

  @Param(ParameterGrid.DEFAULT)
  String parameters;

  private Invocation invocation;

  /** Verifies the answer here, because profilers attribute this method to the first iteration. */
  @Setup
  public void setUp(BenchmarkParams benchmark) {
    PluginRegistry registry = PluginRegistry.loadInherited();
    Workload workload = ParameterGrid.createWorkload(algorithm, family, n, parameters, registry);
    Problem problem = registry.getFamily(family).generate(workload.parameters(), workload.seed());
    invocation = Invocation.of(workload, problem, registry, Limits.none());
    if (!workload.algorithm().equals(Workload.SORT)) {
      registry.getAlgorithm(algorithm).prepare();
    }
    if (benchmark.getMode() != Mode.SingleShotTime) {
      verifyAnswer();
    }
  }

  /** Verifies the answer last in single-shot mode, which may be meant to time the first call. */
  @TearDown
  public void tearDown(BenchmarkParams benchmark) {
    if (benchmark.getMode() == Mode.SingleShotTime) {
      verifyAnswer();
    }
  }

  private void verifyAnswer() {
    if (call() instanceof Answer answer) {
      invocation.answerCheck().accept(answer);
    }
  }

  @Benchmark
  public Object call() {
    Object result = invocation.work().get();
    if (result == null) {
      throw NoSolutionException.withReason(algorithm, "the algorithm returned null");
    }
    // JMH interrupts the call at its timeout, and would report the partial call as complete.
    if (result instanceof Answer answer && answer.status() == Status.TIME_LIMIT) {
      throw NoSolutionException.withReason(algorithm, "the call exceeded JMH's timeout (-to)");
    }
    return result;
  }
}
