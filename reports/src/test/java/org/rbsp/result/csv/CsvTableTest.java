package org.rbsp.result.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvTableTest {
  private static CsvTable createSingleRowTable(String cell) {
    return new CsvTable(List.of("name", "other"), List.of(Map.of("name", cell)));
  }

  private static String formatCsv(CsvTable table) throws IOException {
    StringWriter writer = new StringWriter();
    table.print(writer);
    return writer.toString();
  }

  @Property(seed = "1", tries = 500)
  void roundTripsArbitraryText(
      @ForAll
          @Chars({'\'', '=', '-', '+', '@', '"', ',', ' ', '\t', '\r', '\n', '1', 'é'})
          @StringLength(max = 5)
          String cell)
      throws IOException {
    assertThat(CsvTable.parse(new StringReader(formatCsv(createSingleRowTable(cell)))))
        .isEqualTo(createSingleRowTable(cell));
  }

  @Test
  void escapesFormulasButNotNegativeNumbers() throws IOException {
    assertThat(formatCsv(createSingleRowTable("=1+1"))).isEqualTo("name,other\r\n'=1+1,\r\n");
    assertThat(formatCsv(createSingleRowTable("-1+A1"))).contains("\n'-1+A1,");
    assertThat(formatCsv(createSingleRowTable("-1.5"))).contains("\n-1.5,");
    assertThat(formatCsv(createSingleRowTable("-1/3"))).contains("\n-1/3,");
  }

  @Test
  void writeLeavesNoTemporaryFiles(@TempDir Path directory) throws IOException {
    createSingleRowTable("old").write(directory.resolve("a.csv"));
    createSingleRowTable("né").write(directory.resolve("a.csv"));
    assertThat(CsvTable.read(directory.resolve("a.csv"))).isEqualTo(createSingleRowTable("né"));
    assertThat(directory.toFile().list()).containsExactly("a.csv");
  }

  @Test
  void rejectsWrongCellCountWithLineNumber() {
    assertThatThrownBy(() -> CsvTable.parse(new StringReader("a,b\n1,2\n3\n")))
        .hasMessage("line 3: 1 cells, but the header has 2");
  }

  @Test
  void formatsNumbersWithoutExponent() {
    assertThat(CellFormat.formatNumber(1.23456789e-7)).isEqualTo("0.000000123457");
    assertThat(CellFormat.formatNumber(2e6)).isEqualTo("2000000");
    assertThat(CellFormat.formatNumber(Double.NaN)).isEmpty();
  }
}
