package org.rbsp.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.rbsp.experiment.study.paper.PaperFiles;
import org.rbsp.experiment.study.paper.ReproductionTables;
import org.rbsp.experiment.study.paper.ReproductionTarget;
import org.rbsp.io.OutputKind;
import org.rbsp.report.ReportFiles;
import org.rbsp.report.claims.ClaimRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.paper.FigureColumn;
import org.rbsp.result.paper.PaperColumn;
import org.rbsp.result.paper.PaperRow;
import org.rbsp.result.paper.PaperTextRenderer;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.migration.Migration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "reproduce",
    description = "Recompute the paper's examples and figures, and compare them with the print.")
final class ReproduceCommand implements Callable<Integer> {
  private final PaperFiles files;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "For paper.csv, figures.csv and the report. Default: results/paper.")
  private Path outputDirectory = Path.of("results", "paper");

  ReproduceCommand() {
    this(PaperFiles.BUILT_IN);
  }

  ReproduceCommand(PaperFiles files) {
    this.files = files;
  }

  @Override
  public Integer call() {
    OutputKind.PAPER_TABLE.checkReplaceable(outputDirectory.resolve(PaperColumn.FILE));
    OutputKind.FIGURE_TABLE.checkReplaceable(outputDirectory.resolve(FigureColumn.FILE));
    CsvTable paper = ReproductionTables.createPaperTable(files, ReproductionTarget.values());
    CsvTable figures = ReproductionTables.createFigureTable(files);
    paper.write(outputDirectory.resolve(PaperColumn.FILE));
    figures.write(outputDirectory.resolve(FigureColumn.FILE));
    Migration.archiveLegacyLatex(new ResultLayout(outputDirectory));
    ReportFiles.write(outputDirectory, CommandFailure.createWarningPrinter(spec));
    PrintWriter writer = spec.commandLine().getOut();
    List<PaperRow> rows = paper.rows().stream().map(PaperRow::of).toList();
    writer.println(PaperTextRenderer.formatDetails(rows));
    writer.println(PaperTextRenderer.formatTotals(rows));
    writer.println(
        "Results in %s: %s, %s, %s, %s"
            .formatted(
                outputDirectory,
                PaperColumn.FILE,
                FigureColumn.FILE,
                ClaimRow.FILE,
                ReportFiles.HTML_FILE));
    List<String> errors = ReproductionTables.findMismatches(paper);
    errors.forEach(error ->
        new CommandFailure(CommandFailure.CHECK_FAILED, error)
            .printError(spec.commandLine().getErr()));
    return errors.isEmpty() ? 0 : CommandFailure.CHECK_FAILED;
  }
}
