package org.rbsp.execution.external;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Sets;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.rbsp.algorithm.AlgorithmConfig;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.ProcessUsage;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.check.Checked;
import org.rbsp.check.ExternalAlgorithm;
import org.rbsp.check.ExternalSolution;
import org.rbsp.check.NoSolutionException;
import org.rbsp.execution.process.ChildProcess;
import org.rbsp.execution.process.PathLookup;
import org.rbsp.execution.process.ProcessTree;
import org.rbsp.model.Answer;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;
import org.rbsp.result.csv.CellFormat;
import tools.jackson.databind.node.StringNode;

/** A solver that runs an external program with the instance on stdin and the answer on stdout. */
public final class ExternalProgramSolver
    implements Solver, ExternalAlgorithm, AlgorithmConfig.ConfigurableProxy {
  private static final Scope ANY = new Scope("any problem", problem -> true);
  private static final Pattern JSON_LITERAL =
      Pattern.compile("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");

  private final AlgorithmConfig setting;
  private final String name;
  private final List<String> command;
  private final Path workingDirectory;
  private final String bound;
  private final Optional<MemoryLimit> memoryLimit;

  /** Shared by all copies with other settings or limits. */
  private final AtomicReference<CallInterceptor> interceptor;

  /** Creates a solver that runs {@code command} without a shell. */
  public ExternalProgramSolver(String name, List<String> command, Path workingDirectory) {
    this(
        new AlgorithmConfig(name, Map.of()),
        command,
        workingDirectory,
        "",
        Optional.empty(),
        new AtomicReference<>());
  }

  private ExternalProgramSolver(
      AlgorithmConfig setting,
      List<String> command,
      Path workingDirectory,
      String bound,
      Optional<MemoryLimit> memoryLimit,
      AtomicReference<CallInterceptor> interceptor) {
    this.interceptor = interceptor;
    this.memoryLimit = memoryLimit;
    this.setting = setting;
    name = setting.toString();
    this.command = List.copyOf(command);
    this.workingDirectory = workingDirectory.toAbsolutePath();
    this.bound = bound;
  }

  public ExternalProgramSolver withClaimedBound(String newBound) {
    return new ExternalProgramSolver(
        setting, command, workingDirectory, newBound, memoryLimit, interceptor);
  }

  public ExternalProgramSolver withMemoryLimit(Optional<MemoryLimit> limit) {
    return new ExternalProgramSolver(setting, command, workingDirectory, bound, limit, interceptor);
  }

  @Override
  public ExternalProgramSolver withConfig(AlgorithmConfig other) {
    return new ExternalProgramSolver(
        new AlgorithmConfig(setting.algorithm(), other.values()),
        command,
        workingDirectory,
        bound,
        memoryLimit,
        interceptor);
  }

  /** Creates a solver that runs {@code line} in a POSIX shell in the current directory. */
  public static ExternalProgramSolver ofShell(String line) {
    return new ExternalProgramSolver("the program", List.of("sh", "-c", line), Path.of(""));
  }

  /** Routes all later calls of this program and its copies through {@code newInterceptor}. */
  public void setInterceptor(CallInterceptor newInterceptor) {
    interceptor.set(newInterceptor);
  }

  public List<String> getCommand() {
    return command;
  }

  public Path getWorkingDirectory() {
    return workingDirectory;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String summary() {
    return String.join(" ", command);
  }

  @Override
  public List<Claim> claims() {
    return List.of(new Claim(ANY, Guarantee.NONE, bound, "its author"));
  }

  @Override
  public Answer solve(Problem problem, Limits limits) {
    return Checked.solve(this, problem, limits).answer();
  }

  @Override
  public ExternalSolution invoke(Problem problem, Optional<Decision> decision, Limits limits) {
    CallInterceptor current = interceptor.get();
    return current == null
        ? callOnce(problem, limits, new HashSet<>(), new HashSet<>())
        : current.intercept((loaded, written) -> callOnce(problem, limits, loaded, written));
  }

  private ExternalSolution callOnce(
      Problem problem, Limits limits, Set<Path> loadedFiles, Set<Path> writtenFiles) {
    try (InvocationDirectory files = InvocationDirectory.of(problem)) {
      ProcessBuilder builder =
          new ProcessBuilder(PathLookup.SYSTEM.resolveCommand(command, workingDirectory))
              .directory(workingDirectory.toFile())
              .redirectInput(files.getInstanceFile().toFile())
              .redirectOutput(files.getStdoutFile().toFile());
      Map<String, String> environment = builder.environment();
      environment.put("RBSP_INSTANCE", files.getInstanceFile().toString());
      environment.put("RBSP_THREADS", Integer.toString(limits.threads()));
      environment.put(
          "RBSP_TIME_LIMIT",
          limits
              .timeLimit()
              .map(time -> CellFormat.formatNumber(BigDecimal.valueOf(time.toNanos(), 9)))
              .orElse(""));
      environment.put(
          "RBSP_DEADLINE",
          limits
              .timeLimit()
              .map(time ->
                  CellFormat.formatNumber(
                      BigDecimal.valueOf(Instant.now().plus(time).toEpochMilli(), 3)))
              .orElse(""));
      LauncherEnvironment.exportVariables(environment);
      environment.put("RBSP_SEED", Long.toString(limits.seed()));
      environment.put("RBSP_PARAMETERS", formatParametersJson());
      String scratch = Files.createDirectory(files.getScratchDirectory()).toString();
      environment.put("RBSP_SCRATCH", scratch);
      environment.put("TMPDIR", scratch);
      // Buffered answers would be lost when the process is killed.
      environment.put("PYTHONUNBUFFERED", "1");
      files.getLoadLog().enableLogging(environment);
      ChildProcess child = new ChildProcess(builder, files.getStderrFile());
      try {
        return awaitReply(child, files, problem, limits);
      } finally {
        ProcessTree tree = child.getProcessTree();
        LoadLog log = files.getLoadLog();
        loadedFiles.addAll(resolveFiles(Sets.union(log.readLoadedPaths(), tree.getOpenedFiles())));
        writtenFiles.addAll(
            resolveFiles(Sets.union(log.readWrittenPaths(), tree.getWrittenFiles())));
      }
    } catch (IOException e) {
      throw NoSolutionException.withReason(name, "cannot run the command: " + e.getMessage());
    }
  }

  private List<Path> resolveFiles(Set<String> names) {
    return names.stream()
        .map(path ->
            new File(path).isAbsolute()
                ? new File(path)
                : new File(workingDirectory.toFile(), path))
        .filter(File::isFile)
        .map(File::toPath)
        .toList();
  }

  private String formatParametersJson() {
    return setting.values().entrySet().stream()
        .map(entry ->
            StringNode.valueOf(entry.getKey())
                + ": "
                + (JSON_LITERAL.matcher(entry.getValue()).matches()
                    ? entry.getValue()
                    : StringNode.valueOf(entry.getValue())))
        .collect(joining(", ", "{", "}"));
  }

  private ExternalSolution awaitReply(
      ChildProcess child, InvocationDirectory files, Problem problem, Limits limits)
      throws IOException {
    // The output is parsed after termination, so that parsing does not affect the timing.
    NavigableMap<Long, Double> secondsByOutputSize = new TreeMap<>();
    File output = files.getStdoutFile().toFile();
    Runnable monitor =
        () -> {
          secondsByOutputSize.putIfAbsent(output.length(), child.getElapsedSeconds());
          checkMemoryLimit(child.getProcessTree());
        };
    long maxOutputBytes = Long.MAX_VALUE;
    boolean finishedInTime = false;
    NoSolutionException memoryException = null;
    try (child) {
      try {
        finishedInTime = child.awaitExit(name, limits.timeLimit(), monitor);
        long bytesAtDeadline = output.length();
        if (!finishedInTime && !child.requestTermination(name, monitor)) {
          maxOutputBytes = bytesAtDeadline;
        }
      } catch (NoSolutionException e) {
        if (!e.isOutOfMemory()) {
          throw e;
        }
        memoryException = e;
      }
      secondsByOutputSize.put(Long.MAX_VALUE, child.getElapsedSeconds());
    } finally {
      limits
          .getUsageListener()
          .accept(
              new ProcessUsage(
                  ChildProcess.readTail(files.getStderrFile(), ChildProcess.TAIL_BYTES),
                  child.getProcessTree().getCpuSeconds(),
                  child.getProcessTree().getPeakBytes(),
                  child.getProcessTree().getSlowdown()));
    }
    ProgramOutput programOutput =
        new ProgramOutput(
            name,
            problem,
            MoreFiles.asByteSource(files.getStdoutFile()).slice(0, maxOutputBytes).read(),
            bytes -> requireNonNull(secondsByOutputSize.ceilingEntry((long) bytes)).getValue());
    if (memoryException != null) {
      return programOutput.getAnswerAfterMemoryLimit(
          memoryException, secondsByOutputSize.lastEntry().getValue());
    } else if (!finishedInTime) {
      return programOutput.getAnswerAfterTimeout(
          Math.min(
              secondsByOutputSize.lastEntry().getValue(),
              limits
                  .timeLimit()
                  .map(limit -> (double) limit.toNanos() / 1e9)
                  .orElse(Double.MAX_VALUE)));
    } else if (child.getExitStatus() != 0) {
      String crash = child.createCrashException(name).getReason();
      throw NoSolutionException.withReason(
          name, crash + programOutput.getErrorMessage().map(text -> "; " + text).orElse(""));
    }
    return programOutput.getAnswerAfterExit(secondsByOutputSize.lastEntry().getValue());
  }

  private void checkMemoryLimit(ProcessTree tree) {
    tree.sampleIfDue();
    if (memoryLimit.isPresent() && tree.getPeakBytes().orElse(0) > memoryLimit.get().bytes()) {
      throw NoSolutionException.forMemoryLimit(name, memoryLimit.get().toString());
    }
  }
}
