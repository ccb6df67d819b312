package org.rbsp.experiment.study.scaling;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.AtomicDouble;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.rbsp.algorithm.Limits;
import org.rbsp.check.Checked;
import org.rbsp.check.NoSolutionException;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.execution.external.ExternalProgramSolver;
import org.rbsp.execution.process.TempDirectories;
import org.rbsp.experiment.source.GeneratedInstanceSource;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.measurement.workload.ForkReport;
import org.rbsp.measurement.workload.ProblemClassifier;
import org.rbsp.measurement.workload.SizeParameters;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.result.CallStatus;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.ForkTime;
import org.rbsp.result.scaling.Measurement;

/** Runs an external program once on an instance and records its self-reported time. */
final class ProgramTimer {
  private ProgramTimer() {}

  static ForkReport measure(
      ExternalProgramSolver program, GeneratedInstanceSource source, Limits limits) {
    Stopwatch stopwatch = Stopwatch.createStarted();
    String complexityBound = program.claims().getFirst().bound();
    String problemKind = "";
    Map<String, Double> sizes = Map.of();
    try {
      Problem problem = source.load();
      problemKind = ProblemClassifier.classify(problem);
      sizes = SizeParameters.of(problem);
      AtomicDouble slowdown = new AtomicDouble(Double.NaN);
      Checked call =
          Checked.solve(
              program, problem, limits.withUsageListener(log -> slowdown.set(log.slowdown())));
      if (call.answer().ranOutOfMemory()) {
        throw NoSolutionException.forMemoryLimit(program.name(), "its process");
      } else if (call.answer().status() == Status.TIME_LIMIT) {
        throw NoSolutionException.forTimeLimit(program.name());
      }
      double seconds = call.getReportedSeconds().orElse(0);
      if (seconds <= 0) {
        throw new InputException(
            program.name()
                + " must report a positive running time in the field 'seconds' of its answer");
      }
      // Each call runs in a new process, so the warm-up check does not apply.
      ForkTime time =
          new ForkTime(
              seconds,
              Double.NaN,
              true,
              0,
              slowdown.get() > ForkStatistics.DISTURBANCE_THRESHOLD ? 1 : 0,
              slowdown.get(),
              1,
              (double) stopwatch.elapsed().toNanos() / 1e9);
      return new ForkReport(
          new Measurement(
              CallStatus.OK, "", complexityBound, problemKind, sizes, ForkStatistics.NONE, null),
          Optional.of(time),
          false);
    } catch (InputException | WrongAnswerException | OutOfMemoryError e) {
      TempDirectories.requireFreeSpace();
      CallStatus status = SolverInvoker.classifyFailure(e);
      return new ForkReport(
          new Measurement(
              status,
              status == CallStatus.TIME_LIMIT
                  ? "a call reached the time limit of %ss"
                      .formatted(
                          CellFormat.formatNumber(
                              BigDecimal.valueOf(limits.timeLimit().orElseThrow().toMillis(), 3)))
                  : SolverInvoker.describeFailure(e),
              complexityBound,
              problemKind,
              sizes,
              ForkStatistics.NONE,
              null),
          Optional.empty(),
          false);
    }
  }
}
