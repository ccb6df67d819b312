package org.rbsp.experiment.study.theorems;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.algorithm.Solvers;
import org.rbsp.experiment.study.UnitResult;
import org.rbsp.number.Rational;
import org.rbsp.report.claims.PaperTheorem;
import org.rbsp.result.theorems.TheoremCheckRow;

class TheoremCheckTest {
  private static TheoremCheckRow parseCheckRow(UnitResult result) {
    return TheoremCheckRow.of(result.rows().rows().getFirst());
  }

  private static TheoremCheck createCheck(String name, int instanceCount) {
    return new TheoremCheck(
        PaperTheorem.PAPER_THEOREMS.stream()
            .filter(result -> result.name().equals(name))
            .findFirst()
            .orElseThrow(),
        instanceCount,
        1);
  }

  @Test
  void listsAllTheoremsAndCorollaries() {
    assertThat(PaperTheorem.PAPER_THEOREMS)
        .map(result -> result.name().replace("Theorem ", "T").replace("Corollary ", "C"))
        .containsExactlyElementsOf(
            Splitter.on(' ')
                .split(
                    "T2 T4 C5 T6 T8 T9 T11 C13 C14 T15 T16 C17 C18 T21 C22 C23 T24 T27 T28 T29 T30"
                        + " T31 T32 T35 T36"));
  }

  @Test
  void allChecksPassOnAllProblemKinds() {
    assertThat(PaperTheorem.getAllTheorems())
        .allSatisfy(result -> {
          TheoremCheckRow row = parseCheckRow(new TheoremCheck(result, 18, 1).run());
          assertThat(row.passedCount()).as(row.message()).isEqualTo(18);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"Corollary 22", "Theorem 15"})
  void heuristicFailsExactnessCheck(String name) {
    UnitResult result = createCheck(name, 600).run(Solvers.named("greedy"));
    assertThat(parseCheckRow(result).passedCount()).isBetween(1, 599);
    assertThat(result.violations()).singleElement().asString().contains(name, "brute force");
    assertThat(result.failingInstance()).isPresent();
  }

  @Test
  void factorCheckEnforcesLowerAndUpperLimit() {
    assertThat(
            IntStream.of(2, 3, 6, 7)
                .mapToObj(actual ->
                    new TheoremAssertion(Rational.of(actual), Rational.of(3)).isWithinFactor(2)))
        .containsExactly(false, true, true, false);
  }
}
