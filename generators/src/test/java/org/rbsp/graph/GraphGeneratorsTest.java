package org.rbsp.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rbsp.graph.VertexCoverReductionTest.computeMinimumCover;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.family.Families;
import org.rbsp.family.Family;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.InputException;

class GraphGeneratorsTest {
  private static final Family FAMILY = Families.named("vertex-cover");

  private static void assertGraph(GraphSpec spec, int vertices, int edges, int cover) {
    Graph graph = spec.generator().apply(new SeededRandom(1));
    assertThat(List.of(graph.vertexCount(), spec.vertexCount())).containsOnly(vertices);
    assertThat(List.of(graph.edgeCount(), (int) spec.edgeCount())).containsOnly(edges);
    assertThat(computeMinimumCover(graph)).isEqualTo(cover);
  }

  @Test
  void matchesKnownSizesAndCovers() {
    assertGraph(GraphSpec.ofCycle(3), 3, 3, 2);
    assertGraph(GraphSpec.ofCycle(8), 8, 8, 4);
    assertGraph(GraphSpec.ofCycle(9), 9, 9, 5);
    assertGraph(GraphSpec.ofPetersen(), 10, 15, 6);
    assertGraph(GraphSpec.ofMycielski(3), 11, 20, 6);
    assertGraph(GraphSpec.ofMycielski(4), 23, 71, 12);
    // Two queens fit on a board of side 3, and five on one of side 5.
    assertGraph(GraphSpec.ofQueen(3), 9, 28, 7);
    assertGraph(GraphSpec.ofQueen(5), 25, 160, 20);
    // At most two words differ pairwise in at most one position.
    assertGraph(GraphSpec.ofHamming(4, 2), 16, 88, 14);
    assertGraph(GraphSpec.ofRandom(6, 1), 6, 15, 5);
    assertGraph(GraphSpec.ofPlanted(7, 4, 0), 7, 5, 4);
    assertGraph(GraphSpec.ofPlanted(7, 4, 1), 7, 18, 4);
  }

  @Test
  void matchesKnownCodeSizesOnHammingGraphs() {
    // The largest code of 4 bits with distance 2 has 8 words; with distance 3, it has 2.
    assertThat(computeMinimumCover(GraphGenerators.createHamming(4, 2).complement()))
        .isEqualTo(16 - 8);
    assertThat(computeMinimumCover(GraphGenerators.createHamming(4, 3).complement()))
        .isEqualTo(16 - 2);
  }

  @Test
  void plantsMinimumCover() {
    for (int n = 1; n <= 12; n++) {
      for (int cover = 0; cover < n; cover++) {
        for (double density : new double[] {0, 0.3, 1}) {
          assertThat(
                  computeMinimumCover(
                      GraphGenerators.createPlanted(n, cover, density, new SeededRandom(n))))
              .isEqualTo(cover);
        }
      }
    }
  }

  @Test
  void generatesSeededGraphWithRequestedDensity() {
    Graph graph = GraphGenerators.createRandom(200, 0.25, new SeededRandom(1));
    assertThat(graph)
        .isEqualTo(GraphGenerators.createRandom(200, 0.25, new SeededRandom(1)))
        .isNotEqualTo(GraphGenerators.createRandom(200, 0.25, new SeededRandom(2)));
    // The mean is 4975 and the standard deviation 61.
    assertThat(graph.edgeCount()).isBetween(4730, 5220);
    assertThat(graph.complement().complement()).isEqualTo(graph);
  }

  @Test
  void reducesFileAndComplement(@TempDir Path directory) throws IOException {
    Path square =
        Files.writeString(directory.resolve("square"), "p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n");
    Path diagonals =
        Files.writeString(directory.resolve("diagonals"), "p edge 4 2\ne 1 3\ne 2 4\n");
    String expected = InstanceFiles.toJson(ProblemFiles.read(square, Assertions::fail));
    for (Map<String, String> values :
        List.of(
            Map.of("graph", square.toString()),
            Map.of("graph", diagonals.toString(), "complement", "true"),
            Map.of("kind", "cycle", "size", "4"))) {
      assertThat(InstanceFiles.toJson(FAMILY.generate(values, 1))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kind=queen                          | one of the parameters graph (a file) and size
          graph=g size=3                      | size does not apply to a graph file
          kind=cycle size=5 density=1         | density does not apply to kind cycle
          kind=cycle size=2                   | size must be in [3,
          kind=planted size=5 cover=5         | cover must be in [0, 4]
          kind=hamming size=40                | size must be in [1, 13]
          size=5000                           | too large to reduce
          kind=cycle size=999 complement=true | too large to reduce
          """)
  void rejectsInvalidParametersBeforeGenerating(String values, String message) {
    assertThatThrownBy(
            () -> Parameters.of(FAMILY, Splitter.on(' ').withKeyValueSeparator('=').split(values)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
