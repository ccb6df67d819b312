package org.rbsp.execution.external;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rbsp.check.ExternalSolution;
import org.rbsp.number.Rational;
import org.rbsp.result.ratio.StatColumns;

/** Validates the statistics of a program or plug-in, whose names become CSV columns. */
final class ReplyStats {
  private static final int MAX_COUNT = 20;
  private static final Pattern VALID_NAME = Pattern.compile("\\P{C}{1,40}");

  private ReplyStats() {}

  /**
   * Omits invalid statistics with a note, since they do not invalidate the decision.
   *
   * @param nonNumericCount the number of further statistics whose value is not a number
   */
  static ExternalSolution.Stats of(Map<String, Rational> reported, int nonNumericCount) {
    Map<String, Rational> stats = new LinkedHashMap<>();
    reported.forEach((reportedName, value) -> {
      String name = StatColumns.normalizeName(reportedName);
      if (VALID_NAME.matcher(name).matches() && stats.size() < MAX_COUNT) {
        stats.putIfAbsent(name, value);
      }
    });
    int omittedCount = nonNumericCount + reported.size() - stats.size();
    String note =
        ("%s statistic(s) were omitted: 'stats' must be an object of at most %s numbers, whose"
                + " names are unique and have 1 to 40 printable characters")
            .formatted(omittedCount, MAX_COUNT);
    return new ExternalSolution.Stats(
        stats, omittedCount == 0 ? Optional.empty() : Optional.of(note));
  }
}
