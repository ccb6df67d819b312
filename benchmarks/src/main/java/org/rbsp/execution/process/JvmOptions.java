package org.rbsp.execution.process;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The options for a child JVM, inherited from this JVM regardless of their source. They are passed
 * on the command line instead of the environment, so that rbsp's options can follow and override
 * them.
 */
public final class JvmOptions {
  /** Suppress the JVM's warnings about OR-Tools' native code and Unsafe in protobuf and JMH. */
  public static final ImmutableList<String> PERMISSIONS =
      ImmutableList.of(
          "--enable-native-access=ALL-UNNAMED", "-Dsun.misc.unsafe.memory.access=allow");

  /** Matches options that claim a port or an output file, which only one process can use. */
  private static final Pattern EXCLUSIVE_OPTION =
      Pattern.compile(
          "-agentlib:jdwp|-Xrunjdwp|-Dcom\\.sun\\.management\\.jmxremote|-XX:(ArchiveClassesAtExit|AOTCacheOutput|AOTMode=record|AOTConfiguration)");

  private static final Pattern COLLECTOR =
      Pattern.compile("-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC");
  private static final Pattern MAX_HEAP = Pattern.compile("(?:-Xmx|-XX:MaxHeapSize=)(.+)");
  private static final Pattern INITIAL_HEAP =
      Pattern.compile("(?:-Xms|-XX:InitialHeapSize=|-XX:MinHeapSize=)(.+)");
  private static final Pattern MAX_RAM = Pattern.compile("-XX:MaxRAM=(.+)");
  private static final Pattern HEAP_LIMIT = Pattern.compile("-XX:ErgoHeapSizeLimit=(.+)");
  private static final Pattern MAX_RAM_PERCENTAGE =
      Pattern.compile("-XX:MaxRAMPercentage=(\\d{1,3})(\\.\\d*)?");
  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,18})([kmgt]?)");

  /** The default percentage of memory for the heap, which the launchers use too. */
  private static final int HEAP_PERCENT = 60;

  private final List<String> options;

  public JvmOptions(List<String> inputOptions) {
    options = new ArrayList<>(inputOptions);
    options.removeIf(option -> EXCLUSIVE_OPTION.matcher(option).lookingAt());
    if (options.stream().noneMatch(COLLECTOR.asMatchPredicate())) {
      options.add("-XX:+UseParallelGC");
    }
  }

  public static JvmOptions inherited() {
    return new JvmOptions(ManagementFactory.getRuntimeMXBean().getInputArguments());
  }

  public List<String> toList() {
    return List.copyOf(options);
  }

  /** Returns the options, without a collector if {@code others} select one: a JVM rejects two. */
  public List<String> toListCompatibleWith(List<String> others) {
    return others.stream().anyMatch(COLLECTOR.asMatchPredicate())
        ? options.stream().filter(COLLECTOR.asMatchPredicate().negate()).toList()
        : toList();
  }

  /** Returns the tuning options, without properties and paths, since results are published. */
  public String formatTuningOptions() {
    return options.stream()
        .filter(option -> option.matches("-X[\\w:+=.-]+|-ea|-enableassertions"))
        .filter(option -> !option.startsWith("-Xlog"))
        .collect(joining(" "));
  }

  /** Returns the maximum heap size as a percentage of memory, rounded down. */
  public int getHeapPercent() {
    return findLastValue(MAX_RAM_PERCENTAGE).map(Integer::parseInt).orElse(HEAP_PERCENT);
  }

  /** Returns the options with a fixed heap of {@code size}, overriding the user's heap options. */
  public List<String> withHeap(String size) {
    return withHeap(size, size);
  }

  /**
   * Returns the options with a default heap, subject to the user's options and the job's memory.
   */
  public List<String> withDefaultHeap(String defaultSize) {
    Optional<String> initialSize = findLastValue(INITIAL_HEAP);
    Comparator<String> bySize = Comparator.comparingDouble(JvmOptions::parseBytes);
    String size =
        Streams.concat(
                findLastValue(HEAP_LIMIT).map(JvmOptions::parseBytes).stream(),
                findLastValue(MAX_RAM)
                    .map(memory -> parseBytes(memory) * HEAP_PERCENT / 100)
                    .stream())
            .map(limit -> limit.longValue() >> 20)
            .filter(megabytes -> megabytes > 0)
            .min(Comparator.naturalOrder())
            .map(megabytes -> Comparators.min(defaultSize, megabytes + "m", bySize))
            .orElse(defaultSize);
    String maxSize =
        findLastValue(MAX_HEAP)
            .orElseGet(() -> Comparators.max(size, initialSize.orElse(size), bySize));
    return withHeap(initialSize.orElseGet(() -> Comparators.min(size, maxSize, bySize)), maxSize);
  }

  private List<String> withHeap(String initialSize, String maxSize) {
    return Stream.concat(
            options.stream()
                .filter(INITIAL_HEAP.asMatchPredicate().or(MAX_HEAP.asMatchPredicate()).negate()),
            Stream.of("-Xms" + initialSize, "-Xmx" + maxSize))
        .toList();
  }

  private Optional<String> findLastValue(Pattern option) {
    return Streams.findLast(
        options.stream().map(option::matcher).filter(Matcher::matches).map(size -> size.group(1)));
  }

  private static double parseBytes(String size) {
    Matcher parts = SIZE.matcher(size);
    if (!parts.matches()) {
      return 0;
    }
    int unit = List.of("", "k", "m", "g", "t").indexOf(Ascii.toLowerCase(parts.group(2)));
    return Double.parseDouble(parts.group(1)) * Math.pow(1024, unit);
  }

  /** Returns the command that starts {@code mainClass} in a new JVM, from any working directory. */
  public static List<String> buildCommand(List<String> options, String mainClass) {
    String classPath =
        Splitter.on(File.pathSeparatorChar)
            .splitToStream(System.getProperty("java.class.path"))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(joining(File.pathSeparator));
    return ImmutableList.<String>builder()
        .add(Path.of(System.getProperty("java.home"), "bin", "java").toString())
        .addAll(PERMISSIONS)
        .addAll(options)
        .add("-cp", classPath, mainClass)
        .build();
  }
}
