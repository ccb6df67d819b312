package org.rbsp.cli;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbsp.execution.LocalRunner;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.execution.slurm.SlurmSubmitter;
import org.rbsp.execution.slurm.SlurmTask;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.SlurmSettings;
import org.rbsp.experiment.source.InstanceExporter;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.model.InputException;
import org.rbsp.report.page.TextTable;
import org.rbsp.storage.DependencyTracker;
import org.rbsp.storage.DirectoryOwner;
import org.rbsp.storage.RerunFilter;
import org.rbsp.storage.ResultDirectory;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.dependency.ProgramDependencies;
import org.rbsp.storage.migration.Migration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Run an experiment, or continue one that was stopped.",
    sortOptions = false)
final class RunCommand implements Callable<Integer> {
  private static final int INTERRUPTED_EXIT_CODE = 130;

  @ParentCommand private Rbsp rbsp;
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "EXPERIMENT",
      description = "A TOML file, or quick, full, beyond or library.")
  private String experiment;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "The result directory. Default: results/NAME.")
  private @Nullable Path requestedOutputDirectory;

  @Option(
      names = "--cores",
      paramLabel = "N",
      description = "Cores for ratio studies. Default: all.")
  private int coreCount = Runtime.getRuntime().availableProcessors();

  @Option(names = "--dry-run", description = "Check the experiment and list its work.")
  private boolean dryRun;

  @Option(names = "--retry", description = "Also repeat units that ran out of memory.")
  private boolean retryOutOfMemory;

  @Option(
      names = "--redo",
      paramLabel = "NAME",
      description = "Repeat the rows of this algorithm or program; may be repeated.")
  private List<String> redoNames = new ArrayList<>();

  @Option(names = "--overwrite", description = "Discard the results in DIR and start afresh.")
  private boolean overwrite;

  @Option(
      names = CommandFailure.FAIL_IF_EXCEEDED_OPTION,
      description = "Exit with status 1 if time or steps exceed a bound.")
  private boolean failIfExceeded;

  @Option(
      names = "--write-instances",
      paramLabel = "DIR",
      description = "Write the instances there as JSON files; with --dry-run, do only that.")
  private @Nullable Path instanceDirectory;

  @Mixin private SlurmOptions slurm;

  @Mixin private EncodingOption encoding;

  @Option(names = SlurmSubmitter.TASK_OPTION, hidden = true)
  private @Nullable Path taskListFile;

  @Option(names = SlurmSubmitter.MERGE_OPTION, hidden = true)
  private boolean isMergeJob;

  @Override
  public Integer call() {
    if (coreCount < 1) {
      throw new InputException("--cores must be at least 1, got " + coreCount);
    }
    PrintWriter err = spec.commandLine().getErr();
    Experiment loadedExperiment =
        Experiment.load(experiment, encoding.getCharset(), rbsp.getRegistry());
    Path outputDirectory =
        requestedOutputDirectory != null
            ? requestedOutputDirectory
            : Path.of("results", loadedExperiment.name());
    if (requestedOutputDirectory == null) {
      DirectoryOwner.requireOwner(new ResultLayout(outputDirectory), experiment);
    }
    ExperimentPlan plan =
        ExperimentPlan.of(
            ProgramDependencies.excludeOutputs(
                loadedExperiment, new ResultLayout(outputDirectory)));
    RerunFilter rerunFilter = new RerunFilter(redoNames, plan);
    Optional<SlurmSettings> slurmSettings = slurm.resolveSettings(plan.experiment());
    if (taskListFile == null && !isMergeJob) {
      plan.experiment()
          .checkInputs(
              CommandFailure.createWarningPrinter(spec), CommandFailure.createNotePrinter(spec));
    }

    if (instanceDirectory != null) {
      err.println(
          "rbsp: wrote %s instance(s) to %s"
              .formatted(
                  InstanceExporter.write(plan.experiment().getSources(), instanceDirectory),
                  instanceDirectory));
    }
    ProgramDependencies tracker =
        new ProgramDependencies(
            plan.experiment(),
            Path.of(experiment),
            new ResultLayout(outputDirectory),
            taskListFile != null);
    if (dryRun) {
      printPlan(
          plan,
          findPendingUnits(plan, outputDirectory, tracker, slurmSettings.isPresent()),
          rerunFilter);
      return 0;
    }
    ResultDirectory directory = new ResultDirectory(outputDirectory, plan, tracker);
    try {
      if (taskListFile != null) {
        SlurmTask.run(
            plan,
            directory,
            taskListFile,
            retryOutOfMemory,
            unit -> err.println("rbsp: finished " + unit.describe()));
        return 0;
      }
      return isMergeJob
          ? mergeAfterTasks(plan, directory, outputDirectory)
          : resumeRun(plan, directory, tracker, outputDirectory, slurmSettings, rerunFilter);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new CommandFailure(
              INTERRUPTED_EXIT_CODE,
              "interrupted; the same command"
                  + (redoNames.isEmpty() ? "" : " without --redo")
                  + " resumes the run")
          .printError(err);
    }
  }

  private int resumeRun(
      ExperimentPlan plan,
      ResultDirectory directory,
      ProgramDependencies tracker,
      Path outputDirectory,
      Optional<SlurmSettings> slurmSettings,
      RerunFilter rerunFilter)
      throws InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    SlurmSubmitter submission = new SlurmSubmitter(outputDirectory);
    // Check before --overwrite deletes anything, and again while holding the lease.
    submission.requireNoJobs();
    ResultLayout layout = new ResultLayout(outputDirectory);
    try (ResultLayout.Lease _ = layout.acquireLease()) {
      submission.requireNoJobs();
      Migration.migrateInPlace(layout, overwrite ? Optional.empty() : Optional.of(plan));
      directory.initialize(overwrite);
      tracker.storeLocation();
      if (requestedOutputDirectory == null) {
        DirectoryOwner.storeOwner(layout, experiment);
      }
      directory.discardResults(rerunFilter);
      List<Integer> missingIndices =
          directory.findMissingUnits(retryOutOfMemory, slurmSettings.isPresent());
      err.println(
          "rbsp: "
              + outputDirectory
              + ": "
              + formatRemainingUnits(plan, missingIndices.size())
              + (missingIndices.isEmpty() ? "; --overwrite runs them again" : ""));
      long otherUnitCount = directory.countOtherUnits();
      if (otherUnitCount > 0) {
        err.println(
            "rbsp: "
                + otherUnitCount
                + " earlier unit(s) are kept. Their calls are reused if the experiment still"
                + " specifies them, and otherwise omitted from the tables");
      }

      if (slurmSettings.isPresent() && !missingIndices.isEmpty()) {
        spec.commandLine()
            .getOut()
            .println(
                submission.submit(
                    plan,
                    missingIndices,
                    slurmSettings.get(),
                    buildNodeCommand(outputDirectory),
                    CommandFailure.createWarningPrinter(spec)));
        return 0;
      }
      runUnits(plan, directory, missingIndices);
      tracker.invalidateCache();
      List<Integer> staleIndices = directory.findUnfinishedUnits();
      if (!staleIndices.isEmpty()) {
        err.println(
            "rbsp: a program's files changed during the run: "
                + formatRemainingUnits(plan, staleIndices.size()));
        runUnits(plan, directory, staleIndices);
        tracker.invalidateCache();
      }
      return RunFinalizer.finalizeRun(
          directory.writeTables(), outputDirectory, spec, failIfExceeded);
    }
  }

  private void runUnits(ExperimentPlan plan, ResultDirectory directory, List<Integer> indices)
      throws InterruptedException {
    try (RunProgressReporter progress =
        new RunProgressReporter(
            Lists.transform(indices, plan.units()::get),
            spec.commandLine().getErr(),
            TerminalDetector.isStderrTerminal())) {
      new LocalRunner(plan, directory, coreCount, progress).run(indices);
    }
  }

  /** Bypasses the launcher script, which could start a build on many nodes concurrently. */
  private List<String> buildNodeCommand(Path outputDirectory) {
    List<String> command =
        new ArrayList<>(
            JvmOptions.buildCommand(
                ManagementFactory.getRuntimeMXBean().getInputArguments(), Rbsp.class.getName()));
    command.addAll(
        List.of(
            "run",
            experiment.startsWith("-") ? "./" + experiment : experiment,
            "--out=" + outputDirectory));
    command.addAll(rbsp.getRegistry().toCommandLineOptions());
    if (encoding.getCharset() != null) {
      command.add("--encoding=" + encoding.getCharset());
    }
    if (retryOutOfMemory) {
      command.add("--retry");
    }
    if (failIfExceeded) {
      command.add(CommandFailure.FAIL_IF_EXCEEDED_OPTION);
    }
    return command;
  }

  /** Requires no lock: other runs reject the directory while this job is queued. */
  private int mergeAfterTasks(
      ExperimentPlan plan, ResultDirectory directory, Path outputDirectory) {
    directory.requireSubmittedPlan();
    long unfinishedCount = directory.findUnfinishedUnits().size();
    if (unfinishedCount > 0) {
      return new CommandFailure(
              CommandFailure.CHECK_FAILED,
              formatRemainingUnits(plan, unfinishedCount)
                  + ": the task logs contain the cause, and the same command resubmits them")
          .printError(spec.commandLine().getErr());
    }
    return RunFinalizer.finalizeRun(directory.writeTables(), outputDirectory, spec, failIfExceeded);
  }

  /** Returns the units that a run would execute, without changing the directory. */
  private Set<Integer> findPendingUnits(
      ExperimentPlan plan, Path outputDirectory, DependencyTracker tracker, boolean onCluster) {
    if (overwrite) {
      return ContiguousSet.closedOpen(0, plan.units().size());
    }
    try (Migration.ReadOnlyView view = Migration.openReadOnly(outputDirectory, Optional.of(plan))) {
      ResultDirectory directory = new ResultDirectory(view.path(), plan, tracker);
      directory.requireResumable();
      return Set.copyOf(directory.findMissingUnits(retryOutOfMemory, onCluster));
    }
  }

  private void printPlan(
      ExperimentPlan plan, Set<Integer> pendingIndices, RerunFilter rerunFilter) {
    List<Integer> allIndices = IntStream.range(0, plan.units().size()).boxed().toList();
    Set<Integer> missingIndices =
        allIndices.stream()
            .filter(index ->
                pendingIndices.contains(index) || rerunFilter.matchesUnit(plan.units().get(index)))
            .collect(Collectors.toSet());
    TextTable table = new TextTable();
    table.addRow("unit", "state", "study", "work");
    for (int index : allIndices) {
      WorkUnit unit = plan.units().get(index);
      table.addRow(
          Integer.toString(index + 1),
          missingIndices.contains(index) ? "to do" : "done",
          unit.getStudyLabel(),
          unit.describe());
    }
    spec.commandLine()
        .getOut()
        .println(table + "\n" + formatRemainingUnits(plan, missingIndices.size()));
  }

  private static String formatRemainingUnits(ExperimentPlan plan, long missingCount) {
    return missingCount + " of " + plan.units().size() + " units to do";
  }
}
