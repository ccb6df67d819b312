package org.rbsp.reduction;

import static org.rbsp.family.builtin.FileParameters.ENCODING;

import com.google.common.collect.ImmutableSet;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.family.builtin.BuiltInFamily;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Sense;
import org.rbsp.number.Internal;

/** The {@link HittingSetReduction} of a hypergraph from a file, or a random one. */
@Internal
public final class HittingSetFamily extends BuiltInFamily {
  private static final Parameter<Path> FILE =
      Parameter.file("hypergraph", "A PACE 2025 file, instead of a random hypergraph").optional();
  private static final Parameter<Integer> VERTICES =
      Parameter.integer("vertices", "Number of vertices (default: 12)", 1, 100_000).optional();
  private static final Parameter<Integer> EDGES =
      Parameter.integer("edges", "Number of random edges (default: 2 * vertices)", 0, 1_000_000)
          .optional();
  private static final Parameter<Integer> EDGE_SIZE =
      Parameter.integer(
              "edge-size",
              "Number of vertices per random edge, capped at vertices (default: 3)",
              1,
              100_000)
          .optional();
  private static final Parameter<List<Long>> WEIGHTS =
      Parameter.<List<Long>>of(
              "weights",
              "One weight per vertex, such as 2,1,4 (default: all 1)",
              Parameter.Type.TEXT,
              NumberProblemFamily::parseNumbers)
          .optional();
  private static final Parameter<Sense> SENSE =
      Parameter.choice("sense", "Objective sense of both players", Sense.class).withDefault("min");

  public HittingSetFamily() {
    super(
        "hitting-set",
        "A hypergraph, reduced so that the optimum determines the minimum weight of a hitting set",
        List.of(FILE, VERTICES, EDGES, EDGE_SIZE, WEIGHTS, SENSE, ENCODING));
  }

  @Override
  public void check(Parameters parameters) {
    if (!isRandom(parameters)
        && Stream.of(VERTICES, EDGES, EDGE_SIZE)
            .anyMatch(parameter -> parameters.find(parameter).isPresent())) {
      throw new InputException(
          "parameter hypergraph cannot be combined with vertices, edges or edge-size");
    }
    Hypergraph.checkSize(getVertexCount(parameters), getEdgeCount(parameters));
    if (isRandom(parameters)) {
      resolveWeights(parameters, getVertexCount(parameters));
    }
  }

  @Override
  public boolean isRandom(Parameters parameters) {
    return parameters.find(FILE).isEmpty();
  }

  private static int getVertexCount(Parameters parameters) {
    return parameters.find(VERTICES).or(() -> parameters.find(WEIGHTS).map(List::size)).orElse(12);
  }

  private static int getEdgeCount(Parameters parameters) {
    return parameters.find(EDGES).orElse(2 * getVertexCount(parameters));
  }

  @CanIgnoreReturnValue
  private static List<Long> resolveWeights(Parameters parameters, int vertexCount) {
    List<Long> weights = parameters.find(WEIGHTS).orElse(Collections.nCopies(vertexCount, 1L));
    if (weights.size() != vertexCount || weights.isEmpty() || weights.contains(0L)) {
      throw new InputException(
          "parameter weights must have a positive value for each of the %s vertices, got %s"
              .formatted(vertexCount, OptionNames.quote(weights.toString())));
    }
    return weights;
  }

  @Override
  public Instance generate(Parameters parameters, long seed) {
    Hypergraph unweighted =
        parameters
            .find(FILE)
            .map(file -> readHypergraph(file, parameters))
            .orElseGet(() -> sampleHypergraph(parameters, new SeededRandom(seed)));
    return HittingSetReduction.of(
            new Hypergraph(
                resolveWeights(parameters, unweighted.weights().size()), unweighted.edges()),
            parameters.get(SENSE))
        .instance();
  }

  private static Hypergraph readHypergraph(Path file, Parameters parameters) {
    Hypergraph hypergraph =
        TextFiles.read(file, parameters.find(ENCODING).orElse(null), Hypergraph::parse);
    System.err.println("rbsp: " + file + ": " + hypergraph.describeFormat());
    return hypergraph;
  }

  private static Hypergraph sampleHypergraph(Parameters parameters, SeededRandom random) {
    int n = getVertexCount(parameters);
    return new Hypergraph(
        Collections.nCopies(n, 1L),
        Stream.<Set<Integer>>generate(() ->
                Arrays.stream(random.permutation(n))
                    .limit(parameters.find(EDGE_SIZE).orElse(3))
                    .boxed()
                    .collect(ImmutableSet.toImmutableSet()))
            .limit(getEdgeCount(parameters))
            .toList());
  }
}
