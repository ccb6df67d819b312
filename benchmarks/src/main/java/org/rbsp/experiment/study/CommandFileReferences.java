package org.rbsp.experiment.study;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rbsp.execution.process.PathLookup;

/** Finds the files that a command references, by static analysis. */
final class CommandFileReferences {
  private static final Pattern SHELL = Pattern.compile("(.*/)?(ba|da|k|z)?sh");
  private static final Pattern PYTHON =
      Pattern.compile("(.*[/\\\\])?(python|pypy|py)[\\d.]*(\\.exe)?");
  private static final Pattern MODULE = Pattern.compile("-[bBdEiIOqRsSuv]*m([\\w.]*)");

  /** Matches tokens that precede the executable. */
  private static final Pattern PREFIX =
      Pattern.compile(
          "\\w+=.*|-.*|\\d[\\d.,-]*[smhd]?|[!{]|if|then|elif|else|while|until|do|exec|command"
              + "|(.*/)?(env|nice|nohup|stdbuf|taskset|time|timeout)");

  private final PathLookup lookup;
  private final Set<Path> paths = new LinkedHashSet<>();
  private final Set<Path> redirectTargets = new HashSet<>();
  private final Map<String, Path> executables = new LinkedHashMap<>();

  CommandFileReferences(List<String> command, PathLookup lookup) {
    this.lookup = lookup;
    scanCommand(command, Path.of(""));
    paths.removeAll(redirectTargets);
  }

  /**
   * Returns candidate paths, absolute or relative to the working directory. They need not exist.
   */
  List<Path> getPaths() {
    return List.copyOf(paths);
  }

  /** Returns the executables resolved on the PATH, by name. */
  Map<String, Path> getExecutables() {
    return executables;
  }

  private void scanCommand(List<String> tokens, Path directory) {
    int programIndex = 0;
    while (programIndex < tokens.size() && isPrefix(tokens, programIndex)) {
      programIndex++;
    }
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      if ((i == 0 || i == programIndex)
          && !token.contains("/")
          && !token.contains(File.separator)) {
        lookup.find(token).ifPresent(file -> executables.putIfAbsent(token, file));
      }
      String value = token.substring(token.indexOf('=') + 1);
      Stream.concat(
              Stream.of(token, value),
              Splitter.onPattern("[,=@" + File.pathSeparator + "]").splitToStream(value))
          .forEach(name -> resolvePath(directory, name).ifPresent(paths::add));
      if (SHELL.matcher(token).matches()) {
        readShell(tokens.subList(i + 1, tokens.size()), directory);
      } else if (PYTHON.matcher(token).matches()) {
        readPython(tokens.subList(i + 1, tokens.size()), directory);
      }
    }
  }

  /** Also accepts a non-executable token after an option as its value, as in {@code -s KILL}. */
  private boolean isPrefix(List<String> tokens, int i) {
    String token = tokens.get(i);
    return PREFIX.matcher(token).matches()
        || (i > 0
            && tokens.get(i - 1).startsWith("-")
            && !token.contains("/")
            && lookup.find(token).isEmpty());
  }

  private void readShell(List<String> arguments, Path start) {
    int option = Iterables.indexOf(arguments, token -> token.matches("-[a-z]*c[a-z]*"));
    if (option < 0 || option + 1 == arguments.size() || !arguments.get(0).startsWith("-")) {
      return;
    }
    ParsedShellCommand line = ParsedShellCommand.parse(arguments.get(option + 1));
    Path directory = start;
    for (List<String> command : line.commands()) {
      if (command.size() == 2 && command.get(0).equals("cd")) {
        directory = resolvePath(directory, command.get(1)).orElse(directory);
      } else {
        scanCommand(command, directory);
      }
      for (String target : line.targets()) {
        resolvePath(directory, target).ifPresent(redirectTargets::add);
      }
    }
  }

  private void readPython(List<String> arguments, Path directory) {
    for (int i = 0; i < arguments.size() && arguments.get(i).startsWith("-"); i++) {
      Matcher option = MODULE.matcher(arguments.get(i));
      if (option.matches()) {
        String attached = option.group(1);
        readModule(
            attached.isEmpty() && i + 1 < arguments.size() ? arguments.get(i + 1) : attached,
            directory);
        return;
      } else if (arguments.get(i).matches("-[WX]")) {
        i++;
      }
    }
  }

  /** Adds the files that Python runs for {@code -m}, without their imports. */
  private void readModule(String module, Path directory) {
    String modulePath = ".";
    for (String part : Splitter.on('.').split(module)) {
      modulePath += "/" + part;
      resolvePath(directory, modulePath + "/__init__.py").ifPresent(paths::add);
    }
    resolvePath(directory, modulePath + ".py").ifPresent(paths::add);
    resolvePath(directory, modulePath + "/__main__.py").ifPresent(paths::add);
  }

  private static Optional<Path> resolvePath(Path directory, String token) {
    try {
      return Optional.of(directory.resolve(token).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
