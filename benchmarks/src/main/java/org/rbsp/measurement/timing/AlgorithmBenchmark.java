package org.rbsp.measurement.timing;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The JMH benchmark of a {@link TimingFork}. Each iteration runs the call that the scheduler
 * selected.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
public class AlgorithmBenchmark {
  private Supplier<Object> call;

  @Setup(Level.Iteration)
  public void startIteration() {
    call = JmhIterationDriver.getCurrentCall();
    JmhIterationDriver.CONTENTION_MONITOR.start();
  }

  @TearDown(Level.Iteration)
  public void endIteration() {
    JmhIterationDriver.CONTENTION_MONITOR.stop();
  }

  @Benchmark
  public Object call() {
    return call.get();
  }
}
