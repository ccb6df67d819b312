package org.rbsp.result.ratio;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;
import org.rbsp.result.DerivedColumns;
import org.rbsp.result.ImprovementTrace;
import org.rbsp.result.InstanceDescriptor;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;

/** Maps {@link RatioRow}s to the cells of {@code ratios.csv} and back. */
public final class RatioCsv {
  private RatioCsv() {}

  /** Returns the table in its stored form, with the columns {@code stats} and {@code trace}. */
  public static CsvTable toTable(List<RatioRow> rows) {
    return TableSchema.of(RatioColumn.class, RatioCsv::getCell).toCsvTable(rows);
  }

  /** Returns the content of {@code ratios.csv}, with a column for each statistic and parameter. */
  static CsvTable toPublishedTable(List<RatioRow> rows) {
    TableSchema<RatioRow> schema = new TableSchema<>();
    for (RatioColumn column :
        EnumSet.complementOf(EnumSet.of(RatioColumn.STATS, RatioColumn.TRACE))) {
      schema.add(column.getHeader(), row -> getCell(row, column));
    }
    for (RatioColumn column : RatioColumn.WITH_DECIMAL_COLUMN) {
      DerivedColumns.addDecimalColumn(schema, column, row -> getCell(row, column));
    }
    DerivedColumns.addParameterColumns(schema, rows, row -> row.descriptor().parameters());
    StatColumns.addTo(schema, rows);
    return schema.toCsvTable(rows);
  }

  private static Object getCell(RatioRow row, RatioColumn column) {
    InstanceDescriptor instance = row.descriptor();
    CallResult call = row.call();
    RatioRow.Reference reference = row.reference();
    RatioRow.Context context = row.context();
    boolean hasValue = call.value().isPresent();
    return switch (column) {
      case STUDY -> instance.study();
      case INSTANCE -> instance.name();
      case FAMILY -> instance.family();
      case PARAMETERS -> instance.parameters();
      case SEED -> instance.seed();
      case KIND -> instance.kind();
      case SENSE -> instance.formatSense();
      case N, NL, B, SCENARIOS, VALUES, TOTAL_SIZE -> instance.formatSize(column);
      case INSTANCE_SHA256 -> instance.sha256();
      case ALGORITHM -> call.algorithm();
      case REPETITION, RUN_SEED -> call.seed();
      case STATUS -> call.status();
      case VALUE -> call.value();
      case BOUND -> call.bound();
      case TOLERANCE -> call.tolerance();
      case GUARANTEE -> call.guarantee();
      case METHOD -> call.method();
      case SECONDS -> call.seconds();
      case CPU_SECONDS -> call.cpuSeconds();
      case PEAK_BYTES -> call.peakBytes();
      case CLAIMED -> call.claimed();
      case ATTAINED -> call.attained() ? "" : "false";
      case OWN_SECONDS -> hasValue ? call.ownSeconds() : "";
      case STATS -> hasValue ? StatColumns.format(call.stats()) : "";
      case TRACE -> hasValue ? call.trace() : "";
      case MESSAGE -> row.formatMessage();
      case RATIO -> row.quality().toOptimum();
      case RATIO_LOW -> row.quality().lowerBound();
      case RATIO_HIGH -> row.quality().upperBound();
      case RATIO_TO_BEST -> row.quality().toBest();
      case REFERENCE -> reference.algorithm();
      case REFERENCE_STATUS -> reference.status();
      case REFERENCE_SECONDS -> reference.seconds();
      case REFERENCE_MESSAGE -> reference.message();
      case REFERENCE_CLAIMED -> reference.isClaimed();
      case REFERENCE_ATTAINED -> reference.isAttained() ? "" : "false";
      case OPTIMUM -> reference.optimum();
      case OPTIMUM_LOW -> row.isMaximization() ? reference.bestValue() : reference.bestBound();
      case OPTIMUM_HIGH -> row.isMaximization() ? reference.bestBound() : reference.bestValue();
      case TIME_LIMIT -> context.timeLimit();
      case REFERENCE_TIME_LIMIT -> context.referenceTimeLimit();
      case THREADS -> context.threads();
      case EXCLUSIVE -> context.isExclusive();
      case CLASS -> context.libraryClass();
      case LIBRARY_VALUE -> context.libraryValue();
      case RECORD -> context.newBestDecision();
      case ANSWER -> context.answerId();
      case REPLAY -> context.replayCommand();
    };
  }

  /** Parses the stored or the published form, and interns descriptors and references. */
  public static List<RatioRow> fromTable(CsvTable table) {
    Interner<InstanceDescriptor> descriptors = Interners.newStrongInterner();
    Interner<RatioRow.Reference> references = Interners.newStrongInterner();
    return table.rows().stream()
        .map(RatioCsv::parseRow)
        .map(row ->
            new RatioRow(
                descriptors.intern(row.descriptor()),
                row.call(),
                row.quality(),
                references.intern(row.reference()),
                row.context()))
        .toList();
  }

  /** Throws an {@link IllegalArgumentException} for an unknown status or sense. */
  public static RatioRow parseRow(CsvRow row) {
    InstanceDescriptor descriptor = InstanceDescriptor.parse(row);
    boolean isMaximization = descriptor.isMaximization().orElse(false);
    RatioRow.Reference reference = parseReference(row, isMaximization);
    // The file format has no column for an infinite ratio: it is a suffix of the message cell.
    String message = row.getText(RatioColumn.MESSAGE);
    boolean isInfinite = message.endsWith(RatioRow.INFINITE_RATIO_MESSAGE);
    return new RatioRow(
        descriptor,
        parseCall(
            row,
            isInfinite
                ? message.replaceFirst("(; )?" + RatioRow.INFINITE_RATIO_MESSAGE + "$", "")
                : message,
            parseClaimed(row, reference, isMaximization)),
        new RatioRow.Quality(
            row.getDecimal(RatioColumn.RATIO),
            row.getDecimal(RatioColumn.RATIO_LOW),
            row.getDecimal(RatioColumn.RATIO_HIGH),
            row.getDecimal(RatioColumn.RATIO_TO_BEST),
            isInfinite),
        reference,
        new RatioRow.Context(
            row.getDecimal(RatioColumn.TIME_LIMIT),
            row.getDecimal(RatioColumn.REFERENCE_TIME_LIMIT),
            row.getLong(RatioColumn.THREADS),
            row.isTrue(RatioColumn.EXCLUSIVE),
            row.getText(RatioColumn.CLASS),
            row.getRational(RatioColumn.LIBRARY_VALUE),
            row.getText(RatioColumn.RECORD),
            row.getText(RatioColumn.ANSWER),
            row.getText(RatioColumn.REPLAY)));
  }

  private static CallResult parseCall(CsvRow row, String message, boolean isClaimed) {
    return new CallResult(
        row.getText(RatioColumn.INSTANCE),
        row.getText(RatioColumn.ALGORITHM),
        row.getLong(RatioColumn.REPETITION).orElse(1),
        CallStatus.parse(row.getText(RatioColumn.STATUS)),
        row.getRational(RatioColumn.VALUE),
        row.getRational(RatioColumn.BOUND),
        row.getRational(RatioColumn.TOLERANCE),
        row.getRational(RatioColumn.GUARANTEE),
        row.getText(RatioColumn.METHOD),
        row.getDouble(RatioColumn.SECONDS),
        row.getDouble(RatioColumn.OWN_SECONDS),
        message,
        Map.of(),
        Optional.empty(),
        ImprovementTrace.parse(row.getText(RatioColumn.TRACE)),
        "",
        row.getDouble(RatioColumn.CPU_SECONDS),
        row.getLong(RatioColumn.PEAK_BYTES),
        isClaimed,
        !row.getText(RatioColumn.ATTAINED).equals("false"),
        StatColumns.parse(row));
  }

  private static RatioRow.Reference parseReference(CsvRow row, boolean isMaximization) {
    String status = row.getText(RatioColumn.REFERENCE_STATUS);
    return new RatioRow.Reference(
        row.getText(RatioColumn.REFERENCE),
        status.isEmpty() ? Optional.empty() : Optional.of(CallStatus.parse(status)),
        row.getDouble(RatioColumn.REFERENCE_SECONDS),
        row.getText(RatioColumn.REFERENCE_MESSAGE),
        row.isTrue(RatioColumn.REFERENCE_CLAIMED),
        !row.getText(RatioColumn.REFERENCE_ATTAINED).equals("false"),
        row.getRational(RatioColumn.OPTIMUM),
        row.getRational(isMaximization ? RatioColumn.OPTIMUM_LOW : RatioColumn.OPTIMUM_HIGH),
        row.getRational(isMaximization ? RatioColumn.OPTIMUM_HIGH : RatioColumn.OPTIMUM_LOW));
  }

  /** Without a {@code claimed} cell, treats a bound as claimed if it exceeds the proven bound. */
  private static boolean parseClaimed(
      CsvRow row, RatioRow.Reference reference, boolean isMaximization) {
    return row.getText(RatioColumn.CLAIMED).isEmpty()
        ? reference.bestValue().isPresent()
            && row.getRational(RatioColumn.BOUND)
                .filter(bound ->
                    !RatioRow.isAtLeastAsTight(reference.bestBound(), bound, isMaximization))
                .isPresent()
        : row.isTrue(RatioColumn.CLAIMED);
  }
}
