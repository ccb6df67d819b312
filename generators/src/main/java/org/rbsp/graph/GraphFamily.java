package org.rbsp.graph;

import static org.rbsp.family.builtin.FileParameters.ENCODING;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.family.SeededRandom;
import org.rbsp.family.builtin.BuiltInFamily;
import org.rbsp.graph.io.GraphFormat;
import org.rbsp.graph.io.GraphParseResult;
import org.rbsp.graph.io.GraphReader;
import org.rbsp.graph.io.PackedGraph;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.number.Rational;

/** A family that reduces a graph from a file or a generator. */
abstract class GraphFamily extends BuiltInFamily {
  private enum Kind {
    RANDOM,
    PLANTED,
    CYCLE,
    PETERSEN,
    MYCIELSKI,
    QUEEN,
    HAMMING
  }

  private static final Parameter<Path> GRAPH =
      Parameter.file("graph", "A graph file, instead of a generated graph").optional();
  private static final Parameter<GraphFormat> FORMAT =
      Parameter.of(
              "graph-format",
              "Format of an ambiguous graph file, such as edge-list",
              Parameter.Type.CHOICE,
              GraphFormat::fromName)
          .optional();
  private static final Parameter<Kind> KIND =
      Parameter.choice("kind", "Kind of graph to generate (default: random)", Kind.class)
          .optional();
  private static final Parameter<Integer> SIZE =
      Parameter.integer(
              "size",
              "Number of vertices; the index for mycielski, the side length for queen, the word"
                  + " length for hamming",
              1,
              GraphSpec.MAX_VERTICES)
          .optional();
  private static final Parameter<Rational> DENSITY =
      Parameter.part("density", "For random and planted: the edge probability (default: 0.3)")
          .optional();
  private static final Parameter<Integer> COVER =
      Parameter.integer(
              "cover",
              "For planted: the size of the minimum cover (default: size/2)",
              0,
              GraphSpec.MAX_VERTICES)
          .optional();
  private static final Parameter<Integer> DISTANCE =
      Parameter.integer(
              "distance",
              "For hamming: the minimum distance of adjacent words (default: 2)",
              1,
              GraphSpec.MAX_VERTICES)
          .optional();
  private static final Parameter<Boolean> COMPLEMENT =
      Parameter.flag("complement", "Reduce the complement, as for a clique benchmark");

  abstract Instance reduce(Graph graph);

  abstract void checkSize(long vertices, long edges);

  GraphFamily(String name, String summary) {
    super(
        name,
        summary,
        List.of(GRAPH, KIND, SIZE, DENSITY, COVER, DISTANCE, COMPLEMENT, FORMAT, ENCODING));
  }

  @Override
  public void check(Parameters parameters) {
    if (parameters.find(GRAPH).isPresent()) {
      rejectOtherParameters(parameters, "a graph file", List.of(GRAPH, FORMAT, ENCODING));
      return;
    }
    GraphSpec spec = createSpec(parameters);
    checkSize(parameters, spec.vertexCount(), spec.edgeCount());
    PackedGraph.checkEdgeCount(spec.edgeCount());
  }

  @Override
  public Problem generate(Parameters parameters, long seed) {
    Optional<Path> file = parameters.find(GRAPH);
    if (file.isEmpty()) {
      return reduce(createSpec(parameters).generator().apply(new SeededRandom(seed)), parameters);
    }
    Consumer<String> warnings = warning -> System.err.println("rbsp: warning: " + warning);
    GraphParseResult result =
        GraphReader.readFile(
            file.get(),
            parameters.find(ENCODING).orElse(null),
            parameters.find(FORMAT).orElse(null));
    Graph graph = GraphFiles.toGraph(result, file.get(), warnings);
    System.err.println("rbsp: " + file.get() + ": " + result);
    try {
      return reduce(graph, parameters);
    } catch (InputException e) {
      throw e.at(file.get());
    }
  }

  @Override
  public boolean isRandom(Parameters parameters) {
    return parameters.find(GRAPH).isEmpty()
        && switch (parameters.find(KIND).orElse(Kind.RANDOM)) {
          case RANDOM -> parameters.find(DENSITY).filter(Rational::isInteger).isEmpty();
          case PLANTED -> true;
          case CYCLE, PETERSEN, MYCIELSKI, QUEEN, HAMMING -> false;
        };
  }

  private Problem reduce(Graph graph, Parameters parameters) {
    checkSize(parameters, graph.vertexCount(), graph.edgeCount() - graph.countLoops());
    return reduce(parameters.get(COMPLEMENT) ? graph.complement() : graph);
  }

  private void checkSize(Parameters parameters, int vertices, long nonLoopEdgeCount) {
    checkSize(
        vertices,
        parameters.get(COMPLEMENT)
            ? GraphSpec.countPairs(vertices) - nonLoopEdgeCount
            : nonLoopEdgeCount);
  }

  private GraphSpec createSpec(Parameters parameters) {
    Kind kind = parameters.find(KIND).orElse(Kind.RANDOM);
    rejectOtherParameters(
        parameters,
        "kind " + OptionNames.formatEnum(kind),
        switch (kind) {
          case RANDOM -> List.of(KIND, SIZE, DENSITY);
          case PLANTED -> List.of(KIND, SIZE, DENSITY, COVER);
          case PETERSEN -> List.of(KIND);
          case HAMMING -> List.of(KIND, SIZE, DISTANCE);
          case CYCLE, MYCIELSKI, QUEEN -> List.of(KIND, SIZE);
        });
    double density = parameters.find(DENSITY).map(Rational::doubleValue).orElse(0.3);
    return switch (kind) {
      case RANDOM -> GraphSpec.ofRandom(getSize(parameters), density);
      case PLANTED ->
          GraphSpec.ofPlanted(
              getSize(parameters), parameters.find(COVER).orElse(getSize(parameters) / 2), density);
      case CYCLE -> GraphSpec.ofCycle(getSize(parameters));
      case PETERSEN -> GraphSpec.ofPetersen();
      case MYCIELSKI -> GraphSpec.ofMycielski(getSize(parameters));
      case QUEEN -> GraphSpec.ofQueen(getSize(parameters));
      case HAMMING -> GraphSpec.ofHamming(getSize(parameters), parameters.find(DISTANCE).orElse(2));
    };
  }

  private static int getSize(Parameters parameters) {
    return parameters
        .find(SIZE)
        .orElseThrow(() ->
            new InputException(
                "one of the parameters graph (a file) and size (of a generated graph) is"
                    + " required"));
  }

  /** Rejects a parameter that has no effect, because results would be labelled with its value. */
  private void rejectOtherParameters(
      Parameters parameters, String source, List<Parameter<?>> allowed) {
    for (Parameter<?> parameter : parameters()) {
      if (!parameter.equals(COMPLEMENT)
          && !allowed.contains(parameter)
          && parameters.find(parameter).isPresent()) {
        throw new InputException("parameter " + parameter + " does not apply to " + source);
      }
    }
  }
}
