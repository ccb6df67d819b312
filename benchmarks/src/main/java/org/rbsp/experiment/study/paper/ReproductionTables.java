package org.rbsp.experiment.study.paper;

import java.util.Arrays;
import java.util.List;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.paper.FigureColumn;
import org.rbsp.result.paper.PaperColumn;
import org.rbsp.result.paper.PaperRow;

/** Creates the tables of {@code rbsp reproduce}. */
public final class ReproductionTables {
  private ReproductionTables() {}

  public static CsvTable createPaperTable(PaperFiles files, ReproductionTarget... targets) {
    return CsvColumn.createTable(
        PaperColumn.class,
        Arrays.stream(targets).flatMap(target -> target.createPaperRows(files).stream()).toList());
  }

  public static CsvTable createFigureTable(PaperFiles files) {
    return CsvColumn.createTable(
        FigureColumn.class,
        Arrays.stream(ReproductionTarget.values())
            .flatMap(target -> target.createFigureRows(files).stream())
            .toList());
  }

  /** Returns a message for each mismatch in {@code paperTable} that is not a known erratum. */
  public static List<String> findMismatches(CsvTable paperTable) {
    return paperTable.rows().stream()
        .map(PaperRow::of)
        .filter(PaperRow::isMismatch)
        .map(PaperRow::formatComparison)
        .toList();
  }
}
