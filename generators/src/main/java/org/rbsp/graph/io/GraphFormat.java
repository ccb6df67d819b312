package org.rbsp.graph.io;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.io.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/** The graph file formats, with their signatures and file extensions. */
public enum GraphFormat {
  DIMACS("DIMACS or PACE"),
  BINARY_DIMACS("binary DIMACS"),
  MATRIX_MARKET("Matrix Market"),
  KONECT("KONECT"),
  PAJEK("Pajek"),
  GRAPHML("GraphML", "graphml"),
  GEXF("GEXF", "gexf"),
  GML("GML", "gml"),
  GRAPH6("graph6", "g6"),
  SPARSE6("sparse6", "s6"),
  METIS("METIS", "graph", "metis"),
  EDGE_LIST("an edge list", "edgelist", "edges", "ncol"),
  COUNTED_EDGE_LIST("an edge list under a line of counts"),
  ADJACENCY_LIST("an adjacency list", "adjlist"),
  ADJACENCY_MATRIX("an adjacency matrix"),
  LGL("LGL", "lgl"),
  TGF("TGF", "tgf");

  private static final Pattern DECLARATION = Pattern.compile("(?i)[%#] *rbsp-format *: *(.*)");

  final String displayName;
  private final ImmutableList<String> extensions;

  GraphFormat(String displayName, String... extensions) {
    this.displayName = displayName;
    this.extensions = ImmutableList.copyOf(extensions);
  }

  /**
   * Returns the format with {@code name}, or throws an {@link InputException} that lists all names.
   */
  public static GraphFormat fromName(String name) {
    return OptionNames.parseEnum(GraphFormat.class, "graph format", name);
  }

  /** Returns the format that a {@code % rbsp-format:} line in {@code head} declares. */
  static Optional<GraphFormat> findDeclared(List<String> head) {
    return head.stream()
        .map(line -> DECLARATION.matcher(GraphLineReader.trim(line)))
        .filter(Matcher::matches)
        .findFirst()
        .map(declaration ->
            fromName(String.join(" ", GraphLineReader.tokenize(declaration.group(1)))));
  }

  static boolean isDeclaration(String line) {
    return DECLARATION.matcher(GraphLineReader.trim(line)).matches();
  }

  /** Returns the format whose signature occurs in {@code head}. */
  static Optional<GraphFormat> findBySignature(List<String> head) {
    return Arrays.stream(values()).filter(format -> format.hasSignature(head)).findFirst();
  }

  private boolean hasSignature(List<String> head) {
    return switch (this) {
      case DIMACS -> DimacsParser.hasSignature(head);
      case MATRIX_MARKET -> MatrixMarketParser.hasSignature(head);
      case KONECT -> KonectParser.hasSignature(head);
      case PAJEK -> PajekParser.hasSignature(head);
      case GRAPHML -> XmlGraphParser.hasSignature(head, "graphml");
      case GEXF -> XmlGraphParser.hasSignature(head, "gexf");
      case GML -> GmlParser.hasSignature(head);
      case GRAPH6 -> Graph6Parser.isGraph6(head);
      case SPARSE6 -> Graph6Parser.isSparse6(head);
      default -> false;
    };
  }

  /** Returns the format that the extension of {@code file} indicates. */
  static Optional<GraphFormat> findByExtension(Path file) {
    String extension = getFileExtension(file);
    return Arrays.stream(values())
        .filter(format -> format.extensions.contains(extension))
        .findFirst();
  }

  static String getFileExtension(Path file) {
    return Files.getFileExtension(Ascii.toLowerCase(file.toString()).replaceFirst("\\.gz$", ""));
  }

  String formatOptionHint() {
    return "specify --graph-format " + OptionNames.formatEnum(this);
  }

  /**
   * Creates a parser of this format.
   *
   * @param isFormatKnown whether an option, a signature or the extension indicates this format;
   *     otherwise the content must
   */
  GraphParser createParser(List<String> head, boolean isFormatKnown) {
    return switch (this) {
      case DIMACS -> new DimacsParser();
      case BINARY_DIMACS ->
          throw new InputException(
              "binary DIMACS must start with the preamble length and a preamble with a 'p' line");
      case MATRIX_MARKET -> new MatrixMarketParser(head);
      case KONECT -> new KonectParser();
      case PAJEK -> new PajekParser();
      case GRAPHML, GEXF -> new XmlGraphParser();
      case GML -> new GmlParser();
      case GRAPH6, SPARSE6 -> new Graph6Parser();
      case METIS -> new MetisParser();
      case EDGE_LIST -> new EdgeListParser(head, isFormatKnown);
      case COUNTED_EDGE_LIST -> new CountedEdgesParser(head, isFormatKnown);
      case ADJACENCY_LIST -> new AdjacencyListParser(head, isFormatKnown);
      case ADJACENCY_MATRIX -> new AdjacencyMatrixParser(head, isFormatKnown);
      case LGL -> new LglParser(isFormatKnown);
      case TGF -> new TgfParser(isFormatKnown);
    };
  }
}
