package org.rbsp.cli;

import java.nio.file.Path;
import org.rbsp.report.ReportFiles;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.migration.Migration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Build the report and its LaTeX sources again from the CSV files.")
final class ReportCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A result directory.")
  private Path directory;

  @Mixin private EncodingOption encoding;

  @Override
  public void run() {
    Migration.archiveLegacyLatex(new ResultLayout(directory));
    ReportFiles.write(directory, encoding.getCharset(), CommandFailure.createWarningPrinter(spec));
    spec.commandLine()
        .getOut()
        .println(
            "Report in %s, LaTeX sources in %s"
                .formatted(
                    directory.resolve(ReportFiles.HTML_FILE),
                    directory.resolve(ReportFiles.LATEX_DIRECTORY)));
  }
}
