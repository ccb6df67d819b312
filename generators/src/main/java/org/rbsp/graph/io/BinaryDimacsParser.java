package org.rbsp.graph.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;

/**
 * Parses the {@code .b} files of the DIMACS challenge: the preamble length, the preamble with its
 * {@code p} line, and the lower triangle of the matrix as bits, each row padded to a byte boundary.
 */
public final class BinaryDimacsParser {
  private static final int MAX_PREAMBLE_LENGTH = 100_000;
  private static final Pattern LENGTH = Pattern.compile("(\\d{1,5})\n");
  private static final Pattern HEADER = Pattern.compile("(?m)^p\\h+\\w+\\h+(\\d+)\\h+(\\d+)");

  private record Preamble(int end, String vertexCountText, String edgeCountText) {}

  private BinaryDimacsParser() {}

  /** Returns true if {@code bytes} starts with a binary DIMACS preamble. Consumes no input. */
  public static boolean hasSignature(InputStream bytes) throws IOException {
    return peekPreamble(bytes).isPresent();
  }

  private static Optional<Preamble> peekPreamble(InputStream bytes) throws IOException {
    bytes.mark(2 * MAX_PREAMBLE_LENGTH);
    String prefix = new String(bytes.readNBytes(MAX_PREAMBLE_LENGTH + 100), ISO_8859_1);
    bytes.reset();
    Matcher length = LENGTH.matcher(prefix);
    if (!length.lookingAt()) {
      return Optional.empty();
    }
    int end = length.end() + Integer.parseInt(length.group(1));
    Matcher header = HEADER.matcher(prefix).region(length.end(), Math.min(end, prefix.length()));
    // A file converted to text may still start with the preamble length.
    return end <= prefix.length() && header.find() && !prefix.startsWith("e ", end)
        ? Optional.of(new Preamble(end, header.group(1), header.group(2)))
        : Optional.empty();
  }

  public static GraphParseResult read(InputStream bytes) throws IOException {
    Preamble preamble = peekPreamble(bytes).orElseThrow();
    bytes.skipNBytes(preamble.end());
    int vertexCount = GraphLineReader.parseVertexCount(preamble.vertexCountText());
    long declaredEdgeCount =
        GraphLineReader.parseCount("the number of edges", preamble.edgeCountText());
    LongArrayList edges = new LongArrayList();
    for (int u = 0; u < vertexCount; u++) {
      byte[] row = bytes.readNBytes(u / Byte.SIZE + 1);
      if (row.length <= u / Byte.SIZE) {
        throw new InputException(
            "binary DIMACS: the matrix is truncated in row " + (u + 1) + " of " + vertexCount);
      }
      for (int v = 0; v <= u; v++) {
        if ((row[v / Byte.SIZE] & (0x80 >> (v % Byte.SIZE))) != 0) {
          PackedGraph.addEdge(edges, u, v);
        }
      }
    }
    if (bytes.read() >= 0) {
      throw new InputException(
          "binary DIMACS: trailing bytes after the matrix of %s vertices; the file may have been copied in text mode"
              .formatted(vertexCount));
    }
    PackedGraph graph = PackedGraph.of(PackedGraph.createNumberedNames(1, vertexCount), edges);
    // Some headers count both directions. The length check above rules out truncation.
    if (declaredEdgeCount != graph.getEdgeCount()
        && declaredEdgeCount != 2L * graph.getEdgeCount()) {
      throw new InputException(
          "binary DIMACS: the header declares %s edges, but the matrix has %s"
              .formatted(declaredEdgeCount, graph.getEdgeCount()));
    }
    return new GraphParseResult(graph, GraphFormat.BINARY_DIMACS, List.of());
  }
}
