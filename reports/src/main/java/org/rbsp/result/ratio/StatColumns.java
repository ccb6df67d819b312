package org.rbsp.result.ratio;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Rational;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.csv.TableSchema;

/** Maps algorithm-specific statistics to columns such as {@code stat_nodes}. */
public final class StatColumns {
  static final String PREFIX = "stat_";

  /** Limits programs that report new names in each call; the stored calls keep all statistics. */
  private static final int MAX_COLUMN_COUNT = 50;

  private StatColumns() {}

  /** Normalizes a name like every header: lower case, with underscores between words. */
  public static String normalizeName(String name) {
    return OptionNames.IGNORED_WHITESPACE
        .trimAndCollapseFrom(name, '_')
        .replace('-', '_')
        .toLowerCase(Locale.ROOT);
  }

  /** Formats the {@link RatioColumn#STATS} cell. Names contain no space, and values no colon. */
  static String format(Map<String, Rational> stats) {
    return Joiner.on(' ')
        .withKeyValueSeparator(':')
        .join(Maps.transformValues(stats, StatColumns::formatValue));
  }

  private static String formatValue(Rational value) {
    return value.isInteger()
        ? value.toString()
        : CellFormat.formatNumber(CellFormat.toDecimal(value));
  }

  /** Parses the statistics from {@link RatioColumn#STATS} and from the {@code stat_} columns. */
  static Map<String, Rational> parse(CsvRow row) {
    ImmutableMap.Builder<String, Rational> stats = ImmutableMap.builder();
    for (String stat : Splitter.on(' ').omitEmptyStrings().split(row.getText(RatioColumn.STATS))) {
      int colonIndex = stat.lastIndexOf(':');
      stats.put(
          stat.substring(0, colonIndex), Rational.parseComputed(stat.substring(colonIndex + 1)));
    }
    row.forEach((column, cell) -> {
      if (column.startsWith(PREFIX)) {
        ReportNumbers.parseRational(cell)
            .ifPresent(value -> stats.put(column.substring(PREFIX.length()), value));
      }
    });
    return stats.buildKeepingLast();
  }

  /** Adds a column for each statistic, the most frequent first. */
  static void addTo(TableSchema<RatioRow> schema, List<RatioRow> rows) {
    Multiset<String> names = LinkedHashMultiset.create();
    rows.forEach(row -> names.addAll(row.call().stats().keySet()));
    for (String name :
        Iterables.limit(Multisets.copyHighestCountFirst(names).elementSet(), MAX_COLUMN_COUNT)) {
      schema.add(
          PREFIX + name,
          row -> Optional.ofNullable(row.call().stats().get(name)).map(StatColumns::formatValue));
    }
  }
}
