package org.rbsp.storage.migration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.result.ratio.RatioColumn;

class LegacyRowsTest {
  @ParameterizedTest
  @CsvSource({"ours, 4, 4, true, false", "mine, 4, 5, true, true", "mine, 5, 5, false, false"})
  void marksExternalBoundAsClaimedUnlessBuiltInProvesIt(
      String reference,
      String builtInBound,
      String optimumLow,
      String expectedClaimed,
      String expectedReferenceClaimed) {
    List<Map<String, String>> rows =
        List.of(
            Map.of(
                "status",
                "feasible",
                "algorithm",
                "mine",
                "bound",
                "5",
                "reference",
                reference,
                "optimum_low",
                optimumLow),
            Map.of(
                "status",
                "feasible",
                "algorithm",
                "ours",
                "bound",
                builtInBound,
                "reference",
                reference,
                "optimum_low",
                optimumLow));
    List<Map<String, String>> completed =
        rows.stream().<Map<String, String>>map(TreeMap::new).toList();
    LegacyRows.addClaims(completed, Set.of("mine"));
    assertThat(completed)
        .map(RatioColumn.CLAIMED::getCell)
        .containsExactly(expectedClaimed, "false");
    assertThat(completed)
        .map(RatioColumn.REFERENCE_CLAIMED::getCell)
        .containsOnly(expectedReferenceClaimed);
  }
}
