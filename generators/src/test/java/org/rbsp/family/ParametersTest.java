package org.rbsp.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.model.InputException;

class ParametersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "unifrom | unknown family 'unifrom'; did you mean 'uniform'?",
        "uniform senarios=2 | family uniform: unknown parameter 'senarios'; did you mean"
            + " 'scenarios'?",
        "uniform n=2.5 | parameter n: 2.5 is not an integer",
        "uniform n=many | parameter n: 'many' is not a number",
        "uniform n=-1 | parameter n: -1 is out of range",
        "uniform n=1e30 | parameter n: 1e30 is out of range",
        "uniform n=1 N=2 | parameter n is specified twice",
        "uniform scenarios=0 | parameter scenarios: 0 is out of range",
        "uniform shared=50 | parameter shared: 50 is out of range [0, 1]",
        "uniform shared=2/3 leader-only=0.34 | and leader-only (0.34) exceeds 1",
        "uniform n=5 capacity=6 | capacity (6) exceeds the number of items n (5)",
        "uniform capacity=6 selected=0.5 | capacity and selected are mutually exclusive",
        "uniform c=5..1 | parameter c: the range 5..1 is reversed",
        "uniform d=100 | parameter d: '100' is not a range",
        "uniform d=1...5 | parameter d: '1...5' is not a range",
        "uniform uncertainty=intervall | did you mean 'interval'?",
        "uniform n=20000000 scenarios=100 | exceeds the limit of",
        "worst-case n=20000000 uncertainty=uncorrelated values=100 | exceeds the limit of",
        "all-subsets n=5 nl=6 | nl (6) exceeds the number of items n (5)",
        "example-19 n=3 | parameter n: 3 is out of range",
        "example-20 epsilon=-0.1 | parameter epsilon must not be negative, got -0.1",
      })
  void rejectsInvalidParameters(String specification, String expectedMessage) {
    assertThatThrownBy(() ->
            Parameters.of(
                FamilyFixtures.parseFamily(specification),
                FamilyFixtures.parseValues(specification)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(expectedMessage);
  }

  @Test
  void normalisesNamesAndAppliesDefaults() {
    Parameters parameters =
        Parameters.of(Families.named("example-19"), Map.of("tieBreak", "optimistic", "N", "9"));
    assertThat(parameters).hasToString("n=9 tie-break=optimistic");
    assertThat(parameters.all())
        .containsExactly(
            Map.entry("n", "9"),
            Map.entry("epsilon", "0.01"),
            Map.entry("tie-break", "optimistic"));
  }

  @Test
  void declaresValidDefaultsAndUniqueNames() {
    for (Family family : Families.all()) {
      assertThat(Lists.transform(family.parameters(), Parameter::name))
          .doesNotHaveDuplicates()
          .doesNotContain("seed", "out", "help", "version");
      for (Parameter<?> parameter : family.parameters()) {
        parameter.defaultValue().ifPresent(text -> assertThat(parameter.parse(text)).isNotNull());
      }
    }
  }
}
