package org.rbsp.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.OutputKind;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.report.claims.ClaimRow;
import org.rbsp.report.latex.LatexDirectory;
import org.rbsp.report.latex.LatexWriter;
import org.rbsp.report.page.HtmlWriter;
import org.rbsp.report.page.Page;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.ratio.GroupSummary;
import org.rbsp.result.ratio.PairedComparison;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.result.ratio.RatioDataset;
import org.rbsp.result.scaling.ScalingCsv;
import org.rbsp.result.scaling.Speedup;

/** Writes the HTML report, the derived CSV tables and the LaTeX sources of a result directory. */
public final class ReportFiles {
  public static final String HTML_FILE = "report.html";
  public static final String LATEX_DIRECTORY = "latex";

  /** The header prefix of each derived table, by file name. */
  private static final ImmutableMap<String, String> DERIVED_HEADER_PREFIXES =
      ImmutableMap.of(
          PairedComparison.FILE,
          "study,first,second,wins,ties,losses,p_value,p_holm",
          GroupSummary.FILE,
          "study,group,algorithm,instances,best_found,proven,claimed",
          ClaimRow.FILE,
          "result,claim,evidence,verdict,subject,chart",
          Speedup.FILE,
          "study,parameters,first,second,speedup,speedup_low,speedup_high,steps_ratio");

  private ReportFiles() {}

  /** Writes all report files, but preserves user-written tables and edited LaTeX files. */
  @CanIgnoreReturnValue
  public static Report write(Path directory, Consumer<String> warnings) {
    return write(directory, UTF_8, warnings);
  }

  @CanIgnoreReturnValue
  public static Report write(Path directory, @Nullable Charset charset, Consumer<String> warnings) {
    Report report = Report.of(directory, charset);
    report.files().getFormatNotes().forEach(warnings);
    Page page = report.page();
    Map<String, String> latexSources = LatexWriter.generateFiles(page);
    OutputKind.REPORT.checkReplaceable(directory.resolve(HTML_FILE));
    TextFiles.write(directory.resolve(HTML_FILE), out -> HtmlWriter.writePage(page, out));
    deleteDerivedFiles(directory);
    createDerivedTables(report, directory)
        .forEach((name, table) -> write(directory.resolve(name), table, warnings));
    LatexDirectory.write(directory.resolve(LATEX_DIRECTORY), latexSources, warnings);
    return report;
  }

  /** Returns the derived tables by file name. */
  public static Map<String, CsvTable> createDerivedTables(Report report, Path directory) {
    Map<String, CsvTable> tables = new LinkedHashMap<>();
    tables.put(ClaimRow.FILE, ClaimRow.toTable(report.claims()));
    if (Files.exists(directory.resolve(ScalingCsv.FILE))) {
      tables.put(Speedup.FILE, Speedup.toTable(report.computeSpeedups()));
    }
    if (Files.exists(directory.resolve(RatioColumn.FILE))) {
      RatioDataset ratios = RatioDataset.of(report.files());
      tables.put(PairedComparison.FILE, PairedComparison.toTable(ratios.pairs()));
      tables.put(GroupSummary.FILE, GroupSummary.toTable(ratios.summaries()));
    }
    return tables;
  }

  /** Returns true if {@code name} is the LaTeX directory or a derived table. */
  public static boolean isDerived(String name) {
    return name.equals(LATEX_DIRECTORY) || DERIVED_HEADER_PREFIXES.containsKey(name);
  }

  private static void write(Path file, CsvTable table, Consumer<String> warnings) {
    if (Files.exists(file)) {
      warnings.accept(
          file
              + ": not overwritten, because its header differs from the generated one; rename the"
              + " file to regenerate it");
    } else {
      table.write(file);
    }
  }

  public static void deleteDerivedFiles(Path directory) {
    LatexDirectory.deleteUnedited(directory.resolve(LATEX_DIRECTORY));
    try {
      for (Map.Entry<String, String> table : DERIVED_HEADER_PREFIXES.entrySet()) {
        deleteIfGenerated(directory.resolve(table.getKey()), table.getValue());
      }

    } catch (IOException e) {
      throw new InputException(
          directory + ": cannot replace the report's files: " + e.getMessage(), e);
    }
  }

  private static void deleteIfGenerated(Path file, String headerPrefix) throws IOException {
    if (Files.isRegularFile(file)
        && Strings.nullToEmpty(MoreFiles.asCharSource(file, UTF_8).readFirstLine())
            .startsWith(headerPrefix)) {
      Files.delete(file);
    }
  }
}
