package org.rbsp.result;

/**
 * One difference between two runs.
 *
 * @param subject the name of the row or series that differs
 * @param detail the old and the new value
 */
public record ResultDifference(Kind kind, String subject, String detail) {
  /** The classification of a difference, in descending order of severity. */
  public enum Kind {
    REGRESSION,
    IMPROVEMENT,
    /** A difference that is neither better nor worse, or may be random. */
    CHANGED,
    /** A time ratio whose confidence interval is not entirely beyond the threshold. */
    UNCLEAR
  }

  public static ResultDifference of(
      Kind kind, String subject, String quantity, Object before, Object after) {
    return new ResultDifference(
        kind, subject, quantity + " " + formatValue(before) + " -> " + formatValue(after));
  }

  private static String formatValue(Object cell) {
    return cell.toString().isEmpty() ? "(none)" : cell.toString();
  }
}
