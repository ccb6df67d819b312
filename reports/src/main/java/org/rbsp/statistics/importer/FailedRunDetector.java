package org.rbsp.statistics.importer;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.io.TextRow;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.LenientCsvTable;

/** Detects the runs that crashed or reached a limit, whose times would flatten the fitted curve. */
final class FailedRunDetector {
  private static final Pattern FAILURE_KEYWORD =
      Pattern.compile(
          "(?iU)time[\\h_-]?(d[\\h_-]?)?out|limit|out[\\h_-]?of[\\h_-]?(mem|time)|mem[\\h_-]?out|error"
              + "|exception|fail|crash|kill|abort|segfault|segmentation|wrong|cancel|interrupt|skip"
              + "|overflow|exceeded|unfinished|incomplete|unsolved|stopped|capped|censored"
              + "|not[\\h_-]?(finish|solved|complete|converge)"
              + "|\\b(oom|oot|dnf|tle|mle|t/o|m/o|sig(segv|term|abrt|xcpu|int))\\b|^(to|mo|tl)$");
  private static final Pattern NEGATION =
      Pattern.compile("(?iU)(no|without|within|0)[\\h_-].*|ok\\b.*");

  /** The words that a failure phrase may contain besides its failure keywords. */
  private static final Pattern STOP_WORDS =
      Pattern.compile(
          "(?iU)\\bafter\\h.*|\\b(hit|reached|the|a|was|did|run|ran|by|time|memory|node|fault|answer)\\b|\\P{L}");

  private static final Pattern FAILURE_WORD =
      Pattern.compile("(?:" + FAILURE_KEYWORD.pattern() + ")\\p{L}*");

  private static final Pattern UNMEASURED =
      Pattern.compile("(?i)[<>≥≤≈].*|\\+?inf(inity)?|∞|.*\\d\\+");
  private static final Pattern TRUE_VALUE = Pattern.compile("(?i)true|t|yes|y|x|1([.,]0)?|wahr|ja");
  private static final Pattern FALSE_VALUE =
      Pattern.compile("(?i)false|f|no|n|0([.,]0)?|falsch|nein");

  private static final Pattern STATUS_COLUMN =
      Pattern.compile("(?!exit|reference).*status(code)?|state|outcome|termination.*");
  private static final Pattern COMMENT_COLUMN =
      Pattern.compile("result|verdict|notes?|comments?|remarks?|message|reason");
  private static final Pattern EXIT_CODE_COLUMN =
      Pattern.compile("(exit|return|ret|error)(code|status)|exit(value)?|rc|signal");
  private static final Pattern FAILURE_FLAG_COLUMN =
      Pattern.compile(
          "(is|has|was|hit)?(timed?out|(time)?limit(hit|reached|exceeded)?|fail(ed|ure)?|crash(ed)?"
              + "|error(occurred)?|killed|oom|memout|outofmemory|aborted|skipped|censored|capped"
              + "|dnf)");
  private static final Pattern SUCCESS_FLAG_COLUMN =
      Pattern.compile(
          "(is|has|was)?(ok|success(ful)?|succeeded|solved|finished|completed?|passed)");
  private static final Pattern ERROR_MESSAGE_COLUMN =
      Pattern.compile("error(message)?|exception|failure");
  private static final Pattern TIME_LIMIT_COLUMN =
      Pattern.compile("(timeout|timelimit|cutoff)([num]?s|sec.*|millis.*|min.*|h|hours)?");
  private static final Pattern OPTIMAL_FLAG_COLUMN = Pattern.compile("(is|proven|proved)?optimal");

  /** The exit codes with which SAT solvers report an answer; such solvers never exit with 0. */
  private static final Pattern SAT_EXIT_CODE = Pattern.compile("[12]0");

  /** The slowdown above which a scaling study flags a time as disturbed. */
  private static final double MAX_SLOWDOWN = 1.25;

  private record FailureIndicator(int column, Predicate<TextRow> test) {}

  private final LenientCsvTable table;
  private final int measure;
  private final CellNumberParser numbers;
  private final Set<Integer> excludedColumns;
  private final List<FailureIndicator> indicators = new ArrayList<>();

  /** Inspects all columns except {@code excludedColumns}, which the query uses otherwise. */
  FailedRunDetector(
      LenientCsvTable table,
      int measure,
      UnitConverter converter,
      CellNumberParser numbers,
      Set<Integer> excludedColumns) {
    this.table = table;
    this.measure = measure;
    this.numbers = numbers;
    this.excludedColumns = excludedColumns;
    addIndicator(
        measure, cell -> containsFailureKeyword(cell) || UNMEASURED.matcher(cell).matches());
    findColumns(EXIT_CODE_COLUMN).forEach(this::addExitCodes);
    findColumns(STATUS_COLUMN).forEach(this::addStatus);
    findColumns(FAILURE_FLAG_COLUMN)
        .filter(this::isFlag)
        .forEach(column -> addIndicator(column, TRUE_VALUE.asMatchPredicate()));
    findColumns(FAILURE_FLAG_COLUMN)
        .forEach(column -> addIndicator(column, FailedRunDetector::isFailurePhrase));
    // Such a column may also hold the count of finished runs.
    findColumns(SUCCESS_FLAG_COLUMN)
        .forEach(column -> addIndicator(column, FALSE_VALUE.asMatchPredicate()));
    findColumns(COMMENT_COLUMN)
        .forEach(column -> addIndicator(column, FailedRunDetector::isFailurePhrase));
    findColumns(ERROR_MESSAGE_COLUMN)
        .forEach(column ->
            addIndicator(
                column,
                cell ->
                    cell.matches("(?is)(?!ok$)\\p{L}.*")
                        && !CellNumberParser.isMissing(cell)
                        && !FALSE_VALUE.matcher(cell).matches()
                        && !NEGATION.matcher(cell).matches()));
    if (table.findColumnsMatching(STATUS_COLUMN).findAny().isEmpty()) {
      findColumns(TIME_LIMIT_COLUMN)
          .filter(column -> !converter.isCount() && !isFlag(column))
          .forEach(column ->
              indicators.add(
                  new FailureIndicator(
                      column, row -> isAtLimit(row, column, converter.getUnit(row)))));
    }
  }

  /** Returns why {@code row} is a failed run, as a phrase that can follow "3 rows". */
  Optional<String> findFailureReason(TextRow row) {
    return indicators.stream()
        .filter(indicator -> indicator.test().test(row))
        .findFirst()
        .map(indicator -> describeCell(row, indicator.column()));
  }

  /** Returns true if {@code row} has a failure mark that says more than "failed" or "skipped". */
  boolean mayHaveReachedLimit(TextRow row) {
    return indicators.stream()
        .filter(indicator -> indicator.test().test(row))
        .anyMatch(indicator ->
            !row.get(indicator.column()).matches("(?i)fail(ed|ure)?|error|skip(ped)?"));
  }

  private String describeCell(TextRow row, int column) {
    return "where " + table.header().get(column) + " is " + OptionNames.quote(row.get(column));
  }

  /**
   * Returns the rows of {@code series} whose status is a failure only relative to other rows, with
   * the reasons.
   */
  Map<TextRow, String> findRelativeFailures(List<TextRow> series) {
    Map<TextRow, String> causes = new HashMap<>();
    List<TextRow> rows = series.stream().filter(row -> findFailureReason(row).isEmpty()).toList();
    for (int column : findColumns(STATUS_COLUMN).toArray()) {
      List<TextRow> failedRows =
          new ArrayList<>(findTimedOutRows(rows, column, "optimal", "feasible|suboptimal"));
      if (!filterRows(rows, column, "true").isEmpty()) {
        failedRows.addAll(filterRows(rows, column, "false"));
      }
      List<TextRow> unknownRows = filterRows(rows, column, "unknown|terminated|indeterminate");
      if (unknownRows.size() < filterRows(rows, column, ".+").size()) {
        failedRows.addAll(unknownRows);
      }
      failedRows.forEach(row -> causes.put(row, describeCell(row, column)));
    }
    findColumns(OPTIMAL_FLAG_COLUMN)
        .forEach(column ->
            findTimedOutRows(rows, column, TRUE_VALUE.pattern(), FALSE_VALUE.pattern())
                .forEach(row -> causes.put(row, describeCell(row, column))));
    return causes;
  }

  /**
   * Returns the unproven rows if all took about the same, longest time, unlike the runs of a
   * heuristic.
   */
  private List<TextRow> findTimedOutRows(
      List<TextRow> rows, int column, String provenPattern, String unprovenPattern) {
    List<TextRow> unprovenRows = filterRows(rows, column, unprovenPattern);
    DoubleSummaryStatistics provenTimes = summarizeTimes(filterRows(rows, column, provenPattern));
    DoubleSummaryStatistics unprovenTimes = summarizeTimes(unprovenRows);
    return provenTimes.getCount() > 0
            && unprovenTimes.getMin() >= 0.9 * provenTimes.getMax()
            && unprovenTimes.getMax() <= 1.5 * unprovenTimes.getMin()
        ? unprovenRows
        : List.of();
  }

  private DoubleSummaryStatistics summarizeTimes(List<TextRow> rows) {
    return rows.stream()
        .flatMapToDouble(row -> numbers.tryParse(row, measure).stream())
        .summaryStatistics();
  }

  private static List<TextRow> filterRows(List<TextRow> rows, int column, String regex) {
    Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    return rows.stream().filter(row -> pattern.matcher(row.get(column)).matches()).toList();
  }

  /**
   * Rejects a row whose comment may report a failure, unless a status column classifies the rows.
   */
  void rejectAmbiguousComments(List<TextRow> rows) {
    if (table.findColumnsMatching(STATUS_COLUMN).findAny().isPresent()) {
      return;
    }
    for (int column : findColumns(COMMENT_COLUMN).toArray()) {
      for (TextRow row : rows) {
        if (containsFailureKeyword(row.get(column))) {
          throw new InputException(
              "line %s: the run %s may have failed or finished; add a column status with ok or failed"
                  .formatted(row.lineNumber(), describeCell(row, column)));
        }
      }
    }
  }

  /** Returns the columns that describe the outcome of a run. */
  IntStream getOutcomeColumns() {
    return Stream.of(
            STATUS_COLUMN,
            COMMENT_COLUMN,
            FAILURE_FLAG_COLUMN,
            SUCCESS_FLAG_COLUMN,
            ERROR_MESSAGE_COLUMN,
            OPTIMAL_FLAG_COLUMN,
            EXIT_CODE_COLUMN)
        .flatMapToInt(table::findColumnsMatching);
  }

  /** Returns a warning if rbsp's {@code scaling.csv} flags one of the rows as disturbed. */
  Optional<String> findDisturbanceWarning(List<TextRow> kept) {
    int slowdown = findColumns(Pattern.compile("slowdown")).findFirst().orElse(-1);
    if (slowdown < 0 || !table.header().get(measure).startsWith("seconds")) {
      return Optional.empty();
    }
    return kept.stream()
        .filter(row -> numbers.tryParse(row, slowdown).orElse(1) > MAX_SLOWDOWN)
        .findFirst()
        .map(row ->
            "rows "
                + describeCell(row, slowdown)
                + " were slowed by other load, so their times are overestimates");
  }

  private static boolean isFailurePhrase(String cell) {
    return containsFailureKeyword(cell)
        && STOP_WORDS
            .matcher(FAILURE_WORD.matcher(cell.replace('_', ' ')).replaceAll(" "))
            .replaceAll("")
            .isEmpty();
  }

  static boolean containsFailureKeyword(String cell) {
    return !CellFormat.isPlainDecimal(cell)
        && FAILURE_KEYWORD.matcher(cell).find()
        && !NEGATION.matcher(cell).matches();
  }

  /**
   * Returns true if the time is close to the limit. A larger time is no evidence, since the units
   * may differ.
   */
  private boolean isAtLimit(TextRow row, int limit, MeasureUnit unit) {
    String cellUnit = CellNumberParser.extractUnit(row.get(limit));
    MeasureUnit limitUnit =
        cellUnit.isEmpty()
            ? MeasureUnit.fromColumnSuffix(table.header().get(limit))
            : MeasureUnit.of(cellUnit);
    double ratio =
        numbers.tryParse(row, measure).orElse(0) / numbers.tryParse(row, limit).orElse(0);
    if (limitUnit.isKnown() && limitUnit.base().equals(unit.base())) {
      ratio *= unit.factor() / limitUnit.factor();
    }
    return ratio >= 0.99 && ratio <= 1.1;
  }

  private void addExitCodes(int column) {
    if (getDistinctValues(column).stream()
        .anyMatch(cell -> cell.matches("[+-]?\\d*[.,]\\d*[1-9].*"))) {
      // Exit codes are integers, so this is another kind of signal.
      return;
    }
    boolean hasZero = getDistinctValues(column).stream().anyMatch(FALSE_VALUE.asMatchPredicate());
    addIndicator(
        column,
        cell ->
            CellNumberParser.isNumber(cell)
                ? !FALSE_VALUE.matcher(cell).matches()
                    && (hasZero || !SAT_EXIT_CODE.matcher(cell).matches())
                : containsFailureKeyword(cell));
  }

  private void addStatus(int column) {
    List<String> codes = getDistinctValues(column);
    if (codes.size() > 1 && codes.stream().allMatch(CellNumberParser::isNumber)) {
      String name = table.header().get(column);
      throw new InputException(
          "the codes %1$s and %2$s in the column %3$s may each mark a finished or a failed run; specify --where %3$s=CODE for the finished runs, or --by %3$s"
              .formatted(OptionNames.quote(codes.get(0)), OptionNames.quote(codes.get(1)), name));
    }
    addIndicator(column, FailedRunDetector::containsFailureKeyword);
  }

  /**
   * Returns true if {@code column} is boolean. A constant 1 may be a limit of one second instead.
   */
  private boolean isFlag(int column) {
    List<String> cells = getDistinctValues(column);
    return !(cells.equals(List.of("1"))
            && table.rows().stream().noneMatch(row -> row.get(column).isEmpty()))
        && cells.stream()
            .allMatch(TRUE_VALUE.asMatchPredicate().or(FALSE_VALUE.asMatchPredicate()));
  }

  private List<String> getDistinctValues(int column) {
    return table.rows().stream()
        .map(row -> row.get(column))
        .filter(cell -> !CellNumberParser.isMissing(cell))
        .distinct()
        .toList();
  }

  private IntStream findColumns(Pattern name) {
    return table.findColumnsMatching(name).filter(column -> !excludedColumns.contains(column));
  }

  private void addIndicator(int column, Predicate<String> test) {
    Set<String> failureValues =
        table.rows().stream().map(row -> row.get(column)).distinct().filter(test).collect(toSet());
    indicators.add(new FailureIndicator(column, row -> failureValues.contains(row.get(column))));
  }
}
