package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private Path directory = Path.of("");

  @BeforeEach
  void writeInstances(@TempDir Path tempDirectory) {
    directory = tempDirectory;
    assertThat(runCommand("generate uniform --n 6 -o @a.json")).isZero();
    assertThat(runCommand("generate uniform --n 6 --scenarios 1 -o @one.json")).isZero();
    assertThat(runCommand("generate knapsack --n 3 -o @k.json")).isZero();
    err.getBuffer().setLength(0);
  }

  /**
   * Runs a command, in which {@code @name} is a file in the temporary directory and _ is a space.
   */
  private int runCommand(String commandLine) {
    return Rbsp.run(
        new PrintWriter(out),
        new PrintWriter(err),
        Splitter.on(' ')
            .splitToStream(commandLine)
            .map(argument ->
                argument.startsWith("@")
                    ? directory.resolve(argument.substring(1).replace('_', ' ')).toString()
                    : argument)
            .toArray(String[]::new));
  }

  @Test
  void appliesOverridesToModel() {
    assertThat(runCommand("export @a.json --to lp --sense max --capacity 2")).isZero();
    assertThat(out.toString()).contains("Maximize", "capacity 2").endsWith("End\n");
    assertThat(err.toString()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"f", "f.mps", "f.aux"})
  void writesMpsAndAuxFilesForMibs(String name) {
    assertThat(runCommand("export @one.json --to mibs --sense max -o @new/" + name)).isZero();
    assertThat(directory.resolve("new").toFile().list())
        .containsExactlyInAnyOrder("f.mps", "f.aux");
    assertThat(err.toString()).contains("warning: MibS only minimises");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@k.json --to mps -o @f | k.json: a knapsack cannot be exported",
        "@a.json --to lp --decisions continuous -o @f | a fractional decision can be better",
        "@a.json --to mibs -o @f | only one scenario",
        "@one.json --to mibs | two files",
        "@one.json --to mibs -o @f_g | without spaces",
        "@one.json --to mibs -o @taken | is a directory",
        "@a.json --to mps -o @a.json | is an input of this command",
        "@a.json --to gams -o @f | --to",
        "@none.json --to mps -o @f | no such file"
      })
  void rejectsInvalidInputWithoutWritingFiles(String commandLine, String expectedMessage)
      throws IOException {
    Files.createDirectory(directory.resolve("taken.aux"));
    assertThat(runCommand("export " + commandLine)).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains(expectedMessage);
    assertThat(out.toString()).isEmpty();
    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("a.json", "one.json", "k.json", "taken.aux");
  }
}
