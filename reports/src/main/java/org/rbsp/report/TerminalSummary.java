package org.rbsp.report;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import java.util.Comparator;
import java.util.List;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.scaling.ScalingTable;
import org.rbsp.result.scaling.ScalingTextRenderer;

/** Formats a run's findings for the terminal, followed by its tables if they are short. */
final class TerminalSummary {
  private static final int MAX_DETAIL_LINES = 12;
  private static final int MAX_WARNING_WIDTH = 98;
  private static final int MAX_TABLE_LINES = 24;

  private TerminalSummary() {}

  static String formatSummary(ResultFiles files, List<ReportFinding> findings) {
    StringBuilder text =
        new StringBuilder(
            ScalingTextRenderer.formatExceededBounds(ScalingTable.of(files).series()));
    findings.stream()
        .sorted(Comparator.comparing(ReportFinding::severity))
        .forEach(finding -> appendFinding(finding, text));
    EnvironmentSection.describeMixedVersions(files.readEnvironment())
        .ifPresent(line -> text.append(line + "\n"));
    ResultKinds.ALL.forEach(kind -> text.append(kind.formatSummaryLine(files)));
    String tables =
        ResultKinds.ALL.stream()
            .flatMap(kind -> kind.formatSummaryTables(files).stream())
            .map("\n"::concat)
            .collect(joining());
    return text
        + (tables.lines().count() <= MAX_TABLE_LINES ? tables : "The tables are in the report.\n");
  }

  /** Appends {@code finding}, without its details if the severity is {@code SUCCESS}. */
  private static void appendFinding(ReportFinding finding, StringBuilder text) {
    text.append(finding.value() + " " + finding.description() + "\n");
    if (finding.severity() != ReportFinding.Severity.SUCCESS) {
      int width =
          finding.severity() == ReportFinding.Severity.WARNING
              ? MAX_WARNING_WIDTH
              : Integer.MAX_VALUE;
      Iterables.limit(finding.details(), MAX_DETAIL_LINES)
          .forEach(line -> text.append("  " + Ascii.truncate(line, width, "…") + "\n"));
      if (finding.details().size() > MAX_DETAIL_LINES) {
        text.append(
            "  The report has " + (finding.details().size() - MAX_DETAIL_LINES) + " more.\n");
      }
    }
  }
}
