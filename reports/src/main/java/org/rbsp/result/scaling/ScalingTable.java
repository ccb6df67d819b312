package org.rbsp.result.scaling;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvTable;

/** The content of {@code scaling.csv}, and its fits. */
public record ScalingTable(
    Optional<CsvTable> table, List<ScalingRow> rows, List<ScalingSeriesFit> series) {
  public static ScalingTable of(ResultFiles files) {
    return files.getOrCompute(
        ScalingTable.class,
        () -> {
          List<ScalingRow> rows = readRows(files);
          return new ScalingTable(
              readTable(files),
              rows,
              files.runParser(ScalingCsv.FILE, () -> ScalingSeriesFit.of(rows)));
        });
  }

  static List<ScalingRow> readRows(ResultFiles files) {
    Optional<CsvTable> table = readTable(files);
    return files.runParser(
        ScalingCsv.FILE, () -> table.map(ScalingCsv::fromTable).orElse(List.of()));
  }

  private static Optional<CsvTable> readTable(ResultFiles files) {
    return files.readTable(
        ScalingCsv.FILE,
        ScalingCsv.REQUIRED_COLUMNS,
        ImmutableList.<CsvColumn>builder()
            .addAll(ScalingColumn.SIZE_COLUMNS)
            .add(
                ScalingColumn.SECONDS,
                ScalingColumn.STEPS,
                ScalingColumn.SEED,
                ScalingColumn.THREADS,
                ScalingColumn.ALLOCATED_BYTES)
            .build());
  }

  public boolean hasExceededBound() {
    return series.stream().anyMatch(ScalingSeriesFit::exceedsBound);
  }
}
