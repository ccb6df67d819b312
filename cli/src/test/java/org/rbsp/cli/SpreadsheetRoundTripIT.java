package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.result.csv.CsvTable;

/** Tests result tables that were exported from a spreadsheet application. */
class SpreadsheetRoundTripIT {
  private static final Path SAMPLE = Path.of("src/test/resources/results-v1");
  private static final String HEADER = "study,algorithm,instance,status,value,optimum\n";

  @TempDir Path beforeDirectory;
  @TempDir Path afterDirectory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int runCommand(Object... arguments) {
    return Rbsp.run(
        new PrintWriter(out),
        new PrintWriter(err),
        Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
  }

  private static String formatCsvLine(
      Stream<String> cells, String separator, UnaryOperator<String> cellFormatter) {
    return cells
        .map(cell -> '"' + cellFormatter.apply(cell).replace("\"", "\"\"") + '"')
        .collect(joining(separator, "", "\r\n"));
  }

  @ParameterizedTest
  @CsvSource({"';',',',semicolons and decimal commas", "'\t',.,tabs", "',',',',decimal commas"})
  void exportedTablesProduceIdenticalReportAndNoDifferences(
      String separator, String decimalSeparator, String expectedFormatNote) throws IOException {
    for (String name : List.of("ratios.csv", "scaling.csv", "gaps.csv", "paper.csv")) {
      CsvTable table =
          CsvTable.read(Files.copy(SAMPLE.resolve(name), beforeDirectory.resolve(name)));
      StringBuilder text = new StringBuilder("Results, by study\r\n\r\n");
      text.append(
          formatCsvLine(
              table.columns().stream(), separator, cell -> cell.toUpperCase(Locale.ROOT)));
      UnaryOperator<String> numberFormatter =
          cell ->
              cell.matches("-?\\d+(\\.\\d+)?( \\d+\\.\\d+)*")
                  ? (cell.contains(".") ? cell : cell + ".0").replace(".", decimalSeparator)
                  : cell;
      table
          .rows()
          .forEach(
              row -> text.append(formatCsvLine(row.values().stream(), separator, numberFormatter)));
      text.append(separator.repeat(3) + "\r\nTotal" + separator + "7\r\n");
      Files.writeString(afterDirectory.resolve(name), text, UTF_16);
    }
    assertThat(runCommand("compare", beforeDirectory, afterDirectory)).isZero();
    assertThat(out.toString()).contains("regression 0, improvement 0, changed 0");
    assertThat(err.toString())
        .contains(expectedFormatNote, "header in line 3; left out: 1 row of totals");
    assertThat(runCommand("report", beforeDirectory)).isZero();
    assertThat(runCommand("report", afterDirectory)).isZero();
    assertThat(
            Files.mismatch(
                beforeDirectory.resolve("report.html"), afterDirectory.resolve("report.html")))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "1.8765432109876544,1.87654321098765,0,rounded to 15 digits",
    "5/3,1.66666666666667,0,rounded to 15 digits",
    "12345678901234567,12345678901234500,0,rounded to 15 digits",
    "1.8765432109876544,1.876543211,0,rounded to 10 digits",
    "1746501937620,1.7465E+12,0,rounded to 5 digits",
    "1.8765432109876544,1.87654321098766,1,regression 1",
    "12345678901234567,12345678901234568,1,regression 1",
    "1746501937620,1746500000000,1,regression 1",
    "1.54,1.5,1,regression 1",
    "1.2345678004,1.2345678,0,rounded to 9 digits"
  })
  void doesNotReportRoundingAsRegression(
      String exactValue, String roundedValue, int expectedStatus, String expectedOutput)
      throws IOException {
    Files.writeString(
        beforeDirectory.resolve("ratios.csv"), HEADER + "s,a,i,time-limit,," + exactValue);
    Files.writeString(
        afterDirectory.resolve("ratios.csv"),
        "Title\n" + HEADER + "s,a,i,time-limit,," + roundedValue);
    assertThat(runCommand("compare", beforeDirectory, afterDirectory)).isEqualTo(expectedStatus);
    assertThat(runCommand("compare", afterDirectory, beforeDirectory)).isEqualTo(expectedStatus);
    assertThat(out.toString()).contains(expectedOutput);
  }

  @ParameterizedTest
  @CsvSource({
    "12345678.5,12345678.54,1",
    "2.4142135623730962,2.4142135623731,0",
    "0.30000000000000004,0.3,0",
    "6.9999999999999991,7,0",
    "2.4142135623730862,2.4142135623731,1",
    "0.300000000000001,0.3,1",
    "1000000000000000,1000000000000007,1",
    "1.8765432109876544,1.87654321098765,0",
    "1746501937620,1.7465E+12,0"
  })
  void infersRoundingFromDigitsIfFormatIsUnchanged(String first, String second, int expectedStatus)
      throws IOException {
    Files.writeString(beforeDirectory.resolve("ratios.csv"), HEADER + "s,a,i,time-limit,," + first);
    Files.writeString(afterDirectory.resolve("ratios.csv"), HEADER + "s,a,i,time-limit,," + second);
    assertThat(runCommand("compare", beforeDirectory, afterDirectory)).isEqualTo(expectedStatus);
  }

  @ParameterizedTest
  @CsvSource({
    "45780,ratio,date",
    "45780,value_decimal,date",
    "03-May,ratio,date",
    "1 2/3,ratio,mixed number"
  })
  void rejectsFractionConvertedBySpreadsheet(
      String cell, String decimalColumn, String convertedType) throws IOException {
    Files.writeString(
        afterDirectory.resolve("ratios.csv"),
        HEADER.strip() + "," + decimalColumn + "\ns,a,i,feasible," + cell + ",1,1.66667");
    assertThat(runCommand("compare", afterDirectory, afterDirectory)).isEqualTo(2);
    assertThat(err.toString()).contains("ratios.csv: line 2", "a fraction to a " + convertedType);
  }

  @Test
  void countsRowsWithoutKeyColumns() throws IOException {
    Files.writeString(
        afterDirectory.resolve("ratios.csv"),
        HEADER + "s,a,i,optimal,1,1\n,,,,1,1\nMax,,,,1,1\ns Total,,,,1,1");
    assertThat(runCommand("compare", afterDirectory, afterDirectory)).isZero();
    assertThat(err.toString()).contains("3 rows without an instance, algorithm or status");
  }

  @Test
  void treatsColumnWithFullPrecisionAsUnrounded() throws IOException {
    String rows = HEADER + "s,a,i,optimal,11111111111111111,\ns,a,j,optimal,123456789012345";
    Files.writeString(beforeDirectory.resolve("ratios.csv"), rows + "01,");
    Files.writeString(afterDirectory.resolve("ratios.csv"), rows + "00,");
    assertThat(runCommand("compare", beforeDirectory, afterDirectory)).isEqualTo(1);
  }

  @Test
  void rejectsAmbiguousNumberAndAcceptsStudyNamedTotal() throws IOException {
    Files.writeString(
        beforeDirectory.resolve("ratios.csv"), HEADER + "Total,a,i,optimal,1.875,0.5");
    assertThat(runCommand("compare", beforeDirectory, beforeDirectory)).isZero();
    Files.writeString(
        afterDirectory.resolve("ratios.csv"),
        HEADER.replace(',', ';') + "Total;a;i;optimal;1.875;0,5");
    assertThat(runCommand("compare", beforeDirectory, afterDirectory)).isEqualTo(2);
    assertThat(err.toString()).contains("line 2, column 'value': '1.875' may have a decimal mark");
  }
}
