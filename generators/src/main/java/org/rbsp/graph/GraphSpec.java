package org.rbsp.graph;

import com.google.common.math.LongMath;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.InputException;

/**
 * A graph specification, whose size can be checked before the graph is built.
 *
 * @param edgeCount the edge count, or its expected value for a random graph
 */
record GraphSpec(int vertexCount, long edgeCount, Function<SeededRandom, Graph> generator) {
  // The generators iterate over all vertex pairs.
  static final int MAX_VERTICES = 10_000;

  static long countPairs(long count) {
    return count * (count - 1) / 2;
  }

  static GraphSpec ofCycle(int vertexCount) {
    requireBetween("size", vertexCount, 3, MAX_VERTICES);
    return new GraphSpec(vertexCount, vertexCount, _ -> GraphGenerators.createCycle(vertexCount));
  }

  static GraphSpec ofPetersen() {
    return new GraphSpec(10, 15, _ -> GraphGenerators.createPetersen());
  }

  static GraphSpec ofMycielski(int index) {
    requireBetween("size", index, 1, 12);
    int vertexCount = 2;
    long edgeCount = 1;
    for (int i = 1; i < index; i++) {
      edgeCount = 3 * edgeCount + vertexCount;
      vertexCount = 2 * vertexCount + 1;
    }
    return new GraphSpec(vertexCount, edgeCount, _ -> GraphGenerators.createMycielski(index));
  }

  static GraphSpec ofQueen(int side) {
    requireBetween("size", side, 1, 100);
    long edgeCount = (long) side * (side - 1) * (5L * side - 1) / 3;
    return new GraphSpec(side * side, edgeCount, _ -> GraphGenerators.createQueen(side));
  }

  static GraphSpec ofHamming(int bits, int distance) {
    requireBetween("size", bits, 1, 13);
    requireBetween("distance", distance, 1, bits);
    long degree =
        IntStream.rangeClosed(distance, bits).mapToLong(d -> LongMath.binomial(bits, d)).sum();
    return new GraphSpec(
        1 << bits, degree << (bits - 1), _ -> GraphGenerators.createHamming(bits, distance));
  }

  static GraphSpec ofRandom(int vertexCount, double density) {
    long edgeCount = Math.round(density * (double) countPairs(vertexCount));
    return new GraphSpec(
        vertexCount,
        edgeCount,
        random -> GraphGenerators.createRandom(vertexCount, density, random));
  }

  static GraphSpec ofPlanted(int vertexCount, int cover, double density) {
    requireBetween("cover", cover, 0, vertexCount - 1);
    int cliqueCount = vertexCount - cover;
    long cliqueEdgeCount =
        IntStream.range(0, cliqueCount)
            .mapToLong(i -> countPairs((vertexCount - i - 1) / cliqueCount + 1))
            .sum();
    long edgeCount =
        cliqueEdgeCount
            + Math.round(
                density
                    * (double)
                        (countPairs(vertexCount) - countPairs(cliqueCount) - cliqueEdgeCount));
    return new GraphSpec(
        vertexCount,
        edgeCount,
        random -> GraphGenerators.createPlanted(vertexCount, cover, density, random));
  }

  private static void requireBetween(String parameter, int value, int min, int max) {
    if (value < min || value > max) {
      throw new InputException(
          "parameter %s must be in [%s, %s] for this graph, got %s"
              .formatted(parameter, min, max, value));
    }
  }
}
