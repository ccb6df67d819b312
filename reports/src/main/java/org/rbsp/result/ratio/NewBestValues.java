package org.rbsp.result.ratio;

import java.util.List;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;

/** Lists the values that improve on the instance library's best known values. */
final class NewBestValues {
  private NewBestValues() {}

  /** Returns a sentence for the best improving value on each instance. */
  static List<String> of(List<RatioRow> rows) {
    List<RatioRow> improvingRows =
        ResultRows.filter(
            rows, row -> !row.context().newBestDecision().isEmpty() && row.value().isPresent());
    return ResultRows.groupBy(improvingRows, RatioRow::getInstanceName).values().stream()
        .map(runs ->
            runs.stream()
                .filter(BestKnownValue.of(runs)::isFoundBy)
                .findFirst()
                .orElse(runs.getFirst()))
        .map(row ->
            row.getDisplayName()
                + " reaches "
                + row.value().orElseThrow()
                + ", where the table has "
                + CellFormat.format(row.context().libraryValue())
                + ", with --leader "
                + row.context().newBestDecision())
        .toList();
  }
}
