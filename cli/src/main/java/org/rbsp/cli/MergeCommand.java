package org.rbsp.cli;

import com.google.common.collect.Iterables;
import com.google.common.io.Closer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.rbsp.execution.slurm.SlurmSubmitter;
import org.rbsp.model.InputException;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.ResultMerger;
import org.rbsp.storage.RunSummary;
import org.rbsp.storage.StoredRun;
import org.rbsp.storage.dependency.SnapshotStore;
import org.rbsp.storage.migration.Migration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "merge",
    description = "Join result directories, such as those of several machines.",
    sortOptions = false)
final class MergeCommand implements Callable<Integer> {
  private static final int MAX_PRINTED_CONFLICTS = 20;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "Result directories. They stay as they are.")
  private List<Path> inputDirectories;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      required = true,
      description = "The joined directory.")
  private Path outputDirectory = Path.of("");

  @Option(names = "--overwrite", description = "Discard the results that it holds.")
  private boolean overwrite;

  @Override
  public Integer call() throws IOException {
    try (Closer closer = Closer.create()) {
      Map<Path, StoredRun> runs = new LinkedHashMap<>();
      for (Path directory : inputDirectories) {
        validateInputDirectory(directory);
        Migration.ReadOnlyView view = Migration.openReadOnly(directory, Optional.empty());
        closer.register(view::close);
        StoredRun run = new StoredRun(view.path());
        runs.put(directory, run);
        // A difference is no conflict, because each machine has its own libraries.
        Consumer<String> warnings =
            text -> CommandFailure.createWarningPrinter(spec).accept(directory + ": " + text);
        new SnapshotStore(new ResultLayout(directory))
            .checkDependencies(run, text -> warnings.accept("not checked: " + text)).stream()
                .limit(MAX_PRINTED_CONFLICTS)
                .forEach(warnings);
      }
      ResultMerger merger = new ResultMerger(runs, CommandFailure.createWarningPrinter(spec));
      if (!merger.getConflicts().isEmpty()) {
        return reportConflicts(merger.getConflicts());
      }
      new SlurmSubmitter(outputDirectory).requireNoJobs();
      ResultLayout output = new ResultLayout(outputDirectory);
      try (ResultLayout.Lease _ = output.acquireLease()) {
        if (overwrite) {
          Migration.migrateInPlace(output, Optional.empty());
        }
        RunSummary summary = merger.write(output, overwrite);
        inputDirectories.forEach(
            source -> new SnapshotStore(output).copyFrom(new ResultLayout(source)));
        return RunFinalizer.finalizeRun(summary, outputDirectory, spec, false);
      }
    }
  }

  private void validateInputDirectory(Path directory) throws IOException {
    if (new ResultLayout(directory).readVersion() == 0) {
      throw new InputException(
          directory
              + (Files.exists(directory) ? ": not a result directory" : ": no such directory"));
    } else if (Files.exists(outputDirectory) && Files.isSameFile(directory, outputDirectory)) {
      throw new InputException(outputDirectory + ": --out must differ from the input directories");
    }
  }

  private int reportConflicts(List<String> conflicts) {
    PrintWriter err = spec.commandLine().getErr();
    Iterables.limit(conflicts, MAX_PRINTED_CONFLICTS)
        .forEach(conflict ->
            new CommandFailure(CommandFailure.CHECK_FAILED, "conflict: " + conflict)
                .printError(err));
    return new CommandFailure(
            CommandFailure.CHECK_FAILED, conflicts.size() + " conflict(s), so nothing was written")
        .printError(err);
  }
}
