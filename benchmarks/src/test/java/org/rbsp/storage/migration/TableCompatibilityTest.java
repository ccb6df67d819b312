package org.rbsp.storage.migration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.storage.Redactor;

class TableCompatibilityTest {
  @ParameterizedTest
  @CsvSource({"true, 3.1, time-limit", "true, 2.9, optimal", "false, 3.1, optimal"})
  void convertsLateCallStatusOnlyInLegacyTables(
      boolean isLegacy, String seconds, String expectedStatus) {
    TableCompatibility compatibility =
        new TableCompatibility(
            isLegacy, /* hasFewerTables= */ false, new Redactor(Path.of(""), Path.of("results")));
    CsvRow row = CsvRow.of(Map.of("status", "optimal", "seconds", seconds, "time_limit", "3"));
    assertThat(compatibility.convertCell(row, "status")).isEqualTo(expectedStatus);
  }
}
