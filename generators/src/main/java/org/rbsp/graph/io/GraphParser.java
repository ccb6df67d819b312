package org.rbsp.graph.io;

import com.google.common.collect.Sets;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;

/**
 * Parses one file in one format, and collects the diagnostics that apply if that format is
 * selected.
 */
abstract class GraphParser {
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> assumptions = new LinkedHashSet<>();
  private @Nullable String deferredError;

  abstract PackedGraph parse(BufferedReader text) throws IOException;

  /** Reports ignored input that cannot change the graph. */
  final void warn(String warning) {
    warnings.add(warning);
  }

  /**
   * Records an interpretation that changes the graph. It is an error unless the user specified the
   * format.
   */
  final void assume(String assumption) {
    assumptions.add(assumption);
  }

  /** Defers an error, so that an invalid file in this format is not accepted in another format. */
  final void rejectIfSelected(String message) {
    deferredError = deferredError == null ? message : deferredError;
  }

  /**
   * Returns {@code graph} with its warnings, or throws the deferred error.
   *
   * @param isSpecified whether an option or a declaration names {@code format}
   */
  final GraphParseResult toResult(PackedGraph graph, GraphFormat format, boolean isSpecified) {
    if (deferredError != null) {
      throw new InputException(deferredError);
    } else if (!isSpecified && !assumptions.isEmpty()) {
      throw new InputException(
          "ambiguous: %s; correct the file, or %s to accept this interpretation"
              .formatted(String.join("; ", assumptions), format.formatOptionHint()));
    }
    return new GraphParseResult(graph, format, List.copyOf(Sets.union(assumptions, warnings)));
  }

  /**
   * Requires the declared count to include or exclude duplicate edges; collections differ in this.
   */
  final void checkDeclaredEdgeCount(long declaredCount, long listedCount, PackedGraph graph) {
    if (declaredCount != listedCount && declaredCount != graph.getEdgeCount()) {
      rejectIfSelected(
          "the header declares %s edges, but the file lists %s; restore the file if it is %s, or otherwise correct the header"
              .formatted(
                  declaredCount,
                  listedCount,
                  listedCount < declaredCount ? "truncated" : "concatenated or edited"));
    }
  }

  final void checkVertexWeight(String weight) {
    if (!weight.equals("1")) {
      assume("vertex weights are ignored, because the reduction counts each vertex once");
    }
  }

  final void checkDiagonal(PackedGraph graph) {
    if (graph.countLoops() > 0) {
      assume(
          "%s diagonal entries are read as loops, whose vertices are in every cover"
              .formatted(graph.countLoops()));
    }
  }
}
