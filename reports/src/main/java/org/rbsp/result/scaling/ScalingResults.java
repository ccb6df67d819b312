package org.rbsp.result.scaling;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.ResultKind;
import org.rbsp.result.RowKey;
import org.rbsp.result.RunDiffBuilder;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvTable;

/** The result kind for {@code scaling.csv} and the fits in {@code complexity.csv}. */
public final class ScalingResults implements ResultKind {
  @Override
  public List<String> getFileNames() {
    return List.of(ScalingCsv.FILE, ComplexityCsv.FILE);
  }

  @Override
  public void addDerivedData(Map<String, CsvTable> tables) {
    CsvTable timings = tables.get(ScalingCsv.FILE);
    if (timings != null) {
      List<ScalingRow> rows = ScalingCsv.fromTable(timings);
      tables.put(ScalingCsv.FILE, ScalingCsv.toPublishedTable(timings));
      tables.put(ComplexityCsv.FILE, ComplexityCsv.toTable(ScalingSeriesFit.of(rows)));
    }
  }

  @Override
  public List<Section> createSections(ResultFiles files) {
    // Validates the format version only: the verdicts are recomputed from the timings.
    files.readTable(ComplexityCsv.FILE, List.of(CsvColumn.fromHeader("verdict")), List.of());
    ScalingTable timings = ScalingTable.of(files);
    return Streams.concat(
            ScalingSection.of(timings, new ScalingReplayGenerator(files.readEnvironment()))
                .stream(),
            SpeedupSection.of(Speedup.of(timings.rows())).stream())
        .toList();
  }

  @Override
  public List<String> formatSummaryTables(ResultFiles files) {
    ScalingTable timings = ScalingTable.of(files);
    List<Speedup> speedups = Speedup.of(timings.rows());
    List<String> textTables = new ArrayList<>();
    if (!timings.series().isEmpty()) {
      textTables.add(ScalingTextRenderer.formatGrowthTable(timings.series()));
    }
    if (!speedups.isEmpty()) {
      textTables.add(ScalingTextRenderer.formatSpeedupTable(speedups));
    }
    return textTables;
  }

  @Override
  public void compareRuns(RunDiffBuilder diff) {
    TimingComparison.findDifferences(
            diff.matchRows(ScalingTable::readRows, TimingComparison::getRowKey),
            diff.getThresholds())
        .forEach(diff::addDifference);
  }

  @Override
  public List<RowKey> getRowKeys() {
    return List.of(
        RowKey.createUnique(
            ScalingCsv.FILE,
            List.of(
                ScalingColumn.STUDY,
                ScalingColumn.ALGORITHM,
                ScalingColumn.FAMILY,
                ScalingColumn.PARAMETERS,
                ScalingColumn.SEED,
                ScalingColumn.THREADS),
            List.of(ScalingColumn.STATUS, ScalingColumn.BOUND)));
  }

  @Override
  public boolean comparesTimes() {
    return true;
  }
}
