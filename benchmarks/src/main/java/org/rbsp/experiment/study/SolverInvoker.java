package org.rbsp.experiment.study;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.NotApplicableException;
import org.rbsp.algorithm.ProcessUsage;
import org.rbsp.algorithm.Solver;
import org.rbsp.check.Checked;
import org.rbsp.check.NoSolutionException;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.execution.process.SuspensionDetector;
import org.rbsp.execution.process.TempDirectories;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;
import org.rbsp.result.ImprovementTrace;

/** Calls a solver, and converts its checked answer or its exception to a {@link CallResult}. */
public final class SolverInvoker {
  private SolverInvoker() {}

  public static CallResult run(Solver solver, String instanceName, Problem problem, Limits limits) {
    AtomicReference<ProcessUsage> lastLog = new AtomicReference<>(ProcessUsage.NONE);
    Limits logged =
        limits.withUsageListener(log -> {
          lastLog.set(log);
          limits.getUsageListener().accept(log);
        });
    CallResult result = SuspensionDetector.repeatIfSuspended(() -> solve(solver, problem, logged));
    ProcessUsage process = requireNonNull(lastLog.get());
    return result.withProcessData(
        instanceName, process.stderr(), process.cpuSeconds(), process.peakBytes());
  }

  private static CallResult solve(Solver solver, Problem problem, Limits limits) {
    try {
      Optional<Rational> guarantee = solver.requireClaim(problem).guarantee().factorOn(problem);
      Checked checked = Checked.solve(solver, problem, limits);
      Answer answer = checked.answer();
      return new CallResult(
          "",
          solver.name(),
          limits.seed(),
          getStatus(answer),
          answer.worstCaseProven() ? Optional.of(answer.value()) : Optional.empty(),
          answer.bound(),
          Optional.of(answer.tolerance()),
          // Without an attained optimum, another decision may be closer to the infimum.
          guarantee.filter(_ -> answer.attained()),
          answer.algorithm(),
          OptionalDouble.of(checked.seconds()),
          checked.getReportedSeconds(),
          getMessage(checked),
          answer.decision() instanceof Shares shares ? shares.byId(problem) : Map.of(),
          answer.decision() instanceof Capacity capacity
              ? Optional.of(capacity.value())
              : Optional.empty(),
          new ImprovementTrace(
              checked.getImprovements().stream()
                  .map(step ->
                      new ImprovementTrace.Improvement(step.seconds(), step.value(), step.bound()))
                  .toList()),
          "",
          OptionalDouble.empty(),
          OptionalLong.empty(),
          checked.isUnverified(),
          answer.attained(),
          answer.stats());
    } catch (NoSolutionException e) {
      TempDirectories.requireFreeSpace();
      return createFailure(solver.name(), limits.seed(), e);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      return createFailure(solver.name(), limits.seed(), e);
    }
  }

  private static CallStatus getStatus(Answer answer) {
    return answer.ranOutOfMemory()
        ? CallStatus.OUT_OF_MEMORY
        : switch (answer.status()) {
          case OPTIMAL -> CallStatus.OPTIMAL;
          case FEASIBLE -> CallStatus.FEASIBLE;
          case TIME_LIMIT -> CallStatus.TIME_LIMIT;
        };
  }

  private static String getMessage(Checked call) {
    if (call.answer().ranOutOfMemory()) {
      return call.getWarning().orElse(describeOutOfMemory() + "; the value is the best found");
    }
    return call.answer().worstCaseProven()
        ? call.getWarning().orElse("")
        : "the time limit was reached before any decision's worst case was computed";
  }

  private static String describeOutOfMemory() {
    return "out of memory in a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
  }

  public static CallResult createFailure(String algorithm, long seed, Throwable cause) {
    return CallResult.ofFailure(algorithm, seed, classifyFailure(cause), describeFailure(cause));
  }

  public static CallStatus classifyFailure(Throwable cause) {
    return switch (cause) {
      case NotApplicableException _ -> CallStatus.NOT_APPLICABLE;
      case WrongAnswerException _ -> CallStatus.WRONG_ANSWER;
      case NoSolutionException e when e.isTimeout() -> CallStatus.TIME_LIMIT;
      case NoSolutionException e when e.isOutOfMemory() -> CallStatus.OUT_OF_MEMORY;
      case OutOfMemoryError _ -> CallStatus.OUT_OF_MEMORY;
      default -> CallStatus.ERROR;
    };
  }

  public static String describeFailure(Throwable cause) {
    return switch (cause) {
      case OutOfMemoryError _ -> describeOutOfMemory();
      case InputException _, WrongAnswerException _ -> String.valueOf(cause.getMessage());
      default -> cause.toString();
    };
  }
}
