package org.rbsp.reduction;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.SizeLimits;
import org.rbsp.number.Internal;

/**
 * A vertex-weighted hypergraph. Vertices are numbered from 0.
 *
 * @param weights a positive weight for each vertex
 * @param edges nonempty sets of vertices
 */
public record Hypergraph(List<Long> weights, List<Set<Integer>> edges) {
  private static final Pattern HEADER = Pattern.compile("(?i)p\\h+hs\\h+(\\d{1,9})\\h+(\\d{1,9})");
  private static final int PEEK_LENGTH = 1 << 16;
  private static final int MAX_LENGTH = 200_000_000;

  /** Throws an {@link InputException} if a weight or an edge is invalid. */
  public Hypergraph {
    int vertexCount = weights.size();
    checkSize(vertexCount, edges.size());
    if (vertexCount == 0 || weights.stream().anyMatch(weight -> weight < 1)) {
      throw new InputException(
          "weights must be nonempty and positive, got " + OptionNames.quote(weights.toString()));
    }
    if (edges.stream()
        .anyMatch(edge ->
            edge.isEmpty()
                || edge.stream().anyMatch(vertex -> vertex < 0 || vertex >= vertexCount))) {
      throw new InputException(
          "each edge must be a nonempty set of vertices in [0, %s]".formatted(vertexCount - 1));
    }
    weights = List.copyOf(weights);
    edges = edges.stream().<Set<Integer>>map(ImmutableSortedSet::copyOf).toList();
  }

  static void checkSize(long vertexCount, long edgeCount) {
    try {
      SizeLimits.checkSize(
          2 * vertexCount + 2, LongMath.saturatedMultiply(2 * vertexCount + 2, edgeCount + 1));
    } catch (InputException e) {
      throw e.at(
          "a hypergraph with %s vertices and %s edges is too large to reduce"
              .formatted(vertexCount, edgeCount));
    }
  }

  /**
   * Reads a PACE 2025 file, with unit weights: the header {@code p hs VERTICES EDGES}, then one
   * line per edge.
   */
  public static Hypergraph read(Path file) {
    return TextFiles.read(file, Hypergraph::parse);
  }

  /** Returns true if {@code reader} starts with a PACE 2025 header. Consumes no input. */
  @Internal
  public static boolean hasPaceHeader(BufferedReader reader) throws IOException {
    return TextFiles.peek(reader, PEEK_LENGTH)
        .lines()
        .map(OptionNames.IGNORED_WHITESPACE::trimFrom)
        .filter(line -> !isBlankOrComment(line))
        .findFirst()
        .filter(line -> line.matches("(?i)p\\h+hs(\\h.*)?"))
        .isPresent();
  }

  private static boolean isBlankOrComment(String line) {
    return line.isEmpty() || line.matches("(?s)[c#%].*");
  }

  @Internal
  public static Hypergraph parse(BufferedReader reader) throws IOException {
    int vertexCount = -1;
    int declaredEdgeCount = 0;
    List<Set<Integer>> edges = new ArrayList<>();
    int lineNumber = 0;
    for (String rawLine :
        (Iterable<String>) TextFiles.readAll(reader, MAX_LENGTH).lines()::iterator) {
      String line = OptionNames.IGNORED_WHITESPACE.trimFrom(rawLine);
      lineNumber++;
      if (isBlankOrComment(line)) {
        continue;
      }
      if (vertexCount >= 0) {
        edges.add(parseEdge(line, vertexCount, lineNumber));
        continue;
      }
      Matcher header = HEADER.matcher(line);
      if (!header.matches()) {
        throw new InputException(
            "line %s: expected the header 'p hs VERTICES EDGES', got %s"
                .formatted(lineNumber, OptionNames.quote(line)));
      }
      vertexCount = Integer.parseInt(header.group(1));
      declaredEdgeCount = Integer.parseInt(header.group(2));
      checkSize(vertexCount, declaredEdgeCount);
    }
    if (vertexCount < 0) {
      throw new InputException("the header 'p hs VERTICES EDGES' is missing");
    }
    if (edges.size() != declaredEdgeCount) {
      throw new InputException(
          "the header declares %s edges, but the file has %s"
              .formatted(declaredEdgeCount, edges.size()));
    }
    return new Hypergraph(Collections.nCopies(vertexCount, 1L), edges);
  }

  private static Set<Integer> parseEdge(String line, int vertexCount, int lineNumber) {
    Set<Integer> edge = new TreeSet<>();
    for (String token :
        Splitter.on(OptionNames.IGNORED_WHITESPACE).omitEmptyStrings().split(line)) {
      Integer vertex = Ints.tryParse(token);
      if (vertex == null || vertex < 1 || vertex > vertexCount) {
        throw new InputException(
            "line %s: %s is not a vertex in [1, %s]"
                .formatted(lineNumber, OptionNames.quote(token), vertexCount));
      }
      edge.add(vertex - 1);
    }
    return edge;
  }

  @Internal
  public String describeFormat() {
    return "read as PACE 2025: a " + this;
  }

  @Override
  public String toString() {
    return "hypergraph with " + weights.size() + " vertices and " + edges.size() + " edges";
  }
}
