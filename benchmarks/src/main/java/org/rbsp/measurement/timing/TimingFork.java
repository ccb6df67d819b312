package org.rbsp.measurement.timing;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.measurement.workload.ForkChannel;
import org.rbsp.measurement.workload.ForkJob;
import org.rbsp.measurement.workload.ForkReport;
import org.rbsp.measurement.workload.MonitoredInvocation;
import org.rbsp.result.scaling.Workload;

/** A new JVM that times one algorithm on several sizes, so no other one affects its JIT profile. */
final class TimingFork {
  private static final int EXIT_TIMEOUT_SECONDS = 10;
  private static final int EMPTY_ITERATION_COUNT = 3;
  private static final int GARBAGE_BYTES = 1 << 16;
  private static final int MAX_GARBAGE_ALLOCATIONS = 1 << 14;

  @SuppressWarnings("UnusedVariable") // Prevents the JIT compiler from eliminating the allocation.
  private static volatile byte @Nullable [] garbage;

  private TimingFork() {}

  /** Starts a fork that runs {@link #main}, and waits until it terminates. */
  static List<Optional<ForkReport>> run(
      List<Workload> workloads, TimingSettings settings, PluginRegistry registry)
      throws InterruptedException {
    List<String> options = new ArrayList<>(JmhCompilerOptions.OPTIONS.get());
    options.addAll(settings.getJvmOptions());
    return new ForkJob(workloads, settings.timeLimit())
        .run(registry, options, TimingFork.class, settings.schedule().toArguments());
  }

  public static void main(String[] args) throws IOException {
    List<ForkChannel> channels = ForkChannel.openAll();
    PluginRegistry registry = PluginRegistry.loadInherited();
    ForkSchedule schedule = ForkSchedule.parse(args);
    Map<IterationHistory, ForkChannel> channelByHistory = new LinkedHashMap<>();
    JmhIterationDriver.start(schedule.getIterationTime());
    Supplier<Double> overhead = Suppliers.memoize(TimingFork::measureOverheadBytes);
    channels.forEach(channel ->
        channelByHistory.put(
            runFirstCall(MonitoredInvocation.prepare(channel, registry), overhead), channel));
    prepareHeap();
    RoundRobinScheduler.measure(
        List.copyOf(channelByHistory.keySet()),
        schedule,
        (history, time) -> requireNonNull(channelByHistory.get(history)).reportTime(time));
    // Unlike halt, exit lets a flight recording or another agent write its file.
    // The delayed halt handles a plug-in's shutdown hook that never returns.
    CompletableFuture.delayedExecutor(EXIT_TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .execute(() -> Runtime.getRuntime().halt(0));
    System.exit(0);
  }

  /** Returns the bytes that the harness allocates per iteration, excluding class loading. */
  private static double measureOverheadBytes() {
    return Stream.generate(() -> JmhIterationDriver.timeIteration(() -> TimingFork.class))
        .limit(EMPTY_ITERATION_COUNT)
        .mapToDouble(TimedIteration::bytes)
        .min()
        .orElseThrow();
  }

  /** Runs the first call and verifies its answer, outside the measurement. */
  private static IterationHistory runFirstCall(
      MonitoredInvocation call, Supplier<Double> overheadBytes) {
    long startNanos = System.nanoTime();
    Object result = call.run();
    TimedIteration firstIteration =
        new TimedIteration(1, (System.nanoTime() - startNanos) / 1e9, 0, 0, CpuSpeedProbe.NONE, 0);
    call.verifyResult(result);
    return new IterationHistory(
        firstIteration,
        () -> {
          double overhead = overheadBytes.get();
          call.resume();
          return JmhIterationDriver.timeIteration(call::run).subtractAllocationOverhead(overhead);
        });
  }

  /**
   * Fills the young generation once, because the first write to a page causes a page fault. A full
   * collection then promotes the instances, so that no timed collection has to copy them.
   */
  private static void prepareHeap() {
    long initialCollectionCount = getCollectionCount();
    for (int i = 0;
        i < MAX_GARBAGE_ALLOCATIONS && getCollectionCount() == initialCollectionCount;
        i++) {
      garbage = new byte[GARBAGE_BYTES];
    }
    System.gc();
  }

  private static long getCollectionCount() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }
}
