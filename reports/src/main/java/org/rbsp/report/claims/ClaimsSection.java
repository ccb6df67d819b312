package org.rbsp.report.claims;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.csv.ReportNumbers;

/** Reports the verdict on each claim of the paper. */
public final class ClaimsSection {
  /** Any study of greedy tests up to this many claims, which does not merit a finding. */
  private static final int MAX_INCIDENTAL_CLAIMS = 3;

  private ClaimsSection() {}

  public static Section of(List<ClaimRow> allClaims) {
    List<ClaimRow> claims = ClaimRow.filterBySource(allClaims, false);
    List<ClaimRow> extensionClaims = ClaimRow.filterBySource(allClaims, true);
    List<ClaimRow> testedClaims =
        claims.stream().filter(row -> row.verdict() != ClaimVerdict.NOT_TESTED).toList();
    List<ClaimRow> untestedClaims =
        claims.stream().filter(row -> !testedClaims.contains(row)).toList();
    List<String> contradictedNames =
        ClaimRow.getNamesWithVerdict(allClaims, ClaimVerdict.CONTRADICTED);
    return new Section(
        "claims",
        "The paper's claims",
        "Of the "
            + claims.size()
            + " things that its theorems and corollaries claim: "
            + ClaimRow.formatVerdictCounts(claims)
            + ". Support is evidence on the instances that ran, not a proof. A bound that is not"
            + " reached still holds, and a claim that is not tested is not in doubt.",
        contradictedNames.isEmpty()
            ? createSupportFinding(testedClaims, untestedClaims, extensionClaims).stream().toList()
            : List.of(
                new ReportFinding(
                    ReportFinding.Severity.CRITICAL,
                    ReportNumbers.formatCountOfTotal(
                        contradictedNames.size(),
                        ClaimRow.getNamesWithVerdict(extensionClaims, ClaimVerdict.CONTRADICTED)
                                .isEmpty()
                            ? claims.size()
                            : allClaims.size()),
                    ClaimRow.getNamesWithVerdict(extensionClaims, ClaimVerdict.CONTRADICTED)
                            .isEmpty()
                        ? "claims of the paper are contradicted"
                        : "claims are contradicted",
                    List.of(ReportNumbers.abbreviateWithSemicolons(contradictedNames) + "."))),
        List.of(),
        Stream.of(
                createTable("Claims that this run tests", true, testedClaims),
                createTable("Claims that it does not test", false, untestedClaims),
                createTable(
                    "Our own results, which are unrefereed and not in the paper",
                    extensionClaims.stream()
                        .anyMatch(row -> row.verdict() != ClaimVerdict.NOT_TESTED),
                    extensionClaims))
            .filter(table -> !table.rows().isEmpty())
            .toList());
  }

  private static Optional<ReportFinding> createSupportFinding(
      List<ClaimRow> testedClaims, List<ClaimRow> untestedClaims, List<ClaimRow> extensionClaims) {
    List<String> inconclusiveNames =
        ClaimRow.getNamesWithVerdict(testedClaims, ClaimVerdict.INCONCLUSIVE);
    return inconclusiveNames.isEmpty() && testedClaims.size() <= MAX_INCIDENTAL_CLAIMS
        ? Optional.empty()
        : Optional.of(
            new ReportFinding(
                inconclusiveNames.isEmpty()
                    ? ReportFinding.Severity.SUCCESS
                    : ReportFinding.Severity.INFO,
                ReportNumbers.formatCountOfTotal(
                    testedClaims.size() - inconclusiveNames.size(), testedClaims.size()),
                "tested claims of the paper are supported",
                List.of(
                    ReportNumbers.formatLabeledList("Inconclusive", inconclusiveNames),
                    untestedClaims.isEmpty()
                        ? ""
                        : "Not tested by this run: " + untestedClaims.size() + ".",
                    "Our own, past the paper: "
                        + ClaimRow.formatVerdictCounts(extensionClaims)
                        + ".")));
  }

  private static ReportTable createTable(String title, boolean isSummary, List<ClaimRow> claims) {
    return new ReportTable(
        title,
        isSummary,
        List.of("result", "subject", "claim", "verdict", "evidence"),
        claims.stream()
            .map(row ->
                List.of(
                    row.theorem().name(),
                    row.theorem().subject(),
                    row.claimType().toString(),
                    row.verdict().toString(),
                    row.evidence()))
            .toList(),
        claims.stream().map(ClaimRow::anchorId).toList());
  }
}
