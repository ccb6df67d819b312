package org.rbsp.report.latex;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.page.Page;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;

/**
 * Generates a LaTeX file for each chart and each summary table, and a document that includes them
 * all.
 */
public final class LatexWriter {

  private static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage[T1]{fontenc}
      \\usepackage[margin=2cm]{geometry}
      \\usepackage{booktabs,pgfplots}
      \\pgfplotsset{compat=1.16}
      \\setlength{\\parindent}{0pt}
      \\newsavebox{\\content}
      \\newcommand{\\fitted}[1]{\\sbox{\\content}{\\input{#1}}%
        \\ifdim\\wd\\content>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox{\\content}}\\else\\usebox{\\content}\\fi}
      \\begin{document}
      """;

  /** A tabular cannot break across pages. */
  private static final int ROWS_PER_FILE = 45;

  private final Map<String, String> files = new LinkedHashMap<>();
  private final StringBuilder document = new StringBuilder(PREAMBLE);

  private LatexWriter() {}

  /**
   * Returns the content of each file by name. A name consists of a-z, digits, hyphens and ".tex".
   */
  public static Map<String, String> generateFiles(Page page) {
    LatexWriter writer = new LatexWriter();
    page.sections().forEach(writer::addSection);
    writer.files.put("all.tex", writer.document + "\\end{document}\n");
    return writer.files;
  }

  private void addSection(Section section) {
    document.append("\\section*{" + TexEscaper.escapeText(section.title()) + "}\n");
    for (Chart chart : section.charts()) {
      addFile(
          "chart-" + chart.title(),
          chart.title(),
          appendNote(PgfplotsWriter.formatChart(chart), chart.note()));
    }
    for (ReportTable table : Iterables.filter(section.tables(), ReportTable::summary)) {
      for (List<List<String>> rows : Lists.partition(table.rows(), ROWS_PER_FILE)) {
        addFile(
            "table-" + table.title(),
            table.title(),
            appendNote(formatTabular(table.columns(), rows), table.note()));
      }
    }
  }

  private void addFile(String baseName, String title, String source) {
    String slug = baseName.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String stem = CharMatcher.is('-').trimFrom(Ascii.truncate(slug, 80, ""));
    String name = stem + ".tex";
    for (int suffix = 2; files.containsKey(name); suffix++) {
      name = stem + "-" + suffix + ".tex";
    }
    files.put(name, source);
    document
        .append(
            "\\begin{minipage}{\\linewidth}\\textbf{"
                + TexEscaper.escapeText(title)
                + "}\\par\\medskip\n")
        .append("\\fitted{" + name + "}\\end{minipage}\\par\\bigskip\n");
  }

  /** Appends {@code note} inside the file, so that a paper that includes the file has the note. */
  private static String appendNote(String source, String note) {
    return note.isEmpty()
        ? source
        : "\\begingroup\\sbox0{%\n"
            + source.strip()
            + "}%\n\\begin{minipage}{\\wd0}\\usebox0\\par\\smallskip\n\\footnotesize "
            + TexEscaper.escapeText(note)
            + "\n\\end{minipage}\\endgroup\n";
  }

  private static String formatTabular(List<String> columns, List<List<String>> rows) {
    String alignment =
        IntStream.range(0, columns.size())
            .mapToObj(
                i -> rows.stream().allMatch(row -> row.get(i).matches("[-\\d./%]*")) ? "r" : "l")
            .collect(joining());
    return "\\begin{tabular}{"
        + alignment
        + "}\n\\toprule\n"
        + formatRow(columns)
        + "\\midrule\n"
        + rows.stream().map(row -> formatRow(row.subList(0, columns.size()))).collect(joining())
        + "\\bottomrule\n\\end{tabular}\n";
  }

  /** Formats a row. The leading braces keep booktabs from parsing a parenthesis as an option. */
  private static String formatRow(List<String> cells) {
    return cells.stream()
        .map(cell -> TexEscaper.escapeLabel(cell))
        .collect(joining(" & ", "{}", " \\\\\n"));
  }
}
