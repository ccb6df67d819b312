package org.rbsp.result.theorems;

import java.util.List;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;

/**
 * A row of {@code theorem-checks.csv}: the comparison of one theorem with brute force.
 *
 * @param worstRatio empty unless the theorem guarantees an approximation ratio
 * @param message the error message of the first instance that failed
 */
public record TheoremCheckRow(
    String theorem,
    String algorithm,
    long seed,
    int instanceCount,
    int passedCount,
    String worstRatio,
    String message) {
  public static final String FILE = "theorem-checks.csv";

  enum Column implements CsvColumn {
    RESULT,
    ALGORITHM,
    SEED,
    INSTANCES,
    PASSED,
    WORST_RATIO,
    MESSAGE
  }

  public static List<TheoremCheckRow> readRows(ResultFiles files) {
    List<CsvRow> rows =
        files.readRows(
            FILE, List.of(Column.RESULT, Column.SEED, Column.INSTANCES, Column.PASSED), List.of());
    return files.runParser(FILE, () -> rows.stream().map(TheoremCheckRow::of).toList());
  }

  public static TheoremCheckRow of(CsvRow row) {
    return new TheoremCheckRow(
        Column.RESULT.getCell(row),
        Column.ALGORITHM.getCell(row),
        Long.parseLong(Column.SEED.getCell(row)),
        Integer.parseInt(Column.INSTANCES.getCell(row)),
        Integer.parseInt(Column.PASSED.getCell(row)),
        Column.WORST_RATIO.getCell(row),
        Column.MESSAGE.getCell(row));
  }

  /** Compares the cells as text, so that a corrupt count is a regression and throws nothing. */
  static boolean hasPassedAllInstances(CsvRow row) {
    return Column.PASSED.getCell(row).equals(Column.INSTANCES.getCell(row));
  }

  public CsvTable toTable() {
    return TableSchema.of(Column.class, TheoremCheckRow::getCell).toCsvTable(List.of(this));
  }

  private Object getCell(Column column) {
    return switch (column) {
      case RESULT -> theorem;
      case ALGORITHM -> algorithm;
      case SEED -> seed;
      case INSTANCES -> instanceCount;
      case PASSED -> passedCount;
      case WORST_RATIO -> worstRatio;
      case MESSAGE -> message;
    };
  }
}
