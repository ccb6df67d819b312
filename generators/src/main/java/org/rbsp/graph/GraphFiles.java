package org.rbsp.graph;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.rbsp.graph.io.GraphParseResult;
import org.rbsp.graph.io.GraphReader;
import org.rbsp.number.Internal;

/** Reads graph files. The format is detected from the content and the extension. */
public final class GraphFiles {
  private GraphFiles() {}

  /**
   * Reads {@code file}, or standard input for {@code -}.
   *
   * @param warnings receives each warning, prefixed with the file name
   * @throws org.rbsp.model.InputException if the file is invalid, ambiguous or exceeds a limit
   */
  public static Graph read(Path file, Consumer<String> warnings) {
    return toGraph(GraphReader.readFile(file, null, null), file, warnings);
  }

  /** Parses {@code text}, a bundled resource. */
  @Internal
  public static Graph parse(String text) {
    try {
      return new Graph(
          GraphReader.parse(new BufferedReader(new StringReader(text)), Path.of(""), null).graph());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the graph of {@code result}, after passing its warnings to {@code warnings}. */
  static Graph toGraph(GraphParseResult result, Path file, Consumer<String> warnings) {
    result.warnings().forEach(warning -> warnings.accept(file + ": " + warning));
    return new Graph(result.graph());
  }
}
