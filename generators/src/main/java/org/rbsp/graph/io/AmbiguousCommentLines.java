package org.rbsp.graph.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;

/**
 * Collects lines such as {@code #java,ann}, which are comments or edges of a vertex named #java.
 */
final class AmbiguousCommentLines {
  private static final Pattern NAME_START = Pattern.compile("[#%][^\\s#%!,;]");

  private record Row(long line, String from, String to) {}

  private final List<Row> rows = new ArrayList<>();

  static boolean mayStartWithVertexName(String line) {
    return NAME_START.matcher(GraphLineReader.trim(line)).lookingAt()
        && EdgeListTokenizer.hasBalancedQuotes(line)
        && !GraphFormat.isDeclaration(line);
  }

  void addRow(long line, String from, String to) {
    PackedGraph.checkEdgeCount(rows.size() + 1L);
    if (!from.isEmpty() && !to.isEmpty()) {
      rows.add(new Row(line, from, to));
    }
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /**
   * Adds the collected rows to {@code edges} if other lines name such vertices. Ignores them if
   * they cannot be edges, or if they precede {@code firstDataLine} and name no vertex. Otherwise
   * the file is ambiguous.
   */
  void resolve(EdgeListBuilder edges, long firstDataLine) {
    if (rows.isEmpty() || (edges.size() > 0 && edges.isNumbered())) {
      return;
    }
    boolean hasPrefixedVertex = rows.stream().anyMatch(row -> edges.containsVertex(row.from()));
    boolean hasCommentedOutEdge =
        rows.stream().anyMatch(row -> edges.containsVertex(row.from().substring(1)));
    if (hasPrefixedVertex && !hasCommentedOutEdge) {
      rows.forEach(row -> edges.add(row.from(), row.to()));
    } else if (hasCommentedOutEdge
        || edges.size() == 0
        || rows.stream()
            .anyMatch(row -> row.line() > firstDataLine || edges.containsVertex(row.to()))) {
      throw new InputException(
          "lines that start with # or %%, the first in line %s, may be comments or edges; add a space after a comment marker, or quote the vertex name"
              .formatted(rows.getFirst().line()));
    }
  }
}
