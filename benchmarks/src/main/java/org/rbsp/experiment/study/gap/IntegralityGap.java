package org.rbsp.experiment.study.gap;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;
import org.rbsp.result.InstanceDescriptor;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.gap.GapRow;

/** The difference between an instance's binary and continuous optima (Henke, Example 26). */
record IntegralityGap(CallResult binary, CallResult continuous, Sense sense) {
  static IntegralityGap compute(Problem problem, Limits limits) {
    if (!(problem instanceof Instance instance)) {
      return ofFailure(
          CallResult.ofFailure("", 1, CallStatus.NOT_APPLICABLE, "a knapsack has no binary form"));
    }
    // If the continuous problem is rejected, the possibly slow binary solve is unnecessary.
    CallResult continuous =
        SolverInvoker.run(Solvers.auto(), "", instance.withDecisions(Decisions.CONTINUOUS), limits);
    if (continuous.tolerance().isEmpty()) {
      return ofFailure(continuous);
    }
    CallResult binary =
        SolverInvoker.run(Solvers.auto(), "", instance.withDecisions(Decisions.BINARY), limits);
    return new IntegralityGap(binary, continuous, instance.sense());
  }

  static IntegralityGap ofFailure(CallResult failure) {
    return new IntegralityGap(failure, failure, Sense.MIN);
  }

  private static Optional<Rational> getExactOptimum(CallResult call) {
    return call.value().filter(_ -> call.status() == CallStatus.OPTIMAL && !call.hasTolerance());
  }

  private Optional<Rational> computeGap() {
    return getExactOptimum(binary)
        .flatMap(optimum -> getExactOptimum(continuous).map(optimum::minus))
        .map(difference -> sense == Sense.MIN ? difference : difference.negate());
  }

  /**
   * Returns the failed checks. A negative gap is one, since binary decisions are continuous too.
   */
  List<String> getFailedChecks() {
    if (computeGap().filter(gap -> gap.signum() < 0).isPresent()) {
      return List.of("the continuous optimum is worse than the binary one");
    }
    return Stream.of(binary, continuous)
        .filter(call -> call.status() == CallStatus.WRONG_ANSWER)
        .map(CallResult::message)
        .distinct()
        .toList();
  }

  GapRow createRow(InstanceDescriptor descriptor, Duration timeLimit, String replayCommand) {
    Optional<Rational> gap = computeGap().filter(_ -> getFailedChecks().isEmpty());
    CallResult limitingCall =
        getExactOptimum(binary).isPresent() || !continuous.message().isEmpty()
            ? continuous
            : binary;
    CallStatus status = limitingCall.status();
    String message = limitingCall.message();
    if (!getFailedChecks().isEmpty()) {
      status = CallStatus.WRONG_ANSWER;
      message = String.join("; ", getFailedChecks());
    } else if (gap.isPresent()) {
      message = "";
    } else if (status == CallStatus.OPTIMAL) {
      status = CallStatus.FEASIBLE;
      message = "the costs were rounded, so the optima are not exact";
    }
    return new GapRow(
        descriptor,
        status,
        getExactOptimum(binary),
        getExactOptimum(continuous),
        gap,
        gap.flatMap(this::computeRelativeGap),
        getExactOptimum(continuous)
            .map(_ -> Rational.sum(List.copyOf(continuous.leader().values()))),
        Optional.of(CellFormat.toSeconds(timeLimit)),
        message,
        replayCommand);
  }

  private Optional<BigDecimal> computeRelativeGap(Rational gap) {
    Rational optimum = binary.value().orElseThrow().abs();
    if (optimum.signum() == 0) {
      return gap.signum() == 0 ? Optional.of(BigDecimal.ZERO) : Optional.empty();
    }
    return Optional.of(gap.dividedBy(optimum).toBigDecimal(new MathContext(15)));
  }
}
