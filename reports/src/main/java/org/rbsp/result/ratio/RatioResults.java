package org.rbsp.result.ratio;

import static java.util.Objects.requireNonNull;
import static org.rbsp.result.ratio.RatioColumn.ALGORITHM;
import static org.rbsp.result.ratio.RatioColumn.OPTIMUM;
import static org.rbsp.result.ratio.RatioColumn.STATUS;
import static org.rbsp.result.ratio.RatioColumn.STUDY;
import static org.rbsp.result.ratio.RatioColumn.TIME_LIMIT;
import static org.rbsp.result.ratio.RatioColumn.VALUE;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rbsp.number.Rational;
import org.rbsp.report.page.Section;
import org.rbsp.result.BeforeAfterPair;
import org.rbsp.result.CallStatus;
import org.rbsp.result.ResultDifference;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.ResultKind;
import org.rbsp.result.ResultRows;
import org.rbsp.result.RowDiffBuilder;
import org.rbsp.result.RowKey;
import org.rbsp.result.RunDiffBuilder;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;

/** The result kind of {@code ratios.csv} and {@code traces.csv}. */
public final class RatioResults implements ResultKind {
  private static final RowKey CALL_KEY =
      new RowKey(
          RatioColumn.FILE,
          row -> RatioCsv.parseRow(row).getCallKey(),
          RatioResults::getComparedFields,
          true);

  /** Omits the value of a call that timed out, because that value is not reproducible. */
  private static Map<String, String> getComparedFields(CsvRow cells) {
    RatioRow row = RatioCsv.parseRow(cells);
    String value =
        row.status().isFailure() ? "lost to " + row.status() : CellFormat.format(row.value());
    return ImmutableMap.of(
        "value",
        row.isTimedOut() ? "" : value,
        "hash of instance, program and limits",
        // An ID contains the hash, and a suffix that differs between two calls.
        row.context().answerId().replaceFirst(".*?([0-9a-f]{20}).*", "$1"));
  }

  @Override
  public List<RowKey> getRowKeys() {
    return List.of(
        CALL_KEY,
        new RowKey(
            RatioColumn.FILE,
            row -> List.of(row.getText(STUDY), row.getText(RatioColumn.INSTANCE)),
            RowKey.selectCells(List.of(OPTIMUM, TIME_LIMIT, RatioColumn.THREADS)),
            false),
        // An instance with two names would be counted twice.
        new RowKey(
            RatioColumn.FILE,
            row -> RatioCsv.parseRow(row).getSourceKey(),
            RowKey.selectCells(List.of(RatioColumn.INSTANCE)),
            false));
  }

  @Override
  public void addDerivedData(Map<String, CsvTable> tables) {
    CsvTable storedTable = tables.get(RatioColumn.FILE);
    if (storedTable == null) {
      return;
    }
    List<RatioRow> rows = RatioCsv.fromTable(storedTable);
    Function<RatioRow, List<String>> instanceKey =
        row -> List.of(row.getStudy(), row.getInstanceName());
    Map<List<String>, BestKnownValue> bestByInstance =
        ImmutableMap.copyOf(
            Maps.transformValues(ResultRows.groupBy(rows, instanceKey), BestKnownValue::of));
    List<RatioRow> completedRows =
        rows.stream()
            .map(row -> requireNonNull(bestByInstance.get(instanceKey.apply(row))).completeRow(row))
            .toList();
    tables.put(RatioColumn.FILE, RatioCsv.toPublishedTable(completedRows));
    tables.put(TraceRow.FILE, TraceRow.toTable(completedRows));
  }

  @Override
  public List<String> getFileNames() {
    return List.of(RatioColumn.FILE, TraceRow.FILE);
  }

  @Override
  public List<Section> createSections(ResultFiles files) {
    RatioDataset ratios = RatioDataset.of(files);
    List<RatioRow> rows = ratios.rows();
    if (rows.isEmpty()) {
      return List.of();
    }
    return files.runParser(
        RatioColumn.FILE,
        () ->
            Stream.of(
                    ratios.table().map(table -> RatioSection.of(table, rows, ratios.pairs())),
                    SummarySection.of(rows, ratios.summaries()),
                    LocalSearchSection.of(rows),
                    TightnessSection.of(rows),
                    BudgetSection.of(rows),
                    PerformanceProfileSection.of(rows),
                    TraceSection.of(rows, TraceRow.read(files)),
                    PairedComparisonSection.of(rows, ratios.pairs()),
                    ParameterSection.of(rows))
                .flatMap(Optional::stream)
                .toList());
  }

  @Override
  public List<String> formatSummaryTables(ResultFiles files) {
    List<RatioRow> rows = RatioDataset.of(files).rows();
    return rows.isEmpty() ? List.of() : List.of(RatioTextFormatter.formatTable(rows));
  }

  @Override
  public String formatSummaryLine(ResultFiles files) {
    return RatioTextFormatter.formatFirstMessage(RatioDataset.of(files).rows());
  }

  @Override
  public void compareRuns(RunDiffBuilder runs) {
    for (RowDiffBuilder row :
        runs.matchCsvRows(
            CALL_KEY, List.of(STUDY, ALGORITHM, RatioColumn.INSTANCE, STATUS, VALUE, OPTIMUM))) {
      row.compareColumn(STATUS, row::classifyStatusChange);
      row.compareColumn(VALUE, () -> classifyValueChange(row));
      row.compareProvenValues(OPTIMUM);
      row.compareIfPresent(RatioColumn.CLAIMED);
      row.compareIfPresent(RatioColumn.REFERENCE_CLAIMED);
    }
  }

  /** Never classifies an unfinished call as a regression, because its value depends on timing. */
  private static ResultDifference.Kind classifyValueChange(RowDiffBuilder row) {
    BeforeAfterPair<RatioRow> runs = row.mapRows(RatioCsv::parseRow);
    if (!runs.before().status().isFinished() || !runs.after().status().isFinished()) {
      return ResultDifference.Kind.CHANGED;
    }
    BeforeAfterPair<Rational> values = row.parseNumbers(VALUE);
    BeforeAfterPair<Rational> tolerances = row.parseNumbers(RatioColumn.TOLERANCE);
    Rational difference = values.after().minus(values.before());
    if (difference.abs().compareTo(tolerances.before().plus(tolerances.after())) <= 0) {
      return ResultDifference.Kind.CHANGED;
    }
    boolean isWorse = (difference.signum() > 0) != runs.after().isMaximization();
    // A value better than a proven optimum implies that one of the two runs is incorrect.
    return isWorse || runs.before().status() == CallStatus.OPTIMAL
        ? ResultDifference.Kind.REGRESSION
        : ResultDifference.Kind.IMPROVEMENT;
  }
}
