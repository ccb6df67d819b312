package org.rbsp.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.SlurmSettings;
import org.rbsp.model.InputException;
import picocli.CommandLine.Option;

/** The options of {@code run} that override an experiment's {@code [slurm]} table. */
final class SlurmOptions {
  @Option(names = "--slurm", description = "Submit the missing units to a Slurm cluster.")
  private boolean isEnabled;

  @Option(names = "--partition", paramLabel = "NAME", description = "With --slurm: the partition.")
  private @Nullable String partition;

  @Option(names = "--account", paramLabel = "NAME", description = "With --slurm: the account.")
  private @Nullable String account;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "With --slurm: each task's time, as in 4:00:00.")
  private @Nullable String timeLimit;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "With --slurm: the memory for each task, such as 8G.")
  private @Nullable String memory;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "With --slurm: the most jobs to submit, counting each task. Default: 100.")
  private @Nullable Integer maxTaskCount;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "With --slurm: a further option for sbatch, as in --sbatch=--qos=long.")
  private List<String> sbatchOptions = new ArrayList<>();

  /** Returns empty for a local run. */
  Optional<SlurmSettings> resolveSettings(Experiment experiment) {
    Map<String, String> overrides = new HashMap<>();
    Optional.ofNullable(partition).ifPresent(value -> overrides.put("partition", value));
    Optional.ofNullable(account).ifPresent(value -> overrides.put("account", value));
    Optional.ofNullable(timeLimit).ifPresent(value -> overrides.put("time", value));
    Optional.ofNullable(memory).ifPresent(value -> overrides.put("memory", value));
    if (isEnabled) {
      return Optional.of(
          SlurmSettings.of(experiment)
              .with(overrides, sbatchOptions, Optional.ofNullable(maxTaskCount)));
    } else if (!overrides.isEmpty() || !sbatchOptions.isEmpty() || maxTaskCount != null) {
      throw new InputException(
          "--partition, --account, --time, --memory, --tasks and --sbatch require --slurm");
    }
    return Optional.empty();
  }
}
