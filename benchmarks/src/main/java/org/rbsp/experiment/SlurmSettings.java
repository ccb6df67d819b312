package org.rbsp.experiment;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.experiment.study.StudyReader;
import org.rbsp.experiment.study.TomlTable;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/**
 * The {@code [slurm]} table of an experiment. It may change between runs; a memory limit is
 * recorded with the machine.
 *
 * @param options for {@code sbatch}
 * @param tasks the maximum job count of a submission, including array tasks and the merge job
 */
public record SlurmSettings(List<String> options, int tasks) {
  private static final int DEFAULT_TASKS = 100;
  private static final ImmutableMap<String, String> OPTION_OF_KEY =
      ImmutableMap.of(
          "partition", "--partition", "account", "--account", "time", "--time", "memory", "--mem");

  /** Options that would break job tracking or invalidate timings. */
  private static final ImmutableList<String> RESERVED =
      ImmutableList.of(
          "--array",
          "--clusters",
          "--dependency",
          "--job-name",
          "--output",
          "--oversubscribe",
          "--test-only",
          "--wait",
          "--wrap");

  private static final SlurmSettings DEFAULT = new SlurmSettings(List.of(), DEFAULT_TASKS);

  public static SlurmSettings of(Experiment experiment) {
    return read(TomlTable.parse(experiment.text()));
  }

  static SlurmSettings read(TomlTable root) {
    return root.getTable("slurm", SlurmSettings::parse).orElse(DEFAULT);
  }

  private static SlurmSettings parse(TomlTable table) {
    table.rejectUnknownKeys(List.of("partition", "account", "time", "memory", "options", "tasks"));
    Map<String, String> values = new HashMap<>();
    for (String key : OPTION_OF_KEY.keySet()) {
      table.getValue(key, value -> value).ifPresent(value -> values.put(key, value));
    }
    return DEFAULT.with(
        values,
        Lists.transform(table.getStrings("options"), OptionNames.IGNORED_WHITESPACE::trimFrom),
        table.getInteger("tasks", 1, StudyReader.MAX_UNITS));
  }

  /**
   * Appends overrides, as {@code sbatch} uses an option's last value. {@code values} has TOML keys.
   */
  public SlurmSettings with(
      Map<String, String> values, List<String> extraOptions, Optional<Integer> maxTasks) {
    if (maxTasks.orElse(tasks) < 1) {
      throw new InputException("--tasks must be at least 1, got " + maxTasks.orElse(tasks));
    }
    List<String> mergedOptions = new ArrayList<>(options);
    OPTION_OF_KEY.forEach((key, option) -> {
      if (values.containsKey(key)) {
        mergedOptions.add(option + "=" + values.get(key));
      }
    });
    for (String option : extraOptions) {
      // sbatch accepts any prefix of an option name.
      String name = option.replaceFirst("(?s)=.*", "");
      if (!name.matches("--\\w[\\w-]*")) {
        throw new InputException(
            "options: expected the long form, such as --constraint=skylake, got '" + option + "'");
      } else if (RESERVED.stream().anyMatch(reserved -> reserved.startsWith(name))) {
        throw new InputException(
            "options: '" + option + "' conflicts with an sbatch option reserved by rbsp");
      } else if (!"--quiet".startsWith(option)) {
        // --quiet is dropped, since it would suppress the job ID.
        mergedOptions.add(option);
      }
    }
    return new SlurmSettings(List.copyOf(mergedOptions), maxTasks.orElse(tasks));
  }
}
