package org.rbsp.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rbsp.contract.TestInstances;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.Scenarios;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;
import org.rbsp.solver.bruteforce.BruteForce;

class InstanceFilesTest {
  private static Problem readSample(String name) throws IOException {
    return InstanceFiles.parse(
        Resources.toString(Resources.getResource(InstanceFilesTest.class, name), UTF_8));
  }

  private static List<Rational> parseNumbers(String... texts) {
    return Arrays.stream(texts).map(Rational::parse).toList();
  }

  @Test
  void readsVersion1Selection() throws IOException {
    Instance instance = (Instance) readSample("version-1-selection.json");
    assertThat(instance.ids()).containsExactly("e1", "e2", "é3", "e4");
    assertThat(instance.costs())
        .containsExactly(Rational.of(1, 10), Rational.of(1, 3), Rational.of(-3, 2), Rational.of(2));
    assertThat(((Scenarios) instance.uncertainty()).scenario(1))
        .isEqualTo(parseNumbers("0", "1", "0.12345678901234567890123", "7"));
    assertThat(instance.owner(1)).isEqualTo(Owner.BOTH);
    assertThat(instance.capacity()).isEqualTo(3);
    assertThat(instance.tieBreak()).isEqualTo(TieBreak.OPTIMISTIC);
  }

  @Test
  void readsVersion1Knapsack() throws IOException {
    Knapsack knapsack = (Knapsack) readSample("version-1-knapsack.json");
    assertThat(knapsack.sizes()).isEqualTo(parseNumbers("1.5", "1"));
    assertThat(knapsack.uncertainty().valuesOf(0)).isEqualTo(parseNumbers("1", "4"));
    assertThat(List.of(knapsack.minCapacity(), knapsack.maxCapacity()))
        .isEqualTo(parseNumbers("1/2", "2"));
  }

  @Test
  void roundTripsRandomInstances() {
    for (long seed = 0; seed < 300; seed++) {
      Instance instance = TestInstances.generateSmall(seed * 7919);
      Instance parsed = (Instance) InstanceFiles.parse(InstanceFiles.toJson(instance));
      assertThat(parsed.costs()).isEqualTo(instance.costs());
      assertThat(new BruteForce(parsed).getOptimum())
          .isEqualTo(new BruteForce(instance).getOptimum());
      assertThat(InstanceFiles.toJson(parsed)).isEqualTo(InstanceFiles.toJson(instance));
    }
  }

  @Test
  void appendsOmittedItemsToOrderInFileOrder() {
    Problem problem =
        InstanceFiles.parse(
            """
            {"capacity": 1, "orders": [["c"]], "items": [{"id": "a", "owner": "both", "c": 1},
             {"id": "b", "owner": "follower", "c": 1}, {"id": "c", "owner": "follower", "c": 1}]}
            """);
    assertThat(((Scenarios) problem.uncertainty()).scenario(0))
        .isEqualTo(parseNumbers("2", "3", "1"));
  }

  @Test
  void rejectsNewerVersion() {
    assertThatThrownBy(
            () -> InstanceFiles.parse("{\"version\": 2, \"capacity\": 0, \"items\": []}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("version 2");
  }
}
