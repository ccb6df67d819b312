package org.rbsp.graph.io;

import com.google.common.base.CharMatcher;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.graph6.Graph6Sparse6EventDrivenImporter;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;

/** Parses nauty's graph6 and sparse6: one graph per line, six bits per character. */
final class Graph6Parser extends GraphParser {
  private static final int MAX_LENGTH = 100_000_000;
  private static final int CHARACTER_OFFSET = '?';
  private static final CharMatcher SIX_BITS = CharMatcher.inRange('?', '~');

  /**
   * Returns true if {@code head} is graph6. Any word has valid characters, so the length must match
   * too.
   */
  static boolean isGraph6(List<String> head) {
    String line = GraphLineReader.findFirstDataLine(head);
    return line.startsWith(">>graph6<<")
        || (line.length() > 1
            && SIX_BITS.matchesAllOf(line)
            && (line.length() == computeGraph6Length(line)
                || (line.length() == GraphLineReader.MAX_LINE_LENGTH && line.startsWith("~")))
            && head.stream().map(GraphLineReader::trim).allMatch(SIX_BITS::matchesAllOf));
  }

  static boolean isSparse6(List<String> head) {
    String line = GraphLineReader.findFirstDataLine(head);
    return line.startsWith(">>sparse6<<")
        || (line.length() > 1 && line.startsWith(":") && SIX_BITS.matchesAllOf(line.substring(1)));
  }

  private static long decodeVertexCount(String data) {
    return data.startsWith("~")
        ? data.chars()
            .skip(1)
            .limit(3)
            .reduce(0, (count, next) -> count << 6 | (next - CHARACTER_OFFSET))
        : data.charAt(0) - CHARACTER_OFFSET;
  }

  private static long computeGraph6Length(String data) {
    long n = decodeVertexCount(data);
    return (data.startsWith("~") ? 4 : 1) + (n * (n - 1) / 2 + 5) / 6;
  }

  @Override
  PackedGraph parse(BufferedReader text) throws IOException {
    List<String> lines =
        TextFiles.readAll(text, MAX_LENGTH)
            .lines()
            .map(line -> GraphLineReader.trim(line).replaceFirst("^>>(graph|sparse)6<<", ""))
            .filter(GraphLineReader::hasData)
            .toList();
    if (lines.size() != 1) {
      throw new InputException(
          "the file contains %s graphs, one per line, expected 1; extract one, as with sed -n 1p"
              .formatted(lines.size()));
    }
    String line = lines.getFirst();
    boolean isSparse = line.startsWith(":");
    String data = line.substring(isSparse ? 1 : 0);
    // JGraphT's importer ignores surplus characters.
    if (data.isEmpty()
        || !SIX_BITS.matchesAllOf(data)
        || (!isSparse && data.length() != computeGraph6Length(data))) {
      throw new InputException("the line is not complete, valid graph6 or sparse6");
    }
    PackedGraph.checkVertexCount(decodeVertexCount(data));
    LongArrayList edges = new LongArrayList();
    Graph6Sparse6EventDrivenImporter importer = new Graph6Sparse6EventDrivenImporter();
    importer.addEdgeConsumer(edge -> PackedGraph.addEdge(edges, edge.getFirst(), edge.getSecond()));
    try {
      if (!data.equals("?")) {
        importer.importInput(new StringReader(line));
      }
    } catch (ImportException e) {
      throw new InputException("the vertex count is not encoded as graph6 and sparse6 require", e);
    }
    return PackedGraph.of(PackedGraph.createNumberedNames(0, (int) decodeVertexCount(data)), edges);
  }
}
