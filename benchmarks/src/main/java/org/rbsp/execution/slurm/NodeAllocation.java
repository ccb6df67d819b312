package org.rbsp.execution.slurm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;

/** Detects whether a job has exclusive use of its node; a partition may override the request. */
final class NodeAllocation {
  private static final String EXCLUSIVE = "exclusive";
  private static final String SHARED = "shared";
  private static final String UNKNOWN = "unknown";
  private static final Pattern VERSION =
      Pattern.compile("^slurm\\S* (\\d{1,4})\\.\\d", Pattern.MULTILINE);

  /** Since Slurm 26.05, squeue's %h also prints NO for jobs on shared nodes. */
  private static final int FIRST_YEAR_WITH_VARIABLE = 26;

  private NodeAllocation() {}

  /** Returns the allocation type. Call on the job's node. */
  static String of(String jobId, Map<String, String> environment) {
    String exclusive = environment.get("SLURM_JOB_EXCLUSIVE");
    if (exclusive == null) {
      return querySqueue(jobId, new SlurmClient(environment, Optional.empty()));
    }
    return switch (exclusive) {
      case "NODE", "TOPO" ->
          "YES".equals(environment.get("SLURM_JOB_OVERSUBSCRIBE")) ? UNKNOWN : EXCLUSIVE;
      case "NO", "USER", "MCS" -> SHARED;
      default -> UNKNOWN;
    };
  }

  private static String querySqueue(String jobId, SlurmClient slurm) {
    try {
      Matcher version = VERSION.matcher(slurm.runCommand("squeue", List.of("--version")));
      if (!version.find() || Integer.parseInt(version.group(1)) >= FIRST_YEAR_WITH_VARIABLE) {
        return UNKNOWN;
      }
      return slurm
          .runCommand("squeue", List.of("--noheader", "--format=%h", "--jobs=" + jobId))
          .lines()
          .map(String::strip)
          .filter(line -> line.matches("NO|YES|OK|USER|MCS"))
          .map(line -> line.equals("NO") ? EXCLUSIVE : SHARED)
          .findFirst()
          .orElse(UNKNOWN);
    } catch (InputException e) {
      return UNKNOWN;
    }
  }
}
