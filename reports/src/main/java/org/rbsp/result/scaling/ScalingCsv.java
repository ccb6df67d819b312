package org.rbsp.result.scaling;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rbsp.result.CallStatus;
import org.rbsp.result.DerivedColumns;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.FormatVersion;
import org.rbsp.result.csv.TableSchema;
import org.rbsp.statistics.IntervalEstimate;

/** Maps {@link ScalingRow}s to the cells of {@code scaling.csv} and back. */
public final class ScalingCsv {
  public static final String FILE = "scaling.csv";

  /** The columns that must be present. Any other missing column reads as empty. */
  static final ImmutableList<CsvColumn> REQUIRED_COLUMNS =
      ImmutableList.of(
          ScalingColumn.STUDY,
          ScalingColumn.ALGORITHM,
          ScalingColumn.FAMILY,
          ScalingColumn.PARAMETERS,
          ScalingColumn.SEED,
          ScalingColumn.THREADS,
          ScalingColumn.VARIED,
          ScalingColumn.STATUS,
          ScalingColumn.FORK_SECONDS);

  private ScalingCsv() {}

  public static CsvTable toTable(List<ScalingRow> rows) {
    return TableSchema.of(ScalingColumn.class, ScalingCsv::getCell).toCsvTable(rows);
  }

  /**
   * Returns the content of {@code scaling.csv}, with a column for each parameter. It copies the
   * stored cells, whose statistics were computed from unrounded times.
   */
  static CsvTable toPublishedTable(CsvTable stored) {
    TableSchema<CsvRow> schema = TableSchema.of(ScalingColumn.class, CsvRow::getText);
    DerivedColumns.addParameterColumns(schema, stored.rows(), ScalingColumn.PARAMETERS::getCell);
    return schema.toCsvTable(stored.rows());
  }

  /** Parses the rows; throws {@link IllegalArgumentException} if {@code table} is malformed. */
  public static List<ScalingRow> fromTable(CsvTable table) {
    REQUIRED_COLUMNS.forEach(column ->
        checkArgument(
            table.columns().contains(column.getHeader()),
            "the column '%s' is missing",
            column.getHeader()));
    return table.rows().stream().map(ScalingCsv::parseRow).toList();
  }

  private static Object getCell(ScalingRow row, ScalingColumn column) {
    Workload workload = row.workload();
    Measurement measurement = row.measurement();
    ForkStatistics times = measurement.times();
    return switch (column) {
      case STUDY -> row.study();
      case ALGORITHM -> workload.algorithm();
      case FAMILY -> workload.family();
      case PARAMETERS -> ParameterCellFormat.format(workload.parameters());
      case SEED -> workload.seed();
      case THREADS -> workload.threads();
      case VARIED -> row.variedParameter();
      case STATUS -> measurement.outcome();
      case BOUND -> measurement.bound();
      case N, NL, B, SCENARIOS, VALUES, TOTAL_SIZE ->
          CellFormat.formatNumber(
              measurement.sizes().getOrDefault(column.getHeader(), Double.NaN), 15);
      case SECONDS -> times.computeMeanSeconds();
      case SECONDS_ERROR -> times.computeInterval().map(time -> (time.high() - time.low()) / 2);
      case SECONDS_LOW -> times.computeInterval().map(IntervalEstimate::low);
      case SECONDS_HIGH -> times.computeInterval().map(IntervalEstimate::high);
      case FORK_SECONDS ->
          times.forkSeconds().stream().map(CellFormat::formatNumber).collect(joining(" "));
      case ALLOCATED_BYTES -> CellFormat.format(times.allocatedBytes());
      case STEPS -> CellFormat.format(measurement.steps());
      case MESSAGE -> measurement.message();
      case SETTLED -> CellFormat.format(times.settled());
      case DISTURBED ->
          times.disturbed() == null ? "" : CellFormat.formatNumber(times.disturbed(), 2);
      case SLOWDOWN -> times.slowdown() == null ? "" : CellFormat.formatNumber(times.slowdown(), 3);
      case KIND -> measurement.kind();
    };
  }

  private static ScalingRow parseRow(CsvRow row) {
    FormatVersion.requireSupported(FormatVersion.getVersion(row));
    Map<String, Double> sizes = new HashMap<>();
    ScalingColumn.SIZE_COLUMNS.forEach(column ->
        CellFormat.parseDouble(column.getCell(row))
            .ifPresent(size -> sizes.put(column.getHeader(), size)));
    return new ScalingRow(
        ScalingColumn.STUDY.getCell(row),
        ScalingColumn.VARIED.getCell(row),
        new Workload(
            ScalingColumn.ALGORITHM.getCell(row),
            ScalingColumn.FAMILY.getCell(row),
            ParameterCellFormat.parse(ScalingColumn.PARAMETERS.getCell(row)),
            Long.parseLong(ScalingColumn.SEED.getCell(row)),
            Integer.parseInt(ScalingColumn.THREADS.getCell(row))),
        new Measurement(
            CallStatus.parse(ScalingColumn.STATUS.getCell(row)),
            ScalingColumn.MESSAGE.getCell(row),
            ScalingColumn.BOUND.getCell(row),
            ScalingColumn.KIND.getCell(row),
            sizes,
            new ForkStatistics(
                Splitter.on(' ')
                    .omitEmptyStrings()
                    .splitToStream(ScalingColumn.FORK_SECONDS.getCell(row))
                    .map(Double::valueOf)
                    .toList(),
                parseNullableBoolean(ScalingColumn.SETTLED.getCell(row)),
                parseNullableDouble(ScalingColumn.DISTURBED.getCell(row)),
                parseNullableDouble(ScalingColumn.SLOWDOWN.getCell(row)),
                parseNullableLong(ScalingColumn.ALLOCATED_BYTES.getCell(row))),
            parseNullableLong(ScalingColumn.STEPS.getCell(row))));
  }

  private static @Nullable Double parseNullableDouble(String cell) {
    return cell.isEmpty() ? null : Double.valueOf(cell);
  }

  /** Also accepts exponent notation, which spreadsheets use for large integers. */
  private static @Nullable Long parseNullableLong(String cell) {
    if (cell.contains("E+")) {
      return Math.round(Double.parseDouble(cell));
    }
    return cell.isEmpty() ? null : Long.valueOf(cell);
  }

  /** Ignores case, because spreadsheets write TRUE and FALSE. */
  private static @Nullable Boolean parseNullableBoolean(String cell) {
    checkArgument(cell.matches("(?i)true|false|"), "expected true or false, got '%s'", cell);
    return cell.isEmpty() ? null : Boolean.valueOf(cell);
  }
}
