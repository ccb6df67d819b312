package org.rbsp.result.ratio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;

class RatioRowTest {
  private static RatioRow parseRow(Map<String, String> cells) {
    return RatioCsv.parseRow(CsvRow.of(cells));
  }

  @Test
  void rejectsUnknownStatus() {
    assertThatThrownBy(() -> parseRow(Map.of("status", "solved")))
        .hasMessageContaining("unknown status 'solved'");
  }

  @ParameterizedTest
  @CsvSource({
    "optimal, 3.001, time-limit",
    "feasible, 3.001, time-limit",
    "optimal, 3, optimal",
    "out-of-memory, 4, out-of-memory"
  })
  void writesLateCallAsTimeout(String status, String seconds, String expectedStatus) {
    RatioRow row =
        parseRow(Map.of("status", status, "value", "8", "seconds", seconds, "time_limit", "3"));
    assertThat(RatioCsv.toPublishedTable(List.of(row)).rows().getFirst())
        .containsEntry("status", expectedStatus)
        .containsEntry("value", "8");
  }

  @Test
  void roundTripsEveryCell() {
    Map<RatioColumn, String> cells = new EnumMap<>(RatioColumn.class);
    for (RatioColumn column : RatioColumn.values()) {
      cells.put(
          column,
          switch (column) {
            case STATUS -> "time-limit";
            case REFERENCE_STATUS -> "optimal";
            case SENSE -> "max";
            case REPETITION, RUN_SEED -> "2";
            case CLAIMED, REFERENCE_CLAIMED, EXCLUSIVE -> "true";
            case ATTAINED, REFERENCE_ATTAINED -> "false";
            case MESSAGE -> "late; the ratio is infinite";
            case STATS -> "nodes:3 x:0.5";
            case TRACE -> "0.5:7/3: 1:2:1";
            default -> Integer.toString(100 + cells.size());
          });
    }
    CsvTable table = CsvColumn.createTable(RatioColumn.class, List.of(cells));
    assertThat(RatioCsv.toTable(RatioCsv.fromTable(table))).isEqualTo(table);
  }

  @ParameterizedTest
  @CsvSource({
    "optimal, true, false, true",
    "feasible, false, false, true",
    "time-limit, false, false, false",
    "out-of-memory, false, true, false",
    "wrong-answer, false, true, false"
  })
  void classifiesRunByStatus(
      String status, boolean expectedSolved, boolean expectedFailed, boolean expectedGuarantee) {
    RatioRow row =
        parseRow(Map.of("status", status, "value", "3", "seconds", "1", "guarantee", "1"));
    assertThat(row.isSolvedInTime()).isEqualTo(expectedSolved);
    assertThat(row.hasFailureOrWarning()).isEqualTo(expectedFailed);
    assertThat(row.hasGuarantee(1)).isEqualTo(expectedGuarantee);
  }

  @Test
  void distinguishesRoundedRatioFromOptimum() {
    String optimum = "100000000000000000000";
    String value = "100000000000000000001";
    RatioRow row =
        parseRow(Map.of("status", "feasible", "value", value, "optimum", optimum, "ratio", "1"));
    assertThat(row.hasFoundOptimum()).isFalse();
    assertThat(BestKnownValue.of(List.of(row)).computeExcess(row)).isEqualTo(1e-20);
  }

  @Test
  void reportsNoOptimumForRowWithoutValue() {
    RatioRow row = parseRow(Map.of("status", "error"));
    assertThat(row.hasRatio()).isFalse();
    assertThat(row.hasFoundOptimum()).isFalse();
    assertThat(BestKnownValue.of(List.of(row)).isFoundBy(row)).isFalse();
  }
}
