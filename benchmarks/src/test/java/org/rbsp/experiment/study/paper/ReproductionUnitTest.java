package org.rbsp.experiment.study.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rbsp.experiment.study.UnbatchedUnit;
import org.rbsp.experiment.study.UnitResult;

class ReproductionUnitTest {
  @Test
  void reportsMismatchAsFailedCheckWithInstance() throws InterruptedException {
    List<UnitResult> failedResults = new ArrayList<>();
    for (UnbatchedUnit unit :
        ReproductionUnit.createUnits(
            name -> PaperFiles.BUILT_IN.readText(name).replace("[1, 4]", "[1, 2.5, 4]"))) {
      UnitResult result = unit.run();
      if (!result.violations().isEmpty()) {
        failedResults.add(result);
      }
    }
    assertThat(failedResults).hasSize(1);
    assertThat(failedResults.getFirst().violations())
        .allMatch(message -> message.startsWith("Remark 10"));
    assertThat(failedResults.getFirst().failingInstance().orElseThrow().size()).isEqualTo(3);
  }
}
