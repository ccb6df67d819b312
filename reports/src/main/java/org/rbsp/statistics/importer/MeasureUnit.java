package org.rbsp.statistics.importer;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of a measure, as a multiple of a base unit such as s, B/op or ops/s. An unknown unit is
 * its own base.
 */
record MeasureUnit(String base, double factor, Kind kind) {
  enum Kind {
    /** Time or memory. */
    COST,
    CALL_RATE,
    /** Items, bytes or any other quantity per unit of time. */
    RATE,
    UNKNOWN
  }

  private static final ImmutableMap<Pattern, Double> SECONDS =
      ImmutableMap.of(
          Pattern.compile("ps|picoseconds?"), 1e-12,
          Pattern.compile("ns|nsecs?|nanos|nanoseconds?"), 1e-9,
          Pattern.compile("[uµμ](s|secs?)|micros|microseconds?"), 1e-6,
          Pattern.compile("ms|msecs?|millis|milliseconds?"), 1e-3,
          Pattern.compile("s|secs?|seconds?"), 1.0,
          Pattern.compile("mins?|minutes?"), 60.0,
          Pattern.compile("h|hrs?|hours?"), 3600.0,
          Pattern.compile("days?"), 86400.0);
  private static final Pattern BYTES = Pattern.compile("([kmgt]?)(i?)(?:b|bytes?)");
  private static final Pattern CALLS =
      Pattern.compile(
          "([kmg]?)(?:(?:op|it|iter|req)s?|(?:operation|call|run|iteration|request|solve)s)");
  private static final Pattern FREQUENCY = Pattern.compile("hz|[qrtf]ps");
  private static final Pattern QUOTIENT_SEPARATOR = Pattern.compile("\\h?/\\h?|[\\h_-]per[\\h_-]");

  /** Matches a rate without a slash in a column name, such as ops_sec for ops/sec. */
  private static final Pattern RATE_WITHOUT_SLASH =
      Pattern.compile(
          "(?i)^(?!.*(?:time|duration|latency|elapsed))((?:.*[ _.(-])?"
              + "(?:[kmg]?(?:ops|iters|reqs)|operations|calls|iterations|requests|items|elements"
              + "|bytes|[kmgt]i?b))[ _.-]((?:[nuµm]?s|m?sec|second)\\)?)$");

  private static final CharMatcher BRACKETS = CharMatcher.anyOf("()[] ");
  private static final CharMatcher WORD_SEPARATOR = CharMatcher.anyOf("([ _-.\u00a0");
  private static final int MAX_SUFFIX_OFFSET = 100;

  static MeasureUnit of(String text) {
    String name =
        BRACKETS
            .trimFrom(text)
            .replaceFirst("(?<=\\p{Ll})Per(?=\\p{Lu})", "/")
            .toLowerCase(Locale.ROOT);
    MeasureUnit unknown = new MeasureUnit(text, 1, Kind.UNKNOWN);
    if (FREQUENCY.matcher(name).matches()) {
      return new MeasureUnit("ops/s", 1, Kind.CALL_RATE);
    }
    Matcher separatorMatcher = QUOTIENT_SEPARATOR.matcher(name);
    return (separatorMatcher.find()
            ? parseQuotient(
                name.substring(0, separatorMatcher.start()), name.substring(separatorMatcher.end()))
            : parseCostUnit(name))
        .orElse(unknown);
  }

  private static Optional<MeasureUnit> parseQuotient(String numerator, String denominator) {
    Optional<MeasureUnit> amount = parseCostUnit(numerator);
    Optional<MeasureUnit> time = parseCostUnit(denominator).filter(unit -> unit.base.equals("s"));
    if (time.isEmpty()) {
      return amount.map(
          unit -> new MeasureUnit(unit.base + "/" + denominator, unit.factor, Kind.COST));
    } else if (amount.filter(unit -> unit.base.equals("s")).isPresent()) {
      // A time per time, as in "seconds / s", is not a throughput.
      return amount;
    }
    Matcher calls = CALLS.matcher(numerator);
    return Optional.of(
        calls.matches()
            ? new MeasureUnit(
                "ops/s", getPrefixFactor(calls.group(1), 1000) / time.get().factor, Kind.CALL_RATE)
            : new MeasureUnit(
                amount.map(MeasureUnit::base).orElse(numerator) + "/s",
                amount.map(MeasureUnit::factor).orElse(1.0) / time.get().factor,
                Kind.RATE));
  }

  private static Optional<MeasureUnit> parseCostUnit(String name) {
    Matcher bytes = BYTES.matcher(name);
    if (bytes.matches()) {
      return Optional.of(
          new MeasureUnit(
              "B",
              getPrefixFactor(bytes.group(1), bytes.group(2).isEmpty() ? 1000 : 1024),
              Kind.COST));
    }
    return SECONDS.entrySet().stream()
        .filter(unit -> unit.getKey().matcher(name).matches())
        .findFirst()
        .map(unit -> new MeasureUnit("s", unit.getValue(), Kind.COST));
  }

  private static double getPrefixFactor(String prefix, int radix) {
    return prefix.isEmpty() ? 1 : Math.pow(radix, "kmgt".indexOf(prefix) + 1);
  }

  /** Parses the unit at the end of a column name, as in {@code time_ms} or {@code sort (ops/s)}. */
  static MeasureUnit fromColumnSuffix(String column) {
    // In the SI convention, time/s is a time in seconds.
    String name =
        column.replaceFirst("(?i)^(t|.{0,40}(time|duration|latency|elapsed))\\h?/\\h?", "");
    name = RATE_WITHOUT_SLASH.matcher(name).replaceFirst("$1/$2");
    MeasureUnit longestMatch = of("");
    for (int start = 0; start < Math.min(name.length(), MAX_SUFFIX_OFFSET); start++) {
      if (start == 0 || WORD_SEPARATOR.matches(name.charAt(start - 1))) {
        MeasureUnit unit = of(name.substring(start));
        if (unit.kind == Kind.CALL_RATE) {
          return unit;
        }
        // In "time_min", min means minimum.
        boolean isMinimum = name.substring(start).equalsIgnoreCase("min");
        longestMatch = longestMatch.isKnown() || !unit.isKnown() || isMinimum ? longestMatch : unit;
      }
    }
    return longestMatch;
  }

  boolean isKnown() {
    return kind != Kind.UNKNOWN;
  }
}
