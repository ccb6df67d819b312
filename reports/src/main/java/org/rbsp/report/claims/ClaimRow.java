package org.rbsp.report.claims;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;

/** A row of {@code claims.csv}; {@code anchorId} is the chart or section of the evidence, or "". */
public record ClaimRow(
    PaperTheorem theorem,
    ClaimType claimType,
    String evidence,
    ClaimVerdict verdict,
    String anchorId) {
  public static final String FILE = "claims.csv";

  public String getDisplayName() {
    return theorem.name() + " (" + claimType + ")";
  }

  public static CsvTable toTable(List<ClaimRow> rows) {
    return new TableSchema<ClaimRow>()
        .add("result", row -> row.theorem.name())
        .add("claim", ClaimRow::claimType)
        .add("evidence", ClaimRow::evidence)
        .add("verdict", ClaimRow::verdict)
        .add("subject", row -> row.theorem.subject())
        .add("chart", row -> row.anchorId.isEmpty() ? "" : "report.html#" + row.anchorId)
        .add("source", row -> row.theorem.isExtension() ? "rbsp, unrefereed" : "paper")
        .toCsvTable(rows);
  }

  /** Returns text such as "40 supported, 0 contradicted, 1 inconclusive, 10 not tested". */
  public static String formatVerdictCounts(List<ClaimRow> rows) {
    return Stream.of(
            ClaimVerdict.SUPPORTED,
            ClaimVerdict.CONTRADICTED,
            ClaimVerdict.INCONCLUSIVE,
            ClaimVerdict.NOT_TESTED)
        .map(verdict ->
            getNamesWithVerdict(rows, verdict).size() + " " + verdict.toString().replace('-', ' '))
        .collect(joining(", "));
  }

  public static List<ClaimRow> filterBySource(List<ClaimRow> rows, boolean isExtension) {
    return rows.stream().filter(row -> row.theorem.isExtension() == isExtension).toList();
  }

  public static List<String> getNamesWithVerdict(List<ClaimRow> rows, ClaimVerdict verdict) {
    return rows.stream()
        .filter(row -> row.verdict == verdict)
        .map(ClaimRow::getDisplayName)
        .toList();
  }
}
