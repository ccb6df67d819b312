package org.rbsp.experiment.study.ratio;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.ExternalAlgorithm;
import org.rbsp.execution.external.MemoryLimit;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.library.InstanceLibrary;
import org.rbsp.experiment.library.LibraryEntry;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.experiment.study.InstanceDescriptors;
import org.rbsp.experiment.study.InstanceStudy;
import org.rbsp.experiment.study.ProgramConfig;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.experiment.study.Study;
import org.rbsp.experiment.study.StudyKind;
import org.rbsp.experiment.study.StudyReader;
import org.rbsp.experiment.study.TomlTable;
import org.rbsp.experiment.study.UnitBatch;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.io.instance.SelectionFormat;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.result.ratio.RatioCsv;
import org.rbsp.result.ratio.RatioRow;

/**
 * A study that compares algorithms with a reference solver on each instance.
 *
 * @param repetitions the number of calls per algorithm and instance; call i uses seed i
 * @param timeLimit the time limit per call
 * @param referenceTimeLimit the time limit of the call that proves the optimum
 * @param memoryLimit the memory limit per call of an external program
 * @param threads the thread count per call
 * @param exclusive whether to process one instance at a time, for accurate timing
 */
public record RatioStudy(
    String name,
    List<InstanceSource> sources,
    List<Solver> algorithms,
    Solver reference,
    List<ProgramConfig> programs,
    PluginRegistry registry,
    int repetitions,
    Duration timeLimit,
    Duration referenceTimeLimit,
    Optional<MemoryLimit> memoryLimit,
    int threads,
    boolean exclusive)
    implements InstanceStudy {
  public static final StudyKind KIND = StudyKind.ofTables("ratio", RatioStudy::parseStudy);

  private static final int MAX_REPETITIONS = 1000;

  private static Study parseStudy(String name, TomlTable table, StudyReader reader) {
    table.rejectUnknownKeys(
        StudyReader.getSourceKeysWith(
            "library",
            "algorithms",
            "reference",
            "reference-time-limit",
            "repetitions",
            "time-limit",
            "memory-limit",
            "threads",
            "exclusive"));
    List<InstanceSource> sources = reader.readSourcesOrLibrary(table);
    List<Solver> algorithms =
        table.getAlgorithms("algorithms", reader::resolveSolver, Solver::name);
    Solver reference = table.getValue("reference", reader::resolveSolver).orElseGet(Solvers::auto);
    List<ProgramConfig> programs =
        reader.findPrograms(collectAlgorithmNames(reference, algorithms));
    Optional<MemoryLimit> memoryLimit = table.getValue("memory-limit", MemoryLimit::parse);
    if (memoryLimit.isPresent() && programs.isEmpty()) {
      throw new InputException(
          "memory-limit applies only to external programs, and this study has none; limit rbsp's"
              + " own heap with, for example, JAVA_OPTS=-Xmx2g");
    }
    return new RatioStudy(
        name,
        sources,
        algorithms,
        reference,
        programs,
        reader.getRegistry(),
        table.getInteger("repetitions", 1, MAX_REPETITIONS).orElse(1),
        StudyReader.readTimeLimit(table),
        table
            .getValue("reference-time-limit", Limits::parseDuration)
            .orElse(StudyReader.readTimeLimit(table)),
        memoryLimit,
        StudyReader.readThreadCount(table),
        table.getBoolean("exclusive"));
  }

  private static List<String> collectAlgorithmNames(Solver reference, List<Solver> algorithms) {
    return Stream.concat(Stream.of(reference), algorithms.stream()).map(Solver::name).toList();
  }

  @Override
  public List<String> getAlgorithmNames() {
    return usesLibrary()
        ? algorithms.stream().map(Solver::name).toList()
        : collectAlgorithmNames(reference, algorithms);
  }

  /** Returns true if the library table replaces the reference solver. */
  private boolean usesLibrary() {
    return sources.stream().findFirst().flatMap(InstanceSource::getLibraryEntry).isPresent();
  }

  @Override
  public String getKind() {
    return KIND.key();
  }

  @Override
  public String describeWork() {
    return String.join(", ", Lists.transform(algorithms, Solver::name))
        + (repetitions > 1 ? " " + repetitions + " times" : "")
        + " against "
        + (usesLibrary() ? "the library's table" : reference.name());
  }

  public List<String> formatLimits(Duration callTimeLimit) {
    return List.of(
        CellFormat.formatSeconds(callTimeLimit), "threads " + threads, "exclusive " + exclusive);
  }

  /** Returns the {@code --memory-limit} option of {@code solve}, if {@code algorithm} has one. */
  List<String> getMemoryLimitOptions(String algorithm) {
    return memoryLimit
        .filter(_ -> ProgramConfig.findByAlgorithm(algorithm, programs).isPresent())
        .stream()
        .map(limit -> "--memory-limit=" + limit)
        .toList();
  }

  @Override
  public List<String> getKeyParts() {
    return Streams.concat(
            formatLimits(timeLimit).stream(),
            memoryLimit.map(MemoryLimit::toString).stream(),
            Stream.of(referenceTimeLimit)
                .filter(referenceLimit -> !referenceLimit.equals(timeLimit))
                .map(referenceLimit -> "reference " + CellFormat.formatSeconds(referenceLimit)),
            collectAlgorithmNames(reference, algorithms).stream()
                .flatMap(
                    algorithm -> ProgramConfig.getKeyParts(algorithm, programs, registry).stream()))
        .toList();
  }

  /** Returns the names of the study's programs and plug-ins. */
  public Set<String> getExternalNames() {
    return Stream.concat(Stream.of(reference), algorithms.stream())
        .filter(ExternalAlgorithm.class::isInstance)
        .map(Solver::name)
        .collect(Collectors.toSet());
  }

  @Override
  public InstanceResult runInstance(
      InstanceSource source, Problem problem, WorkUnit unit, UnitBatch.Storage storage)
      throws InterruptedException {
    SolverCallCache callCache = new SolverCallCache(this, source);
    List<CallResult> results = new ArrayList<>();
    for (Solver solver : algorithms) {
      for (int repetition = 1; repetition <= repetitions; repetition++) {
        results.add(callCache.getOrRunSolver(solver, repetition, problem, unit, storage));
      }
    }
    CallResult referenceResult =
        source.getLibraryEntry().isPresent()
            ? toCallResult(source.getLibraryEntry().get())
            : getReferenceResult(callCache, results, problem, unit, storage);
    return createFindings(
        source,
        Optional.of(problem),
        ReferenceComparison.of(problem, referenceResult, results, getExternalNames()));
  }

  private static CallResult toCallResult(LibraryEntry entry) {
    return CallResult.ofValue(
        InstanceLibrary.REFERENCE_NAME,
        1,
        Optional.of(entry.value()),
        Optional.of(entry.bound()),
        OptionalDouble.empty());
  }

  /** Reuses the reference solver's row, unless a longer time limit may still yield a proof. */
  private CallResult getReferenceResult(
      SolverCallCache callCache,
      List<CallResult> results,
      Problem problem,
      WorkUnit unit,
      UnitBatch.Storage storage)
      throws InterruptedException {
    Optional<CallResult> referenceCall =
        results.stream().filter(call -> call.algorithm().equals(reference.name())).findFirst();
    if (referenceCall.isEmpty()) {
      return callCache.getOrRunReference(problem, unit, storage);
    } else if (referenceCall.get().status() != CallStatus.TIME_LIMIT) {
      return referenceCall.get();
    }
    return referenceTimeLimit.compareTo(timeLimit) > 0
        ? callCache.getOrRunReference(problem, unit, storage)
        : callCache.findStoredProof(unit, storage).orElse(referenceCall.get());
  }

  @Override
  public InstanceResult createFailureResult(InstanceSource source, Throwable cause) {
    List<CallResult> failures = new ArrayList<>();
    for (Solver solver : algorithms) {
      for (int repetition = 1; repetition <= repetitions; repetition++) {
        failures.add(SolverInvoker.createFailure(solver.name(), repetition, cause));
      }
    }
    CallResult referenceResult =
        SolverInvoker.createFailure(
            usesLibrary() ? InstanceLibrary.REFERENCE_NAME : reference.name(), 1, cause);
    return createFindings(
        source, Optional.empty(), ReferenceComparison.ofFailures(referenceResult, failures));
  }

  private InstanceResult createFindings(
      InstanceSource source, Optional<Problem> problem, ReferenceComparison comparison) {
    List<RatioRow> rows =
        comparison.createRows(
            InstanceDescriptors.create(name, source, problem, /* includeHash= */ true),
            call -> createContext(source, problem, call));
    return new InstanceResult(
        RatioColumn.FILE,
        RatioCsv.toTable(rows),
        comparison.getAllCalls(),
        comparison.getFailedChecks());
  }

  private RatioRow.Context createContext(
      InstanceSource source, Optional<Problem> problem, CallResult call) {
    Optional<LibraryEntry> libraryEntry = source.getLibraryEntry();
    boolean isNewBestValue =
        libraryEntry.isPresent()
            && call.value().isPresent()
            && isNewBestValue(
                call.value().get(), libraryEntry.get(), problem.orElseThrow().sense());
    return new RatioRow.Context(
        Optional.of(CellFormat.toSeconds(timeLimit)),
        Optional.of(referenceTimeLimit)
            .filter(limit -> !limit.equals(timeLimit))
            .map(CellFormat::toSeconds),
        OptionalLong.of(threads),
        exclusive,
        libraryEntry.map(entry -> entry.spec().instanceClass()).orElse(""),
        libraryEntry.map(LibraryEntry::value),
        isNewBestValue ? formatDecision(call) : "",
        problem.isEmpty()
            ? ""
            : new SolverCallCache(this, source).computeKey(call.algorithm(), call.seed()),
        source.formatReplayCommand(registry, getSolveOptions(call.algorithm(), call.seed())));
  }

  /** Returns false for a value that violates the library's bound, which is a failed check. */
  private static boolean isNewBestValue(Rational value, LibraryEntry libraryEntry, Sense sense) {
    return sense.compare(value, libraryEntry.value()) < 0
        && sense.compare(value, libraryEntry.bound()) >= 0;
  }

  private static String formatDecision(CallResult call) {
    return call.leader().isEmpty() ? "''" : SelectionFormat.format(call.leader());
  }

  private List<String> getSolveOptions(String algorithm, long seed) {
    List<String> options =
        new ArrayList<>(
            ProgramConfig.findByAlgorithm(algorithm, programs)
                .map(program -> program.getSolveOptions(algorithm))
                .orElse(List.of("--algorithm=" + algorithm)));
    options.add("--time-limit=" + CellFormat.formatSeconds(timeLimit) + "s");
    options.add("--threads=" + threads);
    options.addAll(getMemoryLimitOptions(algorithm));
    if (seed > 1) {
      options.add("--seed=" + seed);
    }
    return options;
  }
}
