package org.rbsp.execution.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.hash.Hashing;
import com.google.common.io.CharStreams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.SlurmSettings;
import org.rbsp.experiment.source.ShellCommandFormatter;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.storage.ResultLayout;

/**
 * Submits the missing units of a result directory to Slurm. Job names derive from the directory, so
 * active jobs can be found in the queue without state from the submitting process.
 */
public final class SlurmSubmitter {
  /** The option of {@code run} for an array task; its value is the task list file. */
  public static final String TASK_OPTION = "--slurm-task";

  /** The option of {@code run} for the job that follows the arrays. */
  public static final String MERGE_OPTION = "--slurm-merge";

  private static final String DIRECTORY_NAME = "slurm";
  private static final String MERGE_JOB = "merge";

  /** The file with a submission's cluster name; absent for the local cluster. */
  private static final String CLUSTER_FILE_NAME = "cluster";

  private final Path directory;

  /** Private, since scripts and logs contain paths, JVM options and the names of nodes. */
  private final Path scriptDirectory;

  private final Map<String, String> environment;

  public SlurmSubmitter(Path directory) {
    this(directory, System.getenv());
  }

  SlurmSubmitter(Path directory, Map<String, String> environment) {
    this.directory = directory;
    scriptDirectory = new ResultLayout(directory).getPrivateDirectory().resolve(DIRECTORY_NAME);
    this.environment = environment;
  }

  /** Throws if pending or running jobs will write to the directory. */
  public void requireNoJobs() {
    if (!Files.isDirectory(directory)
        || !Files.isDirectory(scriptDirectory)
        || SlurmClient.findExecutable("squeue", environment).isEmpty()) {
      return;
    }
    // Only the last submission can have active jobs, and the environment may name another cluster.
    SlurmClient slurm =
        new SlurmClient(
            environment,
            Optional.of(
                    getSubmissionDirectory(findLastSubmissionNumber()).resolve(CLUSTER_FILE_NAME))
                .filter(Files::exists)
                .map(file -> TextFiles.read(file, CharStreams::toString).strip()));
    List<String> jobs;
    try {
      jobs = slurm.listQueuedJobs(computeJobName());
    } catch (InputException e) {
      throw new InputException(
          "%s: cannot query the job status; delete this directory if no job is pending or running; %s"
              .formatted(scriptDirectory, e.getMessage()),
          e);
    }
    if (!jobs.isEmpty()) {
      throw new InputException(
          "%s: Slurm jobs are pending or running; wait, or cancel them with %s"
              .formatted(directory, slurm.formatCancelCommand(jobs)));
    }
  }

  /**
   * Submits the jobs for {@code missingUnitIndices} and returns a summary; cancels all jobs if a
   * submission fails. Each job runs {@code runCommand} with {@link #TASK_OPTION} or {@link
   * #MERGE_OPTION}.
   */
  public String submit(
      ExperimentPlan plan,
      List<Integer> missingUnitIndices,
      SlurmSettings settings,
      List<String> runCommand,
      Consumer<String> warnings) {
    SlurmClient slurm = SlurmClient.fromEnvironment(environment);
    // One of settings.tasks() is reserved for the merge job.
    List<JobArray> arrays =
        JobArray.of(plan, missingUnitIndices, slurm.queryMaxArraySize(), settings.tasks() - 1);
    if (arrays.size() >= settings.tasks()) {
      warnings.accept(
          "tasks = %s is below the minimum of %s jobs: one per allocation type, and the merge job"
              .formatted(settings.tasks(), arrays.size() + 1));
    }
    new ResultLayout(directory).createPrivateDirectory();
    Path submissionDirectory = getSubmissionDirectory(findLastSubmissionNumber() + 1);
    slurm
        .cluster()
        .ifPresent(name ->
            TextFiles.write(
                submissionDirectory.resolve(CLUSTER_FILE_NAME), out -> out.write(name + "\n")));
    List<String> commonOptions = new ArrayList<>(settings.options());
    commonOptions.addAll(List.of("--job-name=" + computeJobName(), "--nodes=1", "--ntasks=1"));
    List<String> jobs = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    try {
      for (JobArray array : arrays) {
        Path taskListFile = submissionDirectory.resolve(array.getName() + ".units");
        TextFiles.write(taskListFile, out -> out.write(array.formatTaskList()));
        List<String> options = new ArrayList<>(commonOptions);
        options.addAll(array.getSbatchOptions());
        jobs.add(
            submitJob(
                slurm,
                submissionDirectory,
                array.getName(),
                appendOption(runCommand, TASK_OPTION + "=" + taskListFile),
                options));
        text.append(
            "Job "
                + Iterables.getLast(jobs)
                + ": "
                + array.tasks().stream().mapToInt(List::size).sum()
                + " unit(s) in "
                + array.tasks().size()
                + " task(s), "
                + array.getName()
                + "\n");
      }
      // With afterok, a failed task would leave the merge job pending forever.
      commonOptions.add("--dependency=afterany:" + String.join(":", jobs));
      String mergeJobId =
          submitJob(
              slurm,
              submissionDirectory,
              MERGE_JOB,
              appendOption(runCommand, MERGE_OPTION),
              commonOptions);
      return text
          + "Job "
          + mergeJobId
          + ": merges them, and writes its summary to "
          + submissionDirectory.resolve(MERGE_JOB + ".log");
    } catch (InputException e) {
      throw cancelJobs(slurm, e);
    }
  }

  /** Cancels by name, since {@code sbatch} may have queued a job without printing its ID. */
  private InputException cancelJobs(SlurmClient slurm, InputException cause) {
    List<String> nameFilter = List.of("--name=" + computeJobName());
    try {
      slurm.runCommand("scancel", nameFilter);
      return cause;
    } catch (InputException e) {
      return new InputException(
          cause.getMessage()
              + "; during cancellation, "
              + e.getMessage()
              + "; cancel the remaining jobs with "
              + slurm.formatCancelCommand(nameFilter),
          cause);
    }
  }

  private static List<String> appendOption(List<String> command, String option) {
    return ImmutableList.<String>builder().addAll(command).add(option).build();
  }

  private static String submitJob(
      SlurmClient slurm,
      Path submissionDirectory,
      String name,
      List<String> command,
      List<String> options) {
    boolean isArray = !name.equals(MERGE_JOB);
    String stem = submissionDirectory.resolve(name).toString();
    Path script = submissionDirectory.resolve(name + ".sh");
    String scriptLogPath =
        ShellCommandFormatter.quoteArgument(stem)
            + (isArray ? "-\"$SLURM_ARRAY_TASK_ID\"" : "")
            + ".log";
    TextFiles.write(script, out -> out.write(JobScript.of(scriptLogPath, command)));
    // Slurm appends the termination reason. Its patterns can escape '%', but not a backslash.
    String log =
        stem.contains("\\")
            ? "/dev/null"
            : stem.replace("%", "%%") + (isArray ? "-%a" : "") + ".log";
    return slurm.submit(
        ImmutableList.<String>builder()
            .addAll(options)
            .add("--open-mode=append", "--output=" + log)
            .build(),
        script);
  }

  private Path getSubmissionDirectory(int number) {
    return scriptDirectory.resolve(Integer.toString(number));
  }

  /**
   * Returns the maximum submission number in {@code scriptDirectory}, or 0 if there is none. The
   * numbers have gaps if the user deleted a submission directory.
   */
  private int findLastSubmissionNumber() {
    String[] names = scriptDirectory.toFile().list();
    return Stream.ofNullable(names)
        .flatMap(Stream::of)
        .filter(name -> name.matches("\\d{1,9}"))
        .mapToInt(Integer::parseInt)
        .max()
        .orElse(0);
  }

  private String computeJobName() {
    return "rbsp-"
        + Hashing.sha256()
            .hashString(resolveRealDirectory().toString(), UTF_8)
            .toString()
            .substring(0, 12);
  }

  private Path resolveRealDirectory() {
    try {
      return directory.toRealPath();
    } catch (IOException e) {
      throw new InputException(directory + ": cannot resolve the directory", e);
    }
  }
}
