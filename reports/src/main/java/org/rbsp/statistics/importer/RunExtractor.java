package org.rbsp.statistics.importer;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.io.TextRow;
import org.rbsp.model.GcOverheadGuard;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.LenientCsvTable;
import org.rbsp.statistics.importer.Measurements.Group;
import org.rbsp.statistics.importer.Measurements.Run;

/** Converts the rows of a table to runs, and records the reason for each excluded row. */
final class RunExtractor {
  private static final Pattern CALL_COUNT_COLUMN =
      Pattern.compile(
          "(num(ber)?(of)?|n|inner|outer|total)?((iter(ation)?|loop|rep|repeat|repetition|call|invocation"
              + "|run|trial|round|sample|execution|eval|op)(s|s?count)|batch(size)?|number|count|cnt)");
  private static final Pattern PER_CALL =
      Pattern.compile(
          "(?:(?<!\\p{L})|(?<=\\p{Ll})(?=\\p{Lu}))(?i:mean|avg|average|median|per)(?!\\p{Ll})|/");

  private final MeasuredTable source;
  private final MeasurementQuery query;
  private final ColumnMapping columns;
  private final LenientCsvTable table;
  private final CellNumberParser numbers;
  private final UnitConverter converter;
  private final FailedRunDetector failures;
  private final SeriesGrouper labels;

  RunExtractor(MeasuredTable source, MeasurementQuery query) {
    this.source = source;
    this.query = query;
    if (source.table().rows().isEmpty()) {
      throw new InputException("the file is " + source.format() + ", but has no measurements");
    }
    columns = ColumnMapping.of(source, query);
    rejectRowNames(source.table(), columns);
    TextRow first = source.table().rows().getFirst();
    boolean hasUnits = isUnitRow(first, columns);
    LenientCsvTable unfilteredTable =
        excludeTotals(source.table().excludeRows(row -> hasUnits && row.equals(first), "of units"));
    table = filterRows(unfilteredTable, query.where());
    numbers =
        new CellNumberParser(
            unfilteredTable, query.decimalSeparator(), columns.getAllColumns(), columns.measure());
    converter =
        new UnitConverter(
            table,
            columns.measure(),
            hasUnits ? first.get(columns.measure()) : "",
            query.throughput());
    Set<Integer> excludedColumns = new HashSet<>(columns.getAllColumns());
    query
        .where()
        .keySet()
        .forEach(name -> excludedColumns.add(unfilteredTable.requireColumn(name)));
    List<String> labelColumns = query.by().stream().filter(name -> !name.equals("none")).toList();
    // Numeric codes that --by separates need no interpretation as failures.
    labelColumns.stream()
        .map(unfilteredTable::requireColumn)
        .filter(column ->
            unfilteredTable.rows().stream()
                .allMatch(row -> CellNumberParser.isNumber(row.get(column))))
        .forEach(excludedColumns::add);
    failures = new FailedRunDetector(table, columns.measure(), converter, numbers, excludedColumns);
    labels =
        new SeriesGrouper(
            table, source, labelColumns, columns.getVariableColumns(), getUsedColumns());
  }

  /** Rejects row names before an empty last column, which resemble a trailing delimiter. */
  private static void rejectRowNames(LenientCsvTable table, ColumnMapping columns) {
    IntPredicate hasNumbers =
        column ->
            table.rows().stream().anyMatch(row -> CellNumberParser.startsAsNumber(row.get(column)));
    if (table.mayHaveRowNames()
        && columns.getAllColumns().stream().allMatch(column -> hasNumbers.test(column + 1))) {
      throw new InputException(
          "%s; %s; otherwise end the header with a delimiter, like the rows"
              .formatted(
                  table.formatCellCountError(table.rows().getFirst()), TextRow.ROW_NAMES_HINT));
    }
  }

  private static boolean isUnitRow(TextRow row, ColumnMapping columns) {
    String unit = row.get(columns.measure());
    return row.cells().stream().noneMatch(CellNumberParser::isNumber)
        && !row.get(columns.size()).matches(".*\\d.*")
        && (CellNumberParser.isMissing(unit) || unit.matches("[(\\[]?[\\p{L}#%/ ]+[)\\]]?"))
        && !FailedRunDetector.containsFailureKeyword(unit);
  }

  /** Removes the trailing rows that each have a unique label such as Total. */
  private static LenientCsvTable excludeTotals(LenientCsvTable table) {
    Multiset<String> totalLabels = HashMultiset.create();
    table
        .rows()
        .forEach(
            row -> row.cells().stream().filter(TextRow::isTotalLabel).forEach(totalLabels::add));
    Set<TextRow> totals = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = table.rows().size() - 1;
        i >= 0
            && table.rows().get(i).cells().stream().anyMatch(cell -> totalLabels.count(cell) == 1);
        i--) {
      totals.add(table.rows().get(i));
    }
    return table.excludeRows(totals::contains, "of totals");
  }

  private static LenientCsvTable filterRows(
      LenientCsvTable unfilteredTable, Map<String, String> where) {
    LenientCsvTable table = unfilteredTable;
    for (Map.Entry<String, String> filter : where.entrySet()) {
      int column = unfilteredTable.requireColumn(filter.getKey());
      Predicate<String> matchesFilter =
          BenchmarkNameNormalizer.toPredicate(SeriesGrouper.normalizeLabel(filter.getValue()));
      table =
          table.excludeRows(
              row -> !matchesFilter.test(SeriesGrouper.normalizeLabel(row.get(column))),
              "excluded by --where");
    }
    if (table.rows().isEmpty()) {
      throw new InputException(
          unfilteredTable.rows().isEmpty()
              ? "the file has a header but no measurements"
              : "no row matches --where "
                  + Joiner.on(" and ").withKeyValueSeparator('=').join(where));
    }
    return table;
  }

  Measurements extractMeasurements() {
    // Units with different bases form separate series.
    boolean byUnit =
        streamMeasuredRows().map(row -> converter.getUnit(row).base()).distinct().count() > 1;
    Map<Map<String, String>, List<Integer>> rowsBySeries = new LinkedHashMap<>();
    for (int row = 0; row < table.rows().size(); row++) {
      GcOverheadGuard.checkGcOverhead();
      Map<String, String> series = labels.getLabels(row);
      if (byUnit) {
        series.put(
            converter.getUnitColumn().isPresent()
                ? getColumnName(converter.getUnitColumn().getAsInt())
                : "unit",
            converter.getUnit(table.rows().get(row)).base());
      }
      rowsBySeries.computeIfAbsent(series, _ -> new ArrayList<>()).add(row);
    }
    List<Group> groups = new ArrayList<>();
    rowsBySeries.forEach((series, rows) -> groups.add(createGroup(series, rows)));
    return new Measurements(source.format(), formatSummary(groups), converter.isCount(), groups);
  }

  private Stream<TextRow> streamMeasuredRows() {
    return table.rows().stream()
        .filter(row -> numbers.tryParse(row, columns.measure()).isPresent())
        .filter(row -> failures.findFailureReason(row).isEmpty());
  }

  private Group createGroup(Map<String, String> series, List<Integer> indices) {
    List<Run> runs = new ArrayList<>();
    List<Integer> kept = new ArrayList<>();
    Multiset<String> excludedRows = LinkedHashMultiset.create();
    Map<TextRow, String> relativeFailures =
        failures.findRelativeFailures(indices.stream().map(table.rows()::get).toList());
    List<Measurements.FailedRun> failedRuns = new ArrayList<>();
    for (int index : indices) {
      TextRow row = table.rows().get(index);
      Optional<String> failure =
          failures.findFailureReason(row).or(() -> Optional.ofNullable(relativeFailures.get(row)));
      Optional<String> cause = failure.or(() -> findMissingValueReason(row));
      if (failure.isPresent() || numbers.tryParse(row, columns.measure()).orElse(0) == 0) {
        double size =
            numbers
                .tryParse(row, columns.size())
                .orElse(failure.isPresent() ? Double.POSITIVE_INFINITY : 0);
        failedRuns.add(
            new Measurements.FailedRun(
                size, relativeFailures.containsKey(row) || failures.mayHaveReachedLimit(row)));
      }
      if (cause.isPresent()) {
        excludedRows.add(cause.get());
      } else {
        runs.add(createRun(row));
        kept.add(index);
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!runs.isEmpty()) {
      List<TextRow> rows = kept.stream().map(table.rows()::get).toList();
      rejectAmbiguousMeasure(rows);
      if (query.throughput() == null && isDecreasing(runs)) {
        throw converter.createThroughputError("yields a cost that decreases as the size increases");
      }
      failures.rejectAmbiguousComments(rows);
      failures.findDisturbanceWarning(rows).ifPresent(warnings::add);
      rejectUndeclaredLabel(kept);
    }
    return new Group(series, runs, excludedRows, failedRuns, warnings);
  }

  /**
   * Rejects a series that may mix several. The labels of a tool's file are known from its format.
   */
  private void rejectUndeclaredLabel(List<Integer> rowIndices) {
    if (source.measure() != null || labels.isScaling() || query.by().contains("none")) {
      return;
    }
    Set<Integer> excludedColumns = getUsedColumns();
    failures.getOutcomeColumns().forEach(excludedColumns::add);
    labels
        .findUndeclaredLabelColumn(rowIndices, excludedColumns)
        .ifPresent(name -> {
          throw new InputException(
              "rows that differ in %1$s may be separate series or repetitions; specify --by %1$s or --by none"
                  .formatted(name));
        });
  }

  private Set<Integer> getUsedColumns() {
    Set<Integer> usedColumns = new HashSet<>(columns.getAllColumns());
    converter.getUnitColumn().ifPresent(usedColumns::add);
    return usedColumns;
  }

  /** Returns why {@code row} lacks a usable number. A variable other than the size may be 0. */
  private Optional<String> findMissingValueReason(TextRow row) {
    Map<Integer, OptionalDouble> cells =
        Maps.toMap(columns.getAllColumns(), column -> numbers.parse(row, column));
    for (Map.Entry<Integer, OptionalDouble> cell : cells.entrySet()) {
      int column = cell.getKey();
      if (cell.getValue().isEmpty()) {
        return Optional.of("where " + getColumnName(column) + " is missing");
      } else if (cell.getValue().getAsDouble() == 0
          && (column == columns.size() || !columns.getVariableColumns().contains(column))) {
        return Optional.of("where " + getColumnName(column) + " is 0");
      }
    }
    return Optional.empty();
  }

  private Run createRun(TextRow row) {
    ToDoubleFunction<Integer> cell = column -> numbers.parse(row, column).orElseThrow();
    double size = cell.applyAsDouble(columns.size());
    double calls = columns.per().isPresent() ? cell.applyAsDouble(columns.per().getAsInt()) : 1;
    return new Run(
        size,
        Map.copyOf(Maps.transformValues(columns.variables(), cell::applyAsDouble)),
        converter.computeCost(row, cell.applyAsDouble(columns.measure()), size) / calls);
  }

  /** Rejects a series whose numbers may be a throughput or a total over several calls. */
  private void rejectAmbiguousMeasure(List<TextRow> rows) {
    TextRow first = rows.getFirst();
    if (converter.isDirectionUnknown(first)
        && computeDecreaseFactor(rows, columns.measure()) >= 4) {
      throw converter.createThroughputError("decreases as the size increases, like a throughput");
    }
    String measure = getColumnName(columns.measure());
    if (source.measure() != null
        || query.per() != null
        || converter.isCount()
        || PER_CALL.matcher(measure).find()
        || converter.getThroughput(first) != Throughput.NONE) {
      return;
    }
    // A harness's call count falls as calls get slower, whereas an algorithm's iterations grow.
    for (int column : table.findColumnsMatching(CALL_COUNT_COLUMN).toArray()) {
      if (!columns.getAllColumns().contains(column) && computeDecreaseFactor(rows, column) >= 2) {
        throw new InputException(
            "%1$s may be the total over %2$s, or the cost of one call; specify --per %3$s or --per none"
                .formatted(
                    OptionNames.quote(measure),
                    OptionNames.quote(getColumnName(column)),
                    getColumnName(column)));
      }
    }
  }

  /** Returns true if the cost falls 4-fold over at least three sizes, and never rises by 25%. */
  private static boolean isDecreasing(List<Run> runs) {
    List<Double> costs =
        List.copyOf(
            runs.stream()
                .collect(
                    Collectors.groupingBy(
                        Run::size, TreeMap::new, Collectors.averagingDouble(Run::cost)))
                .values());
    return costs.size() > 2
        && costs.getFirst() >= 4 * costs.getLast()
        // A high cost at only the first size is warm-up.
        && costs.get(1) > 1.25 * costs.getLast()
        && IntStream.range(1, costs.size()).allMatch(i -> costs.get(i) < 1.25 * costs.get(i - 1));
  }

  /**
   * Returns the minimum of {@code column} at the smallest size, divided by its maximum at the
   * largest.
   */
  private double computeDecreaseFactor(List<TextRow> rows, int column) {
    TreeMap<Double, DoubleSummaryStatistics> bySize = new TreeMap<>();
    for (TextRow row : rows) {
      bySize
          .computeIfAbsent(
              numbers.tryParse(row, columns.size()).orElseThrow(),
              _ -> new DoubleSummaryStatistics())
          .accept(numbers.tryParse(row, column).orElse(Double.NaN));
    }
    return requireNonNull(bySize.firstEntry()).getValue().getMin()
        / requireNonNull(bySize.lastEntry()).getValue().getMax();
  }

  private String formatSummary(List<Group> groups) {
    int runCount = groups.stream().mapToInt(group -> group.runs().size()).sum();
    Multiset<String> excludedRows = LinkedHashMultiset.create(table.excludedRows());
    excludedRows.add("of failed runs or without a number", table.rows().size() - runCount);
    StringBuilder text =
        new StringBuilder("Read as " + source.format() + ": ")
            .append(
                groups.size() + " series from " + LenientCsvTable.formatRowCount(runCount) + ".")
            .append(" The size is " + OptionNames.quote(getColumnName(columns.size())))
            .append(", the measure " + OptionNames.quote(getColumnName(columns.measure())));
    columns
        .per()
        .ifPresent(per -> text.append(" divided by " + OptionNames.quote(getColumnName(per))));
    List<TextRow> rows =
        streamMeasuredRows().filter(row -> findMissingValueReason(row).isEmpty()).toList();
    List<MeasureUnit> units = rows.stream().map(converter::getUnit).distinct().toList();
    if (units.stream().map(MeasureUnit::base).distinct().count() < units.size()) {
      text.append(", converted to one unit");
    }
    if (rows.stream().anyMatch(row -> converter.getThroughput(row) != Throughput.NONE)) {
      text.append(", with throughput converted to time per call");
    }
    return text
        + "."
        + (excludedRows.isEmpty()
            ? ""
            : " Excluded: " + LenientCsvTable.formatRowCounts(excludedRows) + ".");
  }

  private String getColumnName(int column) {
    return SeriesGrouper.normalizeLabel(table.header().get(column));
  }
}
