package org.rbsp.statistics.importer;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses durations with several parts, as GNU time, the shell, Slurm, Python and Go print them. */
final class DurationParser {
  private static final CharMatcher SEPARATOR_CHARACTERS = CharMatcher.anyOf(":m");

  /** The supported formats. The groups of each are days, hours, minutes and seconds. */
  private static final List<Pattern> FORMATS =
      List.of(
          compileFormat("(?:(N)(?:-| days?,? ))?(N):([0-5]\\d):([0-5]\\dF)"),
          compileFormat("()()(N):([0-5]\\dF)"),
          compileFormat("()(?:(N)h ?)?(N)m(?:in)? ?([0-5]?\\dF) ?s"));

  private static final double[] SECONDS_PER_GROUP = {86_400, 3600, 60, 1};

  private DurationParser() {}

  private static Pattern compileFormat(String parts) {
    return Pattern.compile(parts.replace("N", "\\d{1,9}").replace("F", "(?:[.,]\\d{1,18})?"));
  }

  /** Returns the duration in {@code cell} in seconds, or empty if it has no such format. */
  static OptionalDouble parseSeconds(String cell) {
    if (SEPARATOR_CHARACTERS.matchesNoneOf(cell)) {
      return OptionalDouble.empty();
    }
    return FORMATS.stream()
        .map(format -> format.matcher(cell))
        .filter(Matcher::matches)
        .mapToDouble(DurationParser::sumSeconds)
        .findFirst();
  }

  private static double sumSeconds(Matcher parts) {
    double seconds = 0;
    for (int i = 0; i < SECONDS_PER_GROUP.length; i++) {
      String part = parts.group(i + 1);
      if (part != null && !part.isEmpty()) {
        seconds += SECONDS_PER_GROUP[i] * Double.parseDouble(part.replace(',', '.'));
      }
    }
    return seconds;
  }
}
