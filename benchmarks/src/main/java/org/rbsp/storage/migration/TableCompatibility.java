package org.rbsp.storage.migration;

import com.google.common.collect.ImmutableSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.report.claims.ClaimRow;
import org.rbsp.result.CallStatus;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.ratio.GroupSummary;
import org.rbsp.result.ratio.PairedComparison;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.result.ratio.TraceRow;
import org.rbsp.result.scaling.ComplexityCsv;
import org.rbsp.result.scaling.Speedup;
import org.rbsp.storage.JsonFiles;
import org.rbsp.storage.Redactor;
import org.rbsp.storage.ResultLayout;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * The permitted differences between legacy tables and the tables derived from their records.
 *
 * @param usesLegacyRules whether the tables were written before layout 3
 * @param hasFewerTables whether they were written before the release that copied the inputs
 */
public record TableCompatibility(
    boolean usesLegacyRules, boolean hasFewerTables, Redactor redactor) {
  /** Verdicts, intervals and the definition of an observation have changed between releases. */
  private static final ImmutableSet<String> TABLES_WITH_CHANGED_RULES =
      ImmutableSet.of(ComplexityCsv.FILE, Speedup.FILE, ClaimRow.FILE, PairedComparison.FILE);

  private static final ImmutableSet<String> ADDED_TABLES =
      ImmutableSet.of(
          Speedup.FILE, ClaimRow.FILE, PairedComparison.FILE, GroupSummary.FILE, TraceRow.FILE);

  public static TableCompatibility detect(Path directory) {
    JsonNode environment =
        JsonFiles.read(directory.resolve(ResultFiles.ENVIRONMENT_FILE), JsonNode.class)
            .orElse(MissingNode.getInstance());
    boolean isLegacy = Migration.hasLegacyLayout(new ResultLayout(directory));
    return new TableCompatibility(
        isLegacy,
        isLegacy
            && !environment.has("leftOut")
            && !Files.exists(directory.resolve(InputArchiveLayout.DIRECTORY_NAME)),
        new Redactor(Path.of(""), directory));
  }

  /** Returns the value that the migrated records have for {@code column} of {@code row}. */
  public String convertCell(CsvRow row, String column) {
    String cell = row.getOrDefault(column, "");
    if (!usesLegacyRules) {
      return cell;
    }
    // Earlier releases kept the status of a call that finished after its time limit.
    boolean isLate =
        column.equals(RatioColumn.STATUS.getHeader())
            && Set.of("optimal", "feasible").contains(cell)
            && row.getDouble(RatioColumn.SECONDS).orElse(0)
                > row.getDouble(RatioColumn.TIME_LIMIT).orElse(Double.NaN);
    return isLate ? CallStatus.TIME_LIMIT.toString() : redactor.redactCell(column, cell);
  }

  public boolean mayDiffer(String table) {
    return usesLegacyRules && TABLES_WITH_CHANGED_RULES.contains(table);
  }

  public boolean mayBeMissing(String table) {
    return hasFewerTables && ADDED_TABLES.contains(table);
  }
}
