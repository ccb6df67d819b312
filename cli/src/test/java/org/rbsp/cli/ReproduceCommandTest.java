package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.experiment.study.paper.PaperFiles;
import org.rbsp.experiment.study.paper.ReproductionTables;
import org.rbsp.experiment.study.paper.ReproductionTarget;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.paper.PaperColumn;
import picocli.CommandLine;

class ReproduceCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path directory;

  private int runReproduce(Path outputDirectory) {
    return Rbsp.run(
        new PrintWriter(out),
        new PrintWriter(err),
        "reproduce",
        "--out",
        outputDirectory.toString());
  }

  @Test
  void writesTablesAndExplainsErrata() throws IOException {
    assertThat(runReproduce(directory.resolve("new"))).isZero();
    assertThat(out.toString())
        .contains("known slips: 5; other differences: 0", "So the optimum is -2");
    assertThat(err.toString()).isEmpty();
    assertThat(CsvTable.read(directory.resolve("new/paper.csv")))
        .isEqualTo(
            ReproductionTables.createPaperTable(PaperFiles.BUILT_IN, ReproductionTarget.values()));
    assertThat(CsvTable.read(directory.resolve("new/figures.csv")))
        .isEqualTo(ReproductionTables.createFigureTable(PaperFiles.BUILT_IN));
  }

  @Test
  void unknownDifferenceYieldsExitStatusOne() throws IOException {
    PaperFiles optimistic =
        name -> PaperFiles.BUILT_IN.readText(name).replace("pessimistic", "optimistic");
    int status =
        new CommandLine(new ReproduceCommand(optimistic))
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute("--out", directory.toString());
    assertThat(status).isOne();
    assertThat(err.toString())
        .contains(
            "rbsp: Figure 1, (e) total, solid: printed (1,-2) (2,-2)", "computed (1,-2) (2,-5)");
    assertThat(CsvTable.read(directory.resolve("paper.csv")).rows())
        .extracting(PaperColumn.STATUS::getCell)
        .contains("differs");
  }

  @Test
  void rejectsFileAsOutputDirectory() throws IOException {
    assertThat(runReproduce(Files.createFile(directory.resolve("file")))).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains("is a file, expected a directory");
  }
}
