package org.rbsp.graph.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;

/** Selects the format of a graph file, and parses the file in that format. */
public final class GraphReader {
  private static final int MAX_HEAD_LINES = 10_000;
  private static final int JSON_PREFIX_LENGTH = 1 << 14;

  private GraphReader() {}

  /** Reads {@code file}. The format is detected if {@code format} is null. */
  public static GraphParseResult readFile(
      Path file, @Nullable Charset charset, @Nullable GraphFormat format) {
    return TextFiles.readBytes(
        file,
        bytes ->
            BinaryDimacsParser.hasSignature(bytes)
                ? BinaryDimacsParser.read(bytes)
                : parse(TextFiles.decode(bytes, charset), file, format));
  }

  /**
   * Parses {@code text}, the content of {@code file}. The format is detected if {@code format} is
   * null.
   */
  public static GraphParseResult parse(BufferedReader text, Path file, @Nullable GraphFormat format)
      throws IOException {
    List<String> head = peekLines(text);
    Optional<GraphFormat> specified =
        Optional.ofNullable(format).or(() -> GraphFormat.findDeclared(head));
    Optional<GraphFormat> selected = specified.or(() -> GraphFormat.findBySignature(head));
    if (selected.isEmpty()) {
      UnsupportedGraphFormat.rejectIfRecognized(head, file);
      Optional<GraphFormat> byExtension = GraphFormat.findByExtension(file);
      // These extensions have one meaning, so their own parser gives the most precise error.
      selected =
          byExtension.filter(candidate ->
              !GraphFormatDetector.FORMATS_WITHOUT_SIGNATURE.contains(candidate)
                  || candidate == GraphFormat.LGL
                  || candidate == GraphFormat.TGF);
      if (selected.isEmpty()) {
        return new GraphFormatDetector(head, byExtension).parse(text);
      }
    }
    GraphParser parser = selected.get().createParser(head, true);
    return parser.toResult(parser.parse(text), selected.get(), specified.isPresent());
  }

  /**
   * Returns true if {@code text} declares a graph format or has its signature. Consumes no input.
   * Call this before testing for an instance: graph6 may start with a brace, and GML has keys such
   * as id and size.
   */
  public static boolean hasSignature(BufferedReader text) throws IOException {
    String prefix = GraphLineReader.trim(TextFiles.peek(text, JSON_PREFIX_LENGTH));
    if (prefix.startsWith("{") && prefix.contains("\"")) {
      UnsupportedGraphFormat.rejectNodeLinkJson(prefix);
      return false;
    }
    List<String> head = peekLines(text);
    return GraphFormat.findDeclared(head).or(() -> GraphFormat.findBySignature(head)).isPresent();
  }

  private static List<String> peekLines(BufferedReader text) throws IOException {
    String prefix = TextFiles.peek(text, GraphLineReader.MAX_LINE_LENGTH);
    if (prefix.length() < GraphLineReader.MAX_LINE_LENGTH && prefix.isBlank()) {
      throw new InputException("the file is empty");
    }
    return prefix.lines().limit(MAX_HEAD_LINES).toList();
  }
}
