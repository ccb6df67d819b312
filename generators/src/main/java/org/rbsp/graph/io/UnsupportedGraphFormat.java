package org.rbsp.graph.io;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;

/** The known unsupported formats. Each is rejected by name, with a conversion hint. */
enum UnsupportedGraphFormat {
  DOT(
      "Graphviz's DOT",
      "convert it with gv2gml",
      "(?is)\\A(/\\*.*?\\*/\\s*)?(strict\\s+)?(di)?graph(\\s+\"[^\"]*\"|\\s+[\\w.]+)?\\s*\\{(?!}\\n[^\\n]|')"),
  NODE_LINK(
      "a graph in JSON",
      "convert it with NetworkX: node_link_graph or cytoscape_graph, then write_graphml",
      "(?s)\\A\\{(?!.*\"items\").*\"(nodes|links|edges)\"\\s*:\\s*[\\[{]"),
  DIGRAPH6("digraph6", "convert it with nauty's underlyingg", "\\A(>>digraph6<<|&[?-~]+$)"),
  LEDA("LEDA", "convert it with NetworkX: read_leda, then write_graphml", "\\ALEDA\\.GRAPH"),
  UCINET(
      "UCINET's DL",
      "convert it with igraph: Read_DL, then write_graphml",
      "(?i)\\Adl[\\s,]+n[rc]?\\s*="),
  GDF("GDF", "open it in Gephi, and export GraphML", "(?i)\\Anodedef>"),
  VNA(
      "Netdraw's VNA",
      "open it in Gephi, and export GraphML",
      "(?i)\\A\\*(node|tie) (data|properties)"),
  TULIP("Tulip's TLP", "open it in Gephi, and export GraphML", "\\A\\(tlp\\s"),
  STEINLIB(
      "SteinLib's STP",
      "keep the lines that start with E, without the E",
      "(?im)^(33D32945 STP|SECTION Graph\\s+Nodes)"),
  TSPLIB(
      "TSPLIB",
      "write its edges as a list, such as the EDGE_DATA_SECTION without -1",
      "(?m)^DIMENSION\\s*:\\s*\\d"),
  HARWELL_BOEING(
      "Harwell-Boeing or Rutherford-Boeing",
      "convert it with SciPy: hb_read, then mmwrite",
      "(?i)\\A.*\n.*\n[rcpi][suhzr][ae](\\s+\\d+){3,4}\\s*\n\\("),
  LIGRA("Ligra's adjacency graph", "write it as an edge list", "\\A(Weighted)?AdjacencyGraph\\s"),
  GSPAN(
      "a labelled graph, as for gSpan",
      "keep the two numbers after each e",
      "\\A(t [^\n]*\n)?v [01]( [^\n]*)?\nv [12]\\b(?s:.*)\n[ev] \\d+ \\S"),
  MIBS_AUX(
      "an AUX file of MibS",
      "specify the instance from which it was exported",
      "(?m)^@(NUMVARS|VARSBEGIN)|\\AN\\h+\\d+\nM\\h+\\d+\nLC\\h"),
  MIP_MODEL(
      "an MPS or LP model",
      "specify the instance from which it was exported",
      "(?im)^ROWS\n[NLGE]\\h|^(min|max)imi[sz]e\n(?s:.*)^subject to$"),
  XML("XML, but neither GraphML nor GEXF", "export GraphML or GEXF", "\\A<(\\?xml|!DOCTYPE|html)");

  private static final Pattern SELECTION_COUNTS =
      Pattern.compile("(\\d{1,9});\\d+(?:;[\\d.]+){0,2};*");

  private final String displayName;
  private final String conversionHint;
  private final Pattern signature;

  UnsupportedGraphFormat(String displayName, String conversionHint, String signature) {
    this.displayName = displayName;
    this.conversionHint = conversionHint;
    this.signature = Pattern.compile(signature);
  }

  /** Throws an {@link InputException} if {@code head} or {@code file} indicates such a format. */
  static void rejectIfRecognized(List<String> head, Path file) {
    List<String> rows =
        head.stream()
            .filter(GraphLineReader::hasData)
            .limit(200)
            .map(GraphLineReader::trim)
            .toList();
    String prefix = Ascii.truncate(String.join("\n", rows), 20_000, "");
    for (UnsupportedGraphFormat format : values()) {
      if (format.signature.matcher(prefix).find()) {
        throw createError(format.displayName, format.conversionHint);
      }
    }
    if (isSelectionBenchmark(rows)) {
      throw new InputException(
          "the file is an instance of Goerigk and Khosravi's benchmark for robust selection (a line"
              + " n;p;N, then rows of costs). That problem has one player, so the file lacks the"
              + " leader's costs; write a table with id, owner and c, and a column d1, d2, ... for"
              + " each scenario");
    } else if (AdjacencyListParser.isByNetworkX(head)
        && rows.stream().anyMatch(row -> row.endsWith("}"))) {
      throw createError(
          "NetworkX's multiline adjacency list",
          "convert it with read_multiline_adjlist, then write_graphml");
    } else if (GraphFormat.getFileExtension(file).equals("hgr")) {
      throw createError(
          "a hypergraph of hMETIS",
          "replace its first line by 'p hs VERTICES EDGES', and remove any weights");
    } else if (GraphFormat.getFileExtension(file).equals("sif")) {
      throw createError("Cytoscape's SIF", "export GraphML from Cytoscape");
    }
  }

  static void rejectNodeLinkJson(String prefix) {
    if (NODE_LINK.signature.matcher(prefix).find()) {
      throw createError(NODE_LINK.displayName, NODE_LINK.conversionHint);
    }
  }

  /**
   * Recognizes the benchmark. With at most four items, only trailing semicolons distinguish it from
   * weighted edges.
   */
  private static boolean isSelectionBenchmark(List<String> rows) {
    Matcher counts = SELECTION_COUNTS.matcher(Iterables.getFirst(rows, ""));
    if (rows.size() < 2 || !counts.matches()) {
      return false;
    }
    int itemCount = Integer.parseInt(counts.group(1));
    return rows.stream()
        .skip(1)
        .limit(3)
        .allMatch(row ->
            GraphLineReader.tokenize(row).size() == itemCount
                && GraphLineReader.tokenize(row).stream().allMatch(GraphLineReader::isNumber)
                && (itemCount > 4 || (row.endsWith(";") && !rows.get(0).endsWith(";"))));
  }

  private static InputException createError(String displayName, String conversionHint) {
    return new InputException(
        "the file is %s, which rbsp does not read; %s".formatted(displayName, conversionHint));
  }
}
