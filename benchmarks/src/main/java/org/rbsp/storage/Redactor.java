package org.rbsp.storage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Removes private data from stored text: absolute paths, and the standard error of a process. */
public final class Redactor {
  /** The message of a crash ends with an excerpt of standard error. Release 0.2.0 wrote "ended". */
  private static final Pattern CRASH_MESSAGE =
      Pattern.compile("(?s)(it (?:ended|exited) with status -?\\d+(?: \\([^)]*\\))?): .*");

  private final Map<String, String> relativePaths = new LinkedHashMap<>();
  private final Pattern absolutePaths;

  /** The replacements are relative to {@code resultDirectory}, where replay commands run. */
  public Redactor(Path experimentDirectory, Path resultDirectory) {
    Path base = ResultLayout.toCanonicalPath(resultDirectory);
    for (Path directory :
        List.of(
            experimentDirectory.toAbsolutePath(),
            Path.of("").toAbsolutePath(),
            Path.of(System.getProperty("user.home", "")).toAbsolutePath())) {
      if (directory.getNameCount() > 0 && Objects.equals(directory.getRoot(), base.getRoot())) {
        String relative = base.relativize(directory.normalize()).toString();
        relativePaths.put(directory.toString(), relative.isEmpty() ? "." : relative);
      }
    }
    absolutePaths =
        Pattern.compile(
            Stream.concat(relativePaths.keySet().stream().map(Pattern::quote), Stream.of("(?!)"))
                .collect(joining("|", "(?<![\\w./-])(?:", ")(?![\\w.-])")));
  }

  /** Returns true if {@code text} quotes the standard error of a process. */
  static boolean quotesStandardError(String text) {
    return CRASH_MESSAGE.matcher(text).find();
  }

  public String redactText(String text) {
    return absolutePaths
        .matcher(CRASH_MESSAGE.matcher(text).replaceFirst("$1"))
        .replaceAll(
            match -> Matcher.quoteReplacement(requireNonNull(relativePaths.get(match.group()))));
  }

  /** Returns a redacted copy of {@code row}, with the same order of columns. */
  public Map<String, String> redactRow(Map<String, String> row) {
    Map<String, String> redacted = new LinkedHashMap<>(row);
    redacted.replaceAll(this::redactCell);
    return redacted;
  }

  /** Redacts commands and messages. Other cells name files exactly as the experiment does. */
  public String redactCell(String column, String cell) {
    return column.equals("replay") || column.endsWith("message") ? redactText(cell) : cell;
  }
}
