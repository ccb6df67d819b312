package org.rbsp.statistics.importer;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.TextRow;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.LenientCsvTable;

/** Converts the values of the measure column to the cost of one call, in a base unit. */
final class UnitConverter {
  private static final Pattern COUNT_COLUMN =
      Pattern.compile("(?i)(.*[ _-])?(steps|comparisons|operations|instructions)");
  private static final Pattern TIME_COLUMN =
      Pattern.compile(
          ".*(time|elapsed|duration|latency).*|t|mean|median|avg|average|min|max|cpu|wall|real"
              + "|user|sys|system");
  private static final Pattern RATE_COLUMN =
      Pattern.compile(
          "(?i)(.*[ _-])?(throughput|thrpt|speed|bandwidth|[kmgt]?(flops|bps))(?![a-z]).*|rate");

  private final String name;
  private final int measure;
  private final MeasureUnit headerUnit;
  private final OptionalInt unitColumn;
  private final int modeColumn;
  private final @Nullable Throughput specifiedThroughput;
  private final Map<String, MeasureUnit> unitCache = new HashMap<>();

  /**
   * Creates a converter. A row's unit comes from its cell, a unit column, the unit row or the
   * header, in that order.
   *
   * @param unitRowCell the measure's cell in the unit row, or an empty string
   */
  UnitConverter(
      LenientCsvTable table,
      int measure,
      String unitRowCell,
      @Nullable Throughput specifiedThroughput) {
    this.measure = measure;
    this.specifiedThroughput = specifiedThroughput;
    name = table.header().get(measure);
    MeasureUnit suffix = MeasureUnit.fromColumnSuffix(name);
    // In throughput_s, the second is the divisor of the measure.
    boolean isDivisor =
        suffix.kind() == MeasureUnit.Kind.COST && RATE_COLUMN.matcher(name).matches();
    headerUnit =
        MeasureUnit.of(unitRowCell).isKnown()
            ? MeasureUnit.of(unitRowCell)
            : isDivisor ? MeasureUnit.of("") : suffix;
    unitColumn = findUnitColumn(table);
    modeColumn = table.findColumn("mode").orElse(-1);
    if (headerUnit.isKnown() && unitColumn.isEmpty()) {
      table
          .findColumnsMatching(Pattern.compile("units?"))
          .forEach(column -> requireHeaderUnit(table, column));
    }
  }

  private void requireHeaderUnit(LenientCsvTable table, int column) {
    for (TextRow row : table.rows()) {
      MeasureUnit unit = unitCache.computeIfAbsent(row.get(column), MeasureUnit::of);
      if (unit.base().equals(headerUnit.base()) && !unit.equals(headerUnit)) {
        throw new InputException(
            "line %s: the unit %s contradicts the header %s; remove the unit from the header, or remove the column %s"
                .formatted(
                    row.lineNumber(),
                    OptionNames.quote(row.get(column)),
                    OptionNames.quote(name),
                    table.header().get(column)));
      }
    }
  }

  /**
   * Finds the measure's unit column. A column such as time_unit applies to the measures that it
   * names.
   */
  private OptionalInt findUnitColumn(LenientCsvTable table) {
    String normalizedName = OptionNames.normalize(name);
    List<Integer> candidates =
        table
            .findColumnsMatching(Pattern.compile(".*units?"))
            .filter(column -> {
              String measureName =
                  OptionNames.normalize(table.header().get(column)).replaceFirst("units?$", "");
              return column != measure
                  && (measureName.isEmpty()
                      ? !headerUnit.isKnown() && !isCount()
                      : normalizedName.contains(measureName)
                          || (measureName.equals("time")
                              && !headerUnit.isKnown()
                              && (isTime() || normalizedName.matches("score|value|result"))));
            })
            .boxed()
            .sorted(Comparator.comparingInt(column -> -table.header().get(column).length()))
            .toList();
    return candidates.stream().mapToInt(Integer::intValue).findFirst();
  }

  OptionalInt getUnitColumn() {
    return unitColumn;
  }

  boolean isCount() {
    return COUNT_COLUMN.matcher(name).matches();
  }

  private boolean isTime() {
    return TIME_COLUMN.matcher(OptionNames.normalize(name)).matches();
  }

  MeasureUnit getUnit(TextRow row) {
    String cellUnit = CellNumberParser.extractUnit(row.get(measure));
    String unitText = cellUnit.isEmpty() ? row.get(unitColumn.orElse(-1)) : cellUnit;
    return unitText.isEmpty() ? headerUnit : unitCache.computeIfAbsent(unitText, MeasureUnit::of);
  }

  /**
   * Returns true if neither the file nor an option states whether the measure is a cost or a rate.
   */
  boolean isDirectionUnknown(TextRow row) {
    return specifiedThroughput == null && !getUnit(row).isKnown() && !isCount() && !isTime();
  }

  Throughput getThroughput(TextRow row) {
    MeasureUnit unit = getUnit(row);
    if (specifiedThroughput != null) {
      // A file with rates may also have rows that are times.
      return unit.kind() == MeasureUnit.Kind.COST && !unit.equals(headerUnit)
          ? Throughput.NONE
          : specifiedThroughput;
    } else if (unit.kind() == MeasureUnit.Kind.CALL_RATE) {
      return Throughput.CALLS;
    } else if (unit.kind() == MeasureUnit.Kind.RATE
        || (!unit.isKnown()
            && !isCount()
            && (RATE_COLUMN.matcher(name).matches()
                || RATE_COLUMN.matcher(row.get(modeColumn)).matches()))) {
      throw createThroughputError("is a throughput");
    }
    return Throughput.NONE;
  }

  double computeCost(TextRow row, double measured, double size) {
    double value = measured * getUnit(row).factor();
    return switch (getThroughput(row)) {
      case CALLS -> 1 / value;
      case ITEMS -> size / value;
      case NONE -> value;
    };
  }

  InputException createThroughputError(String finding) {
    return new InputException(
        "%s %s; specify --throughput calls if the time per call is 1 / measure, --throughput items if it is size / measure, or --throughput none to fit the measure unchanged"
            .formatted(OptionNames.quote(name), finding));
  }
}
