package org.rbsp.graph.io;

import java.util.List;

/** A parsed graph, with the format of its file and the parser's warnings. */
public record GraphParseResult(PackedGraph graph, GraphFormat format, List<String> warnings) {
  @Override
  public String toString() {
    return "read as %s: a %s".formatted(format.displayName, graph);
  }
}
