package org.rbsp.execution.external;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Exports the paths of the rbsp launcher and the Python package to external programs. */
final class LauncherEnvironment {
  /** The parent of {@code bin} and {@code lib}: the distribution root or {@code cli/target}. */
  private static final Optional<Path> HOME = findHomeDirectory();

  private LauncherEnvironment() {}

  private static Optional<Path> findHomeDirectory() {
    try {
      Path jar =
          Path.of(
              LauncherEnvironment.class
                  .getProtectionDomain()
                  .getCodeSource()
                  .getLocation()
                  .toURI());
      return Optional.of(jar.resolve("../..").normalize())
          .filter(home -> Files.exists(home.resolve("bin/rbsp")));
    } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
      return Optional.empty();
    }
  }

  static void exportVariables(Map<String, String> environment) {
    HOME.ifPresent(home -> {
      environment.putIfAbsent(
          "RBSP", home.resolve(File.separatorChar == '/' ? "bin/rbsp" : "bin/rbsp.cmd").toString());
      Stream.of("scripts/python", "../../scripts/python")
          .map(relativePath -> home.resolve(relativePath).normalize())
          .filter(Files::isDirectory)
          .findFirst()
          .ifPresent(python ->
              environment.merge(
                  "PYTHONPATH",
                  python.toString(),
                  (existingPath, packagePath) -> existingPath + File.pathSeparator + packagePath));
    });
  }
}
