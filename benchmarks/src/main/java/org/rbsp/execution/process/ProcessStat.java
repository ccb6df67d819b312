package org.rbsp.execution.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The Linux statistics of a running process; see proc(5).
 *
 * @param cpuSeconds the CPU time of the process and its reaped children
 */
record ProcessStat(long pid, long parentPid, long sessionId, double cpuSeconds) {
  static final boolean AVAILABLE = new File("/proc/self/stat").exists();

  /** USER_HZ, which is independent of the kernel's timer frequency. */
  private static final double TICKS_PER_SECOND = 100;

  static List<Long> listPids() {
    return Arrays.stream(Objects.requireNonNullElse(new File("/proc").list(), new String[0]))
        .filter(name -> Character.isDigit(name.charAt(0)))
        .map(Long::valueOf)
        .toList();
  }

  /** Returns empty if process {@code pid} has terminated. */
  static Optional<ProcessStat> of(long pid) {
    String line = readProcFile(pid, "stat");
    // The parenthesized name may contain any character. The list starts at field 3 of proc(5).
    List<String> fields =
        Splitter.on(' ').splitToList(line.substring(line.lastIndexOf(')') + 1).strip());
    if (fields.size() < 18 || (fields.get(0).equals("Z") && fields.get(17).equals("1"))) {
      return Optional.empty();
    }
    long ticks = fields.subList(11, 15).stream().mapToLong(Long::parseLong).sum();
    return Optional.of(
        new ProcessStat(
            pid,
            Long.parseLong(fields.get(1)),
            Long.parseLong(fields.get(3)),
            (double) ticks / TICKS_PER_SECOND));
  }

  boolean hasVariable(String name) {
    return readProcFile(pid, "environ").contains(name + "=");
  }

  /** Returns true if the process catches or blocks SIGTERM. */
  boolean handlesSigterm() {
    String status = readProcFile(pid, "status");
    int sigterm = 15;
    return Stream.of("SigCgt", "SigBlk")
        .anyMatch(mask -> new BigInteger(parseField(status, mask), 16).testBit(sigterm - 1));
  }

  long readPeakBytes() {
    return 1024 * Long.parseLong(parseField(readProcFile(pid, "status"), "VmHWM"));
  }

  long readResidentBytes() {
    return 1024 * Long.parseLong(parseField(readProcFile(pid, "status"), "VmRSS"));
  }

  /** Reads the PSS, in which a page shared by k processes counts 1/k. It scans all pages. */
  long readProportionalBytes() {
    return 1024 * Long.parseLong(parseField(readProcFile(pid, "smaps_rollup"), "Pss"));
  }

  /** Adds the executable and the open files, by their access mode. */
  void collectOpenFiles(Set<String> readFiles, Set<String> writtenFiles) {
    Path directory = Path.of("/proc", Long.toString(pid));
    try {
      readFiles.add(Files.readSymbolicLink(directory.resolve("exe")).toString());
      for (Path link : MoreFiles.listFiles(directory.resolve("fd"))) {
        // The permissions of the link give the access mode of the descriptor.
        boolean isWritable =
            Files.getPosixFilePermissions(link, LinkOption.NOFOLLOW_LINKS)
                .contains(PosixFilePermission.OWNER_WRITE);
        (isWritable ? writtenFiles : readFiles).add(Files.readSymbolicLink(link).toString());
      }
    } catch (IOException _) {
      // The process has terminated or closed a descriptor.
    }
  }

  List<Schedstat> readThreadStats() {
    File[] tasks = new File("/proc/" + pid + "/task").listFiles();
    return Arrays.stream(Objects.requireNonNullElse(tasks, new File[0]))
        .flatMap(task -> Schedstat.read(task + "/schedstat").stream())
        .toList();
  }

  private static String parseField(String fileContent, String key) {
    Matcher matcher = Pattern.compile("\n" + key + ":\\s*(\\p{XDigit}+)").matcher(fileContent);
    return matcher.find() ? matcher.group(1) : "0";
  }

  private static String readProcFile(long pid, String file) {
    return readFileOrEmpty("/proc/" + pid + "/" + file);
  }

  /** Returns "" if {@code file} is unreadable. Unlike a channel, a stream ignores interrupts. */
  static String readFileOrEmpty(String file) {
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }
}
