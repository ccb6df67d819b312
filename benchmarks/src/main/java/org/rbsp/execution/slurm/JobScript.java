package org.rbsp.execution.slurm;

import java.nio.file.Path;
import java.util.List;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.experiment.source.ShellCommandFormatter;

/** Generates the shell script that starts rbsp in a Slurm job. */
final class JobScript {
  /**
   * Reads the memory limit in MB at run time, since it may be a partition default. Slurm sets it on
   * an ancestor cgroup, which older JVMs ignore.
   */
  private static final String MEMORY =
      """
      memory=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-0}))}
      case $memory in 0 | *[!0-9]*) memory= ;; esac
      """;

  private JobScript() {}

  /** Returns the script for the JVM {@code command}. {@code log} must be shell-quoted. */
  static String of(String log, List<String> command) {
    // Unlike -Xmx, this limit is overridden by the user's -Xmx and -Xms, and does not set a fork's
    // heap size. The initial heap is minimal, since its default is a fraction of the node's memory.
    String heapOptions =
        " ${memory:+-XX:ErgoHeapSizeLimit=$((memory * %s / 100))m -XX:InitialRAMPercentage=0} "
            .formatted(new JvmOptions(command).getHeapPercent());
    return "#!/bin/sh\n"
        + ("exec >>" + log + " 2>&1\n")
        + ("cd "
            + ShellCommandFormatter.quoteArgument(Path.of("").toAbsolutePath().toString())
            + " || exit 2\n")
        + MEMORY
        + ("exec " + ShellCommandFormatter.quoteArgument(command.get(0)) + heapOptions)
        + ShellCommandFormatter.formatCommand(command.subList(1, command.size()), List.of())
        + "\n";
  }
}
