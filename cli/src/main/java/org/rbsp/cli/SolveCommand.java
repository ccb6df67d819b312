package org.rbsp.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.AlgorithmConfig;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.certificate.CertifiedSolution;
import org.rbsp.check.Checked;
import org.rbsp.execution.external.ExternalProgramSolver;
import org.rbsp.execution.external.MemoryLimit;
import org.rbsp.io.OutputKind;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.number.Rational;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.page.HtmlWriter;
import org.rbsp.report.plot.CostPlotBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Solve instances.", sortOptions = false)
final class SolveCommand implements Callable<Integer> {
  @ParentCommand private Rbsp rbsp;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Instances or graphs; - for standard input.")
  private List<Path> files;

  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "NAME",
      description = "See 'rbsp algorithms'; a setting is NAME[steps=10]. Default: auto.")
  private @Nullable String algorithm;

  @Option(
      names = "--program",
      paramLabel = "COMMAND",
      description = "Solve with a shell command that reads the instance and prints an answer.")
  private @Nullable String program;

  @Option(
      names = "--memory-limit",
      paramLabel = "SIZE",
      description = "For the program with all its children, such as 500MB or 2GB. Default: none.")
  private @Nullable String memoryLimit;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For an algorithm that draws random numbers. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--plot",
      paramLabel = "F.html",
      description = "Draw the leader's cost against her share of the capacity.")
  private @Nullable Path plotFile;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write a proof that the answer is optimal, for 'rbsp verify'.")
  private @Nullable Path certificateFile;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description =
          "Where no decision attains the best value: how near to come. Default: 0.000001.")
  private @Nullable String epsilon;

  @Spec private CommandSpec spec;
  @Mixin private SolveOptions solveOptions;
  @Mixin private ProblemOptions problemOptions;

  @Override
  public Integer call() throws IOException {
    AlgorithmConfig setting = AlgorithmConfig.parse(Objects.toString(algorithm, "auto"));
    if (program != null && algorithm != null && setting.values().isEmpty()) {
      throw new InputException(
          "--algorithm cannot be combined with --program, except as a setting such as"
              + " mine[steps=10]");
    }
    if (memoryLimit != null && program == null) {
      throw new InputException(
          "--memory-limit requires --program; limit the heap of rbsp with, for example,"
              + " JAVA_OPTS=-Xmx2g");
    }
    Solver solver =
        program != null
            ? ExternalProgramSolver.ofShell(program)
                .withConfig(setting)
                .withMemoryLimit(Optional.ofNullable(memoryLimit).map(MemoryLimit::parse))
            : rbsp.getRegistry().getSolver(Objects.toString(algorithm, "auto"));
    solveOptions.checkStepsSupported(
        program == null ? solver.name() : "", "greedy-paper", "envelope-paper");
    Rational parsedEpsilon =
        epsilon == null
            ? Limits.none().epsilon()
            : Limits.none()
                .withEpsilon(OptionConverters.parseRational("--epsilon", epsilon))
                .epsilon();
    SolveOptions.SolveTask baseTask =
        certificateFile != null
            ? createCertifyingTask(solver, certificateFile)
            : (problem, limits) -> Checked.solve(solver, problem, limits);
    SolveOptions.SolveTask task =
        (problem, limits) ->
            baseTask.run(problem, limits.withSeed(seed).withEpsilon(parsedEpsilon));
    return plotFile == null
        ? solveOptions.processFiles(files, problemOptions, task)
        : solveAndPlot(task, plotFile);
  }

  private SolveOptions.SolveTask createCertifyingTask(Solver solver, Path file) {
    if (files.size() > 1) {
      throw new InputException("--certificate requires exactly one instance, got " + files.size());
    } else if (!List.of("auto", "exact").contains(solver.name())) {
      throw new InputException(
          "--certificate requires the algorithm exact; omit --algorithm and --program");
    } else if (plotFile != null
        && plotFile.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
      throw new InputException("--certificate and --plot must name different files, got " + file);
    }
    OutputKind.CERTIFICATE.checkReplaceable(file, files);
    return (problem, limits) -> {
      CertifiedSolution result = CertifiedSolution.solve(problem, limits, file);
      result
          .failureReason()
          .ifPresent(cause ->
              CommandFailure.createWarningPrinter(spec)
                  .accept(
                      "no certificate: "
                          + cause
                          + (Files.isRegularFile(file)
                              ? "; the existing " + file + " is from an earlier call"
                              : "")));
      return result.result();
    };
  }

  private int solveAndPlot(SolveOptions.SolveTask task, Path pageFile) throws IOException {
    OutputKind.PLOT.checkReplaceable(pageFile, files);
    if (!pageFile.toString().matches("(?is).*\\.html?")) {
      throw new InputException(
          "--plot must be a file name that ends in .html, got '" + pageFile + "'");
    }
    List<Supplier<Chart>> chartSuppliers = new ArrayList<>();
    int exitStatus =
        solveOptions.processFiles(
            files,
            problemOptions,
            task,
            (file, problem, result) ->
                chartSuppliers.add(() ->
                    CostPlotBuilder.buildChart(
                        file.toString(),
                        problem,
                        result.answer(),
                        AnswerFormatter.formatSummary(problem, result))));
    List<Chart> charts = chartSuppliers.stream().map(Supplier::get).toList();
    if (!charts.isEmpty()) {
      TextFiles.write(
          pageFile, out -> HtmlWriter.writePage(CostPlotBuilder.buildPage(charts), out));
    }
    return exitStatus;
  }
}
