package org.rbsp.graph;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.rbsp.graph.io.BinaryDimacsParser;
import org.rbsp.graph.io.GraphFormat;
import org.rbsp.graph.io.GraphParseResult;
import org.rbsp.graph.io.GraphReader;
import org.rbsp.io.TextFiles;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.io.instance.InstanceParser;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.number.Internal;
import org.rbsp.reduction.HittingSetReduction;
import org.rbsp.reduction.Hypergraph;

/** Reads a problem from an instance file, or by reducing a graph or hypergraph file. */
public final class ProblemFiles {
  /**
   * A problem, and its reduction if the file held a graph.
   *
   * @param note the file name and the detected format of a graph or hypergraph
   */
  @Internal
  public record LoadedProblem(
      Problem problem, Optional<VertexCoverReduction> reduction, Optional<String> note) {}

  private ProblemFiles() {}

  /**
   * Reads {@code file}, or standard input for {@code -}. The content determines the format.
   *
   * @param warnings receives each warning, prefixed with the file name
   * @throws org.rbsp.model.InputException if the file is invalid, ambiguous or exceeds a limit
   */
  public static Problem read(Path file, Consumer<String> warnings) {
    return load(file, InstanceOverrides.NONE, warnings).problem();
  }

  /**
   * Reads {@code file} as {@link #read} does, and keeps the reduction that maps an answer to a
   * cover.
   */
  @Internal
  public static LoadedProblem load(
      Path file, InstanceOverrides overrides, Consumer<String> warnings) {
    GraphFormat specifiedFormat =
        overrides.graphFormat() == null ? null : GraphFormat.fromName(overrides.graphFormat());
    return TextFiles.readBytes(
        file,
        bytes -> {
          if (BinaryDimacsParser.hasSignature(bytes)) {
            return reduce(BinaryDimacsParser.read(bytes), file, overrides, warnings);
          }
          BufferedReader text = TextFiles.decode(bytes, overrides.encoding());
          if (specifiedFormat == null && !GraphReader.hasSignature(text)) {
            if (InstanceParser.isInstance(text)) {
              Problem problem =
                  InstanceParser.parse(
                      text, overrides, warning -> warnings.accept(file + ": " + warning));
              return new LoadedProblem(problem, Optional.empty(), Optional.empty());
            } else if (Hypergraph.hasPaceHeader(text)) {
              return reduce(Hypergraph.parse(text), file, overrides);
            }
          }
          return reduce(GraphReader.parse(text, file, specifiedFormat), file, overrides, warnings);
        });
  }

  private static LoadedProblem reduce(
      GraphParseResult result, Path file, InstanceOverrides overrides, Consumer<String> warnings) {
    VertexCoverReduction reduction =
        VertexCoverReduction.of(GraphFiles.toGraph(result, file, warnings));
    return new LoadedProblem(
        overrides.applyTo(reduction.instance()),
        Optional.of(reduction),
        Optional.of(file + ": " + result));
  }

  private static LoadedProblem reduce(
      Hypergraph hypergraph, Path file, InstanceOverrides overrides) {
    Sense sense = Objects.requireNonNullElse(overrides.sense(), Sense.MIN);
    return new LoadedProblem(
        overrides.applyTo(HittingSetReduction.of(hypergraph, sense).instance()),
        Optional.empty(),
        Optional.of(file + ": " + hypergraph.describeFormat()));
  }
}
