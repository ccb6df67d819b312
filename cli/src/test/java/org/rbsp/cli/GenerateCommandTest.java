package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.family.Families;
import org.rbsp.family.Family;
import org.rbsp.files.InstanceFiles;
import org.rbsp.number.Rational;

class GenerateCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int runGenerate(String commandLine, String... extraArguments) {
    List<String> args =
        new ArrayList<>(Splitter.on(' ').omitEmptyStrings().splitToList("generate " + commandLine));
    args.addAll(List.of(extraArguments));
    return Rbsp.run(new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ties --n 9 --c -5..5 --seed 3 -o -", "--seed=3 ties --c=-5..5 --n=9"})
  void outputMatchesJavaApi(String commandLine) {
    assertThat(runGenerate(commandLine)).isZero();
    assertThat(out)
        .hasToString(
            InstanceFiles.toJson(
                Families.named("ties").generate(Map.of("n", "9", "c", "-5..5"), 3)));
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void writesParsableFile(@TempDir Path directory) {
    Path file = directory.resolve("new/a.json");
    assertThat(runGenerate("example-19 --n 7 --epsilon 1/3 -o", file.toString())).isZero();
    assertThat(InstanceFiles.read(file).costs()).hasSize(7).startsWith(Rational.of(2, 3));
    assertThat(out.toString()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\" | FAMILY is required",
        "unifrom --n 4 | did you mean 'uniform'?",
        "uniform --senarios 4 | did you mean '--scenarios'?",
        "uniform --n 4 --capacity 5 | capacity (5) exceeds the number of items",
        "uniform --n 4 --n 5 | only once",
        "uniform --seed x | --seed",
      })
  void rejectsInvalidInputWithoutWritingFiles(
      String commandLine, String expectedMessage, @TempDir Path directory) {
    assertThat(runGenerate(commandLine, "-o", directory.resolve("a.json").toString())).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains(expectedMessage);
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void helpListsEveryFamilyAndParameter() {
    assertThat(runGenerate("--help")).isZero();
    assertThat(out.toString()).contains(Lists.transform(Families.all(), Family::name));
    for (Family family : Families.all()) {
      out.getBuffer().setLength(0);
      assertThat(runGenerate(family.name(), "--help")).isZero();
      family
          .parameters()
          .forEach(parameter -> assertThat(out.toString()).contains("--" + parameter.name()));
    }
  }
}
