package org.rbsp.result.paper;

import static org.rbsp.result.paper.PaperColumn.COMPUTED;
import static org.rbsp.result.paper.PaperColumn.ITEM;
import static org.rbsp.result.paper.PaperColumn.PRINTED;
import static org.rbsp.result.paper.PaperColumn.QUANTITY;
import static org.rbsp.result.paper.PaperColumn.STATUS;

import java.util.List;
import java.util.Optional;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultDifference;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.ResultKind;
import org.rbsp.result.RowDiffBuilder;
import org.rbsp.result.RunDiffBuilder;
import org.rbsp.result.csv.CsvTable;

/** The result kind for {@code paper.csv} and {@code figures.csv}. */
public final class PaperResults implements ResultKind {
  public static Optional<CsvTable> readTable(ResultFiles files) {
    return files.readTable(
        PaperColumn.FILE, List.of(ITEM, QUANTITY, PRINTED, COMPUTED, STATUS), List.of());
  }

  @Override
  public List<String> getFileNames() {
    return List.of(PaperColumn.FILE, FigureColumn.FILE);
  }

  @Override
  public List<Section> createSections(ResultFiles files) {
    return PaperSection.of(files, readTable(files)).stream().toList();
  }

  /** Returns no tables, because the section's headline is the complete summary. */
  @Override
  public List<String> formatSummaryTables(ResultFiles files) {
    return List.of();
  }

  @Override
  public void compareRuns(RunDiffBuilder diff) {
    for (RowDiffBuilder row :
        diff.matchCsvRows(PaperColumn.FILE, List.of(ITEM, QUANTITY), List.of(STATUS, COMPUTED))) {
      row.compareColumn(
          COMPUTED,
          () ->
              row.mapRows(PaperRow::of).after().isMismatch()
                  ? ResultDifference.Kind.REGRESSION
                  : ResultDifference.Kind.CHANGED);
    }
  }
}
