package org.rbsp.check;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.model.Answer;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;

/** An answer validated by the {@link Checker}, with its running time excluding validation. */
public final class Checked {
  /**
   * Bound updates whose timestamps are within this ratio are merged, because a search may report
   * thousands.
   */
  private static final double MIN_BOUND_TIME_RATIO = 1.1;

  private final Answer answer;
  private final double seconds;

  private final OptionalDouble reportedSeconds;
  private final List<Improvement> improvements = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean unverified;

  /** The incumbent value and the best bound at a time when either improved. */
  @Internal
  public record Improvement(double seconds, Rational value, Optional<Rational> bound) {}

  private Checked(Answer answer, double seconds, OptionalDouble reportedSeconds) {
    this.answer = answer;
    this.seconds = seconds;
    this.reportedSeconds = reportedSeconds;
  }

  private static Checked runBuiltIn(
      Problem problem, Limits limits, Function<Limits, Answer> algorithm) {
    List<Improvement> history = Collections.synchronizedList(new ArrayList<>());
    long startNanos = System.nanoTime();
    Answer answer =
        algorithm.apply(
            limits.withProgress((value, bound) -> {
              recordImprovement(
                  new Improvement(getElapsedSeconds(startNanos), value, Optional.of(bound)),
                  history);
              limits.progress().improved(value, bound);
            }));
    Checked checked = new Checked(answer, getElapsedSeconds(startNanos), OptionalDouble.empty());
    Checker.confirm(problem, answer);
    // Discard the progress values of a search with rounded costs, because they are inexact.
    checked.buildTrace(
        problem, answer.tolerance().signum() == 0 ? history : List.of(), checked.seconds);
    return checked;
  }

  /**
   * Appends {@code next} to {@code history}, keeping only the first and last of closely spaced
   * updates with equal values.
   */
  private static void recordImprovement(Improvement next, List<Improvement> history) {
    int size = history.size();
    if (size >= 2
        && history.get(size - 2).value().equals(next.value())
        && next.seconds() <= MIN_BOUND_TIME_RATIO * history.get(size - 2).seconds()) {
      history.remove(size - 1);
    }
    history.add(next);
  }

  private static double getElapsedSeconds(long startNanos) {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }

  private static Checked validateExternal(
      String algorithmName, Problem problem, ExternalSolution solution, Limits limits) {

    ExternalSolution.ProgramStdout stdout =
        solution
            .stdout()
            .orElse(
                new ExternalSolution.ProgramStdout(
                    List.of(), solution.seconds(), List.of(), Optional.empty()));
    Answer answer =
        ExternalSolutionValidator.validateSolution(algorithmName, problem, solution, limits)
            .toBuilder()
            .stats(solution.stats().values())
            .ranOutOfMemory(stdout.memoryError().isPresent())
            .build();
    Checked checked = new Checked(answer, solution.seconds(), solution.reportedSeconds());
    stdout.memoryError().ifPresent(checked.warnings::add);
    solution.stats().warning().ifPresent(checked.warnings::add);
    checked.unverified = !ExternalSolutionValidator.verifyBound(problem, checked.answer);

    IntermediateSolutions intermediate =
        new IntermediateSolutions(algorithmName, problem, stdout, solution.seconds(), limits);
    checked.warnings.addAll(intermediate.getWarnings());
    checked.buildTrace(problem, intermediate.getImprovements(), stdout.seconds());
    Improvement best = Iterables.getLast(checked.improvements, null);
    if (best != null
        && checked.answer.worstCaseProven()
        && !best.value().equals(checked.answer.value())) {
      checked.warnings.add(
          "the last answer is used, but an earlier answer had the value " + best.value());
    }
    return checked;
  }

  private void buildTrace(Problem problem, List<Improvement> intermediate, double answerSeconds) {
    List<Improvement> events = new ArrayList<>(intermediate);
    if (answer.worstCaseProven()) {
      events.add(new Improvement(answerSeconds, answer.value(), answer.bound()));
    }
    Comparator<Rational> objectiveOrder = problem.sense()::compare;
    Optional<Rational> best =
        Stream.concat(events.stream().map(Improvement::value), answer.bound().stream())
            .min(objectiveOrder);
    for (Improvement next : events) {
      Improvement last = Iterables.getLast(improvements, null);
      Improvement previous =
          last == null ? new Improvement(0, next.value(), Optional.empty()) : last;
      Rational value =
          objectiveOrder.compare(next.value(), previous.value()) < 0
              ? next.value()
              : previous.value();
      // Ignore bounds that a reported value refutes or that exceed the final bound.
      Optional<Rational> bound =
          Stream.concat(previous.bound().stream(), next.bound().stream())
              .filter(
                  reportedBound -> objectiveOrder.compare(reportedBound, best.orElseThrow()) <= 0)
              .max(objectiveOrder);
      if (last == null || !value.equals(last.value()) || !bound.equals(last.bound())) {
        improvements.add(new Improvement(next.seconds(), value, bound));
      }
    }
  }

  /**
   * Runs {@code solver} and validates its answer. Throws {@link WrongAnswerException} if validation
   * fails.
   */
  public static Checked solve(Solver solver, Problem problem, Limits limits) {
    solver.prepare();
    return solver instanceof ExternalAlgorithm external
        ? validateExternal(
            solver.name(), problem, external.invoke(problem, Optional.empty(), limits), limits)
        : runBuiltIn(problem, limits, monitoredLimits -> solver.solve(problem, monitoredLimits));
  }

  /**
   * Runs {@code adversary} and validates its answer. Throws {@link WrongAnswerException} if
   * validation fails.
   */
  public static Checked evaluate(
      Adversary adversary, Problem problem, Decision decision, Limits limits) {
    adversary.prepare();
    Checked checked =
        adversary instanceof ExternalAlgorithm external
            ? validateExternal(
                adversary.name(),
                problem,
                external.invoke(problem, Optional.of(decision), limits),
                limits)
            : runBuiltIn(
                problem,
                limits,
                monitoredLimits -> adversary.evaluate(problem, decision, monitoredLimits));
    ExternalSolutionValidator.requireDecision(adversary.name(), checked.answer, decision);
    return checked;
  }

  public Answer answer() {
    return answer;
  }

  public double seconds() {
    return seconds;
  }

  /** Returns the running time reported by an external program, if any. */
  @Internal
  public OptionalDouble getReportedSeconds() {
    return reportedSeconds;
  }

  @Internal
  public List<Improvement> getImprovements() {
    return List.copyOf(improvements);
  }

  /**
   * Returns true if the bound or optimality was reported by an external algorithm and is
   * unverified.
   */
  @Internal
  public boolean isUnverified() {
    return unverified;
  }

  /** Returns the warnings about discarded answers or statistics of an external program, if any. */
  @Internal
  public Optional<String> getWarning() {
    return warnings.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", warnings));
  }
}
