package org.rbsp.report;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;
import org.rbsp.report.claims.ClaimEvaluator;
import org.rbsp.report.claims.ClaimRow;
import org.rbsp.report.claims.ClaimsSection;
import org.rbsp.report.page.Page;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.scaling.ScalingTable;
import org.rbsp.result.scaling.Speedup;
import tools.jackson.databind.JsonNode;

/** The page, claims and findings computed from a result directory. */
public record Report(
    ResultFiles files, Page page, List<ClaimRow> claims, List<ReportFinding> resultFindings) {
  /**
   * Throws an {@link InputException} if a file is malformed or {@code directory} has no results.
   */
  public static Report of(Path directory) {
    return of(directory, null);
  }

  static Report of(Path directory, @Nullable Charset charset) {
    ResultFiles files = new ResultFiles(directory, charset);
    JsonNode environment = files.readEnvironment();
    List<Section> sections = new ArrayList<>();
    ResultKinds.ALL.forEach(kind -> sections.addAll(kind.createSections(files)));
    if (sections.isEmpty() && environment.isMissingNode()) {
      throw new InputException(
          directory
              + ": the directory contains no result file, such as ratios.csv or scaling.csv; a run"
              + " writes them when all its units are complete");
    }
    List<ClaimRow> claims = ClaimEvaluator.of(files).evaluateClaims(collectAnchorIds(sections));
    sections.add(ClaimsSection.of(claims));
    // Excludes the environment warnings, which the run command prints separately.
    List<ReportFinding> resultFindings =
        sections.stream().flatMap(section -> section.findings().stream()).toList();
    if (!environment.isMissingNode()) {
      sections.add(EnvironmentSection.of(environment));
    }
    String experimentName = environment.path("experiment").asString("");
    return new Report(
        files,
        new Page(
            "Robust bilevel selection" + (experimentName.isEmpty() ? "" : ": " + experimentName),
            EnvironmentSection.formatSubtitle(environment),
            sections),
        claims,
        resultFindings);
  }

  public List<Speedup> computeSpeedups() {
    return Speedup.of(ScalingTable.of(files).rows());
  }

  public boolean exceedsAnyBound() {
    return ScalingTable.of(files).hasExceededBound();
  }

  public String formatSummary() {
    return TerminalSummary.formatSummary(files, resultFindings);
  }

  private static Set<String> collectAnchorIds(List<Section> sections) {
    return sections.stream()
        .flatMap(section ->
            Stream.concat(
                Stream.of(section.id()), section.charts().stream().map(chart -> chart.id())))
        .collect(Collectors.toSet());
  }
}
