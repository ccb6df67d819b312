package org.rbsp.execution.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rbsp.execution.process.PathLookup;
import org.rbsp.experiment.source.ShellCommandFormatter;
import org.rbsp.model.InputException;

/**
 * Runs Slurm commands without a shell.
 *
 * @param cluster the target cluster; empty for the local one
 */
record SlurmClient(Map<String, String> environment, Optional<String> cluster) {
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile(
          "(?:^MaxArraySize\\s*=\\s*|\\bmax_array_tasks=)(\\d{1,9})", Pattern.MULTILINE);

  /**
   * Variables that would filter jobs, redirect a command or imply a reserved option, and those that
   * a task would wrongly inherit from an enclosing job.
   */
  private static final Pattern EXCLUDED_VARIABLES =
      Pattern.compile(
          "(SQUEUE|SCANCEL)_.*|SBATCH_(ARRAY_INX|CLUSTERS|WAIT)"
              + "|SLURM_(CLUSTERS|MEM_PER_.*|JOB_EXCLUSIVE|JOB_OVERSUBSCRIBE)");

  /** Creates a client for the cluster to which {@code sbatch} would submit. */
  static SlurmClient fromEnvironment(Map<String, String> environment) {
    List<String> names =
        Stream.of("SBATCH_CLUSTERS", "SLURM_CLUSTERS")
            .map(variable -> environment.getOrDefault(variable, ""))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    String clusterList = String.join(",", names);
    if (clusterList.contains(",") || clusterList.equalsIgnoreCase("all")) {
      throw new InputException(
          "SBATCH_CLUSTERS and SLURM_CLUSTERS must name one cluster, got '"
              + clusterList
              + "'; job dependencies cannot span clusters");
    }
    return new SlurmClient(environment, names.stream().findFirst());
  }

  int queryMaxArraySize() {
    return parseMaxArraySize(runCommand("scontrol", List.of("show", "config")));
  }

  static int parseMaxArraySize(String configuration) {
    int limit =
        ARRAY_LIMIT
            .matcher(configuration)
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .min()
            .orElse(0);
    if (limit == 0) {
      throw new InputException("job arrays are disabled on this cluster (see MaxArraySize)");
    }
    return limit;
  }

  /** Returns the job's id. */
  String submit(List<String> options, Path script) {
    List<String> arguments = new ArrayList<>(List.of("--parsable"));
    arguments.addAll(options);
    arguments.add(script.toString());
    String output = runCommand("sbatch", arguments);
    Matcher id = Pattern.compile("^(\\d+)(;.*)?$", Pattern.MULTILINE).matcher(output);
    if (!id.find()) {
      throw new InputException("sbatch printed no job id; output: " + output.strip());
    }
    return id.group(1);
  }

  /** Returns the IDs of the pending and running jobs named {@code name}. */
  List<String> listQueuedJobs(String name) {
    return runCommand("squeue", List.of("--noheader", "--all", "--format=%F", "--name=" + name))
        .lines()
        .map(String::strip)
        .filter(line -> line.matches("\\d+"))
        .distinct()
        .sorted()
        .toList();
  }

  String formatCancelCommand(List<String> arguments) {
    return ShellCommandFormatter.formatCommand(List.of("scancel"), prependClusterOption(arguments));
  }

  private List<String> prependClusterOption(List<String> arguments) {
    return Stream.concat(cluster.map(name -> "--clusters=" + name).stream(), arguments.stream())
        .toList();
  }

  static Optional<Path> findExecutable(String program, Map<String, String> environment) {
    return new PathLookup(environment.getOrDefault("PATH", ""), "").find(program);
  }

  @CanIgnoreReturnValue
  String runCommand(String program, List<String> arguments) {
    Path file =
        findExecutable(program, environment)
            .orElseThrow(() ->
                new InputException(
                    program
                        + " is not on the PATH; --slurm requires a login node of a Slurm"
                        + " cluster"));
    ProcessBuilder builder = new ProcessBuilder(file.toString()).redirectErrorStream(true);
    builder.command().addAll(prependClusterOption(arguments));
    // Set only changed variables, since copying corrupts values that are not valid text.
    builder
        .environment()
        .putAll(
            Maps.filterEntries(
                environment, entry -> !entry.getValue().equals(System.getenv(entry.getKey()))));
    builder.environment().keySet().removeIf(EXCLUDED_VARIABLES.asMatchPredicate());
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new InputException(program + " failed: " + output.strip().replace("\n", "; "));
      }
      return output;
    } catch (IOException e) {
      throw new InputException("cannot run " + program + ": " + e.getMessage(), e);
    }
  }
}
