package org.rbsp.execution.process;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Resolves executables as a shell does.
 *
 * @param path as in {@code PATH}
 * @param extensions as in {@code PATHEXT} on Windows, and empty elsewhere
 */
public record PathLookup(String path, String extensions) {
  static final boolean WINDOWS = File.separatorChar == '\\';

  /** Other PATHEXT entries, such as .js, require a shell. */
  private static final String EXECUTABLE_EXTENSIONS = ".com;.exe;.bat;.cmd";

  public static final PathLookup SYSTEM =
      new PathLookup(
          Strings.nullToEmpty(System.getenv("PATH")),
          WINDOWS
              ? Objects.requireNonNullElse(System.getenv("PATHEXT"), EXECUTABLE_EXTENSIONS)
              : "");

  public Optional<Path> find(String name) {
    return findFirstExecutable(
        Splitter.on(File.pathSeparatorChar)
            .omitEmptyStrings()
            .splitToStream(path)
            .map(directory ->
                extensions.isEmpty() ? directory : CharMatcher.is('"').removeFrom(directory))
            .flatMap(directory ->
                getCandidateNames(name).map(fileName -> new File(directory, fileName))));
  }

  /** Resolves a command's executable on the PATH or, if it is a path, in the working directory. */
  public Optional<Path> find(String executable, Path directory) {
    if (!executable.contains("/") && !executable.contains(File.separator)) {
      return find(executable);
    }
    File parent = new File(executable).isAbsolute() ? null : directory.toAbsolutePath().toFile();
    return findFirstExecutable(
        getCandidateNames(executable).map(fileName -> new File(parent, fileName)));
  }

  public Stream<String> getCandidateNames(String executable) {
    List<String> executableExtensions = Splitter.on(';').splitToList(EXECUTABLE_EXTENSIONS);
    return extensions.isEmpty()
            || executableExtensions.stream().anyMatch(Ascii.toLowerCase(executable)::endsWith)
        ? Stream.of(executable)
        : Splitter.on(';')
            .splitToStream(Ascii.toLowerCase(extensions))
            .filter(executableExtensions::contains)
            .map(executable::concat);
  }

  /**
   * Resolves the executable on Windows, which tries only .exe and ignores the child's directory.
   */
  public List<String> resolveCommand(List<String> command, Path directory) {
    List<String> arguments = new ArrayList<>(command);
    if (!extensions.isEmpty()) {
      find(command.get(0), directory).ifPresent(file -> arguments.set(0, file.toString()));
    }
    return arguments;
  }

  private static Optional<Path> findFirstExecutable(Stream<File> candidates) {
    return candidates
        .filter(file -> file.isFile() && file.canExecute())
        .map(file -> file.toPath().toAbsolutePath())
        .findFirst();
  }
}
