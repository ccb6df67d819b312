package org.rbsp.harness;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.family.Families;
import org.rbsp.measurement.workload.AdversaryBenchmarkInput;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;

/**
 * Times a row of {@code scaling.csv} in a plain loop after a warm-up of 5 s, as a reference for
 * rbsp's harness. The arguments are the mode, algorithm, family, seed and parameters.
 */
final class ReferenceTimer {
  @SuppressWarnings("UnusedVariable") // Prevents the JIT compiler from eliminating the call.
  private static volatile Object sink;

  private ReferenceTimer() {}

  public static void main(String[] args) throws IOException {
    Problem problem =
        Families.named(args[2])
            .generate(
                Splitter.on(' ').withKeyValueSeparator('=').split(args[4]),
                Long.parseLong(args[3]));
    Algorithm algorithm = Solvers.named(args[1]);
    Decision decision = AdversaryBenchmarkInput.of(problem);
    Supplier<Object> call =
        algorithm instanceof Solver solver
            ? () -> solver.solve(problem, Limits.none())
            : () -> ((Adversary) algorithm).evaluate(problem, decision, Limits.none());
    measureSecondsPerCall(call, 5);
    if (args[0].equals("arithmetic")) {
      System.out.println(measureArithmeticFraction(call));
    } else {
      DoubleSummaryStatistics samples =
          DoubleStream.generate(() -> measureSecondsPerCall(call, 0.1))
              .limit(15)
              .summaryStatistics();
      System.out.println(samples.getAverage() + " " + samples.getMin());
    }
  }

  private static double measureSecondsPerCall(Supplier<Object> call, double seconds) {
    long startNanos = System.nanoTime();
    long callCount = 0;
    long nanos;
    do {
      sink = call.get();
      callCount++;
      nanos = System.nanoTime() - startNanos;
    } while (nanos < seconds * 1e9);
    return nanos / 1e9 / callCount;
  }

  /**
   * Returns the fraction of flight recorder samples that are in rational or big-number arithmetic.
   */
  private static double measureArithmeticFraction(Supplier<Object> call) throws IOException {
    Path file = Files.createTempFile("rbsp-", ".jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(2));
      recording.start();
      measureSecondsPerCall(call, 3);
      recording.dump(file);
      return RecordingFile.readAllEvents(file).stream()
          .filter(sample -> hasFrameIn(sample, "org\\.rbsp\\..*"))
          .mapToInt(sample ->
              hasFrameIn(sample, "org\\.rbsp\\.number\\.Rational|java\\.math\\..*") ? 1 : 0)
          .average()
          .orElseThrow();
    } finally {
      Files.delete(file);
    }
  }

  private static boolean hasFrameIn(RecordedEvent sample, String classNameRegex) {
    return sample.getStackTrace() != null
        && sample.getStackTrace().getFrames().stream()
            .anyMatch(frame -> frame.getMethod().getType().getName().matches(classNameRegex));
  }
}
