package org.rbsp.storage;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.rbsp.execution.process.HostInfo;
import org.rbsp.execution.process.JvmOptions;

/**
 * The machine type on which a unit ran. It omits the host name, since results are published.
 *
 * @param heapMegabytes the maximum heap size of the main JVM, not of its forks
 * @param allocation {@code exclusive} or {@code shared} as Slurm reports it, else {@code unknown};
 *     or {@code local}
 */
public record MachineInfo(
    String processor,
    int cores,
    String os,
    String jvm,
    long heapMegabytes,
    String allocation,
    String jvmOptions) {
  private static final String LOCAL = "local";
  private static final Supplier<MachineInfo> CURRENT =
      Suppliers.memoize(MachineInfo::detectCurrent);

  public static MachineInfo current() {
    return CURRENT.get();
  }

  private static MachineInfo detectCurrent() {
    Runtime runtime = Runtime.getRuntime();
    return new MachineInfo(
        HostInfo.getProcessorModel(),
        runtime.availableProcessors(),
        joinSystemProperties("os.name", "os.version", "os.arch"),
        joinSystemProperties("java.vm.vendor", "java.vm.name", "java.runtime.version"),
        runtime.maxMemory() >> 20,
        LOCAL,
        JvmOptions.inherited().formatTuningOptions());
  }

  MachineInfo withAllocation(String newAllocation) {
    return new MachineInfo(processor, cores, os, jvm, heapMegabytes, newAllocation, jvmOptions);
  }

  boolean runsLocally() {
    return allocation.equals(LOCAL);
  }

  private static String joinSystemProperties(String... keys) {
    return Arrays.stream(keys).map(key -> System.getProperty(key, "")).collect(joining(" "));
  }
}
