package org.rbsp.measurement.timing;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Makes JMH time one iteration per request. JMH's own forks fix the iteration count in advance, so
 * they cannot warm up until a steady state. JMH therefore runs indefinitely on a thread of the
 * {@link TimingFork}, with this class as its profiler. The profiler blocks before each iteration
 * until a call is requested, and returns a {@link TimedIteration} afterwards.
 */
public final class JmhIterationDriver implements InternalProfiler {
  // JMH instantiates the profiler and the benchmark, so they can share only static state.
  private static final BlockingQueue<Supplier<Object>> REQUESTS = new SynchronousQueue<>();
  private static final BlockingQueue<TimedIteration> RESULTS = new SynchronousQueue<>();
  private static volatile @Nullable Supplier<Object> currentCall;

  /** Must be called on the benchmark thread, since it monitors the calling thread's core. */
  static final CpuContentionMonitor CONTENTION_MONITOR = new CpuContentionMonitor();

  private final GCProfiler allocationProfiler;
  private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
  private double initialCompilerSeconds;

  public JmhIterationDriver() throws ProfilerException {
    allocationProfiler = new GCProfiler("");
  }

  /** Starts JMH on a daemon thread, with the given iteration time. */
  static void start(Duration iterationTime) {
    CpuSpeedProbe.warmUp();
    Options options =
        new OptionsBuilder()
            .include(Pattern.quote(AlgorithmBenchmark.class.getName()))
            .forks(0)
            .warmupIterations(0)
            .measurementIterations(Integer.MAX_VALUE)
            .measurementTime(TimeValue.milliseconds(iterationTime.toMillis()))
            // JMH's timeout only interrupts, which a busy loop ignores. The watchdog enforces the
            // limit.
            .timeout(TimeValue.days(365))
            .addProfiler(JmhIterationDriver.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    Thread jmhThread = new Thread(() -> runUntilFailure(options), "rbsp-jmh");
    jmhThread.setDaemon(true);
    jmhThread.start();
  }

  private static void runUntilFailure(Options options) {
    try {
      new Runner(options).run();
    } catch (RunnerException | RuntimeException e) {
      System.err.println("JMH failed: " + e);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  /** Repeats {@code call} for one iteration, and returns that iteration's result. */
  static TimedIteration timeIteration(Supplier<Object> call) {
    Uninterruptibles.putUninterruptibly(REQUESTS, call);
    return Uninterruptibles.takeUninterruptibly(RESULTS);
  }

  static Supplier<Object> getCurrentCall() {
    return requireNonNull(currentCall);
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    currentCall = Uninterruptibles.takeUninterruptibly(REQUESTS);
    initialCompilerSeconds = getCompilerSeconds();
    allocationProfiler.beforeIteration(benchmark, iteration);
  }

  @Override
  public List<Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double bytesPerCall =
        allocationProfiler.afterIteration(benchmark, iteration, result).stream()
            .filter(metric -> metric.getLabel().equals("gc.alloc.rate.norm"))
            .mapToDouble(metric -> metric.getScore())
            .findFirst()
            .orElse(Double.NaN);
    long callCount = result.getMetadata().getMeasuredOps();
    Uninterruptibles.putUninterruptibly(
        RESULTS,
        new TimedIteration(
            callCount,
            callCount * result.getPrimaryResult().getScore(),
            callCount * bytesPerCall,
            getCompilerSeconds() - initialCompilerSeconds,
            CONTENTION_MONITOR.getProbeSamples(),
            CONTENTION_MONITOR.getWaitSeconds()));
    return List.of();
  }

  private double getCompilerSeconds() {
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime() / 1e3
        : 0;
  }

  @Override
  public String getDescription() {
    return "runs each iteration on request";
  }
}
