package org.rbsp.execution.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the host name and processor model on Linux, Windows and macOS. */
public final class HostInfo {
  private HostInfo() {}

  public static String getHostName() {
    return readLineAfterPrefix(Path.of("/proc/sys/kernel/hostname"), "")
        .or(() -> Optional.ofNullable(System.getenv("COMPUTERNAME")))
        .or(() -> readSysctl("kern.hostname"))
        .orElse("unknown");
  }

  public static String getProcessorModel() {
    return readLineAfterPrefix(Path.of("/proc/cpuinfo"), "model name\t:")
        .or(() -> Optional.ofNullable(System.getenv("PROCESSOR_IDENTIFIER")))
        .or(() -> readSysctl("machdep.cpu.brand_string"))
        .orElse(System.getProperty("os.arch", ""));
  }

  private static Optional<String> readLineAfterPrefix(Path file, String prefix) {
    try (Stream<String> lines = Files.lines(file, UTF_8)) {
      return lines
          .filter(line -> line.startsWith(prefix))
          .findFirst()
          .map(line -> line.substring(prefix.length()).strip());
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** Reads a kernel property on macOS, which has no /proc. */
  private static Optional<String> readSysctl(String key) {
    try (BufferedReader out = new ProcessBuilder("sysctl", "-n", key).start().inputReader(UTF_8)) {
      return Optional.ofNullable(out.readLine());
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
