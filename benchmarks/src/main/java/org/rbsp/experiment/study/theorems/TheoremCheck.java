package org.rbsp.experiment.study.theorems;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.experiment.study.Study;
import org.rbsp.experiment.study.StudyKind;
import org.rbsp.experiment.study.StudyReader;
import org.rbsp.experiment.study.UnbatchedUnit;
import org.rbsp.experiment.study.UnitResult;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.family.SeededRandom;
import org.rbsp.graph.VertexCoverReduction;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.report.claims.ClaimType;
import org.rbsp.report.claims.PaperTheorem;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.theorems.TheoremCheckRow;

/** Checks one result of the paper against brute force on small random instances. */
public record TheoremCheck(PaperTheorem result, int instanceCount, long seed)
    implements UnbatchedUnit {
  public static final StudyKind KIND = new StudyKind("check-theorems", TheoremCheck::parseStudies);

  /** A problem and the supplier of the assertions on it. */
  record TestCase(Problem problem, Supplier<List<TheoremAssertion>> assertions) {}

  @Override
  public String getStudyLabel() {
    return KIND.key();
  }

  private static List<Study> parseStudies(StudyReader reader) {
    int instanceCount = reader.getRoot().getInteger(KIND.key(), 0, StudyReader.MAX_UNITS).orElse(0);
    List<WorkUnit> checks =
        PaperTheorem.getAllTheorems().stream()
            .<WorkUnit>map(result -> new TheoremCheck(result, instanceCount, reader.getFirstSeed()))
            .toList();
    return instanceCount == 0 ? List.of() : List.of(() -> checks);
  }

  @Override
  public String describe() {
    return result.name() + " against brute force on " + instanceCount + " instances";
  }

  @Override
  public List<String> getKeyParts() {
    return List.of(getStudyLabel(), describe(), "seed " + seed);
  }

  @Override
  public UnitResult run() {
    return run(Solvers.named(result.algorithm()));
  }

  UnitResult run(Algorithm algorithm) {
    int passedCount = 0;
    double worstRatio = 1;
    Optional<Problem> counterexample = Optional.empty();
    String message = "";
    for (int i = 0; i < instanceCount && !Thread.currentThread().isInterrupted(); i++) {
      TestCase testCase = generateCase(i, algorithm);
      Optional<String> violation;
      try {
        List<TheoremAssertion> assertions = testCase.assertions().get();
        worstRatio =
            assertions.stream()
                .mapToDouble(TheoremAssertion::computeRatio)
                .reduce(worstRatio, Math::max);
        violation =
            assertions.stream()
                .filter(assertion -> !assertion.isWithinFactor(isApproximationResult() ? 2 : 1))
                .findFirst()
                .map(assertion ->
                    "the value is %s, but brute force returns %s"
                        .formatted(assertion.actual(), assertion.expected()));
      } catch (RuntimeException e) {
        violation = Optional.of(Objects.toString(e.getMessage(), e.toString()));
      }
      if (violation.isEmpty()) {
        passedCount++;
      } else if (counterexample.isEmpty()) {
        counterexample = Optional.of(testCase.problem());
        message = violation.get();
      }
    }
    String ratio = isApproximationResult() ? CellFormat.formatNumber(worstRatio) : "";
    return new UnitResult(
        TheoremCheckRow.FILE,
        new TheoremCheckRow(
                result.name(), algorithm.name(), seed, instanceCount, passedCount, ratio, message)
            .toTable(),
        UnitResult.UnitStatus.DONE,
        counterexample.isEmpty() ? List.of() : List.of(result.name() + ": " + message),
        counterexample);
  }

  private boolean isApproximationResult() {
    return result.claimTypes().contains(ClaimType.RATIO);
  }

  private TestCase generateCase(int index, Algorithm algorithm) {
    SmallProblemGenerator generator = new SmallProblemGenerator(SeededRandom.stream(seed, index));
    boolean isReduction = result.claimTypes().contains(ClaimType.REDUCTION);
    if (isReduction && result.isExtension()) {
      return ReductionChecks.generateCase(
          result.name(), (Solver) algorithm, SeededRandom.stream(seed, index), generator);
    }
    if (isReduction && algorithm instanceof Solver solver) {
      VertexCoverReduction coverReduction = VertexCoverReduction.of(generator.generateGraph(8));
      return new TestCase(
          coverReduction.instance(),
          () -> List.of(TheoremAssertion.ofVertexCover(solver, coverReduction)));
    }
    // The factor 2 is claimed only for non-negative costs.
    Problem problem =
        generator.generateProblem(
            result.kinds().get(index % result.kinds().size()), !isApproximationResult());
    if (!(problem instanceof Instance minimizationInstance)) {
      return new TestCase(problem, () -> TheoremAssertion.of(algorithm, problem));
    }
    Instance instance =
        result.isMaximization() ? minimizationInstance.withSense(Sense.MAX) : minimizationInstance;
    return new TestCase(
        instance,
        () ->
            Stream.concat(
                    isReduction ? TheoremAssertion.ofConvexHull(instance).stream() : Stream.empty(),
                    TheoremAssertion.of(algorithm, instance).stream())
                .toList());
  }
}
