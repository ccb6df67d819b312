package org.rbsp.result.theorems;

import java.util.List;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultDifference;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.ResultKind;
import org.rbsp.result.RowDiffBuilder;
import org.rbsp.result.RunDiffBuilder;
import org.rbsp.result.csv.TableSchema;

/** The result kind for {@code theorem-checks.csv}. */
public final class TheoremResults implements ResultKind {
  @Override
  public List<String> getFileNames() {
    return List.of(TheoremCheckRow.FILE);
  }

  @Override
  public List<Section> createSections(ResultFiles files) {
    List<TheoremCheckRow> checks = TheoremCheckRow.readRows(files);
    return checks.isEmpty() ? List.of() : List.of(createCheckSection(checks));
  }

  private static Section createCheckSection(List<TheoremCheckRow> checks) {
    return new Section(
        "checks",
        "Brute force",
        "Each theorem on small instances full of ties, against a search through all choices and"
            + " scenarios.",
        List.of(),
        List.of(),
        List.of(
            ReportTable.ofSummary(
                "Theorems against brute force",
                new TableSchema<TheoremCheckRow>()
                    .add("result", TheoremCheckRow::theorem)
                    .add("algorithm", TheoremCheckRow::algorithm)
                    .add("instances", TheoremCheckRow::instanceCount)
                    .add("passed", TheoremCheckRow::passedCount)
                    .add("worst ratio", TheoremCheckRow::worstRatio)
                    .add("message", TheoremCheckRow::message),
                checks)));
  }

  /** Returns no tables, because the summary of the paper's claims includes these checks. */
  @Override
  public List<String> formatSummaryTables(ResultFiles files) {
    return List.of();
  }

  @Override
  public void compareRuns(RunDiffBuilder diff) {
    for (RowDiffBuilder row :
        diff.matchCsvRows(
            TheoremCheckRow.FILE,
            List.of(
                TheoremCheckRow.Column.RESULT,
                TheoremCheckRow.Column.SEED,
                TheoremCheckRow.Column.INSTANCES),
            List.of(TheoremCheckRow.Column.PASSED))) {
      row.compareColumn(
          TheoremCheckRow.Column.PASSED,
          () ->
              row.mapRows(TheoremCheckRow::hasPassedAllInstances).after()
                  ? ResultDifference.Kind.IMPROVEMENT
                  : ResultDifference.Kind.REGRESSION);
    }
  }
}
