package org.rbsp.graph.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Booleans;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.nio.graph6.Graph6Sparse6Exporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbsp.family.SeededRandom;
import org.rbsp.graph.Graph;
import org.rbsp.graph.GraphFiles;
import org.rbsp.graph.ProblemFiles;
import org.rbsp.io.instance.InstanceOverrides;

/** Writes random graphs by each format's specification, and reads them without a format hint. */
class GraphRoundTripTest {
  private static final ImmutableMap<String, Function<boolean[][], String>> WRITERS =
      ImmutableMap.<String, Function<boolean[][], String>>builder()
          .put(
              "DIMACS or PACE",
              g -> "p sp " + g.length + " " + countEdges(g) + "\n" + formatEdges(g, "a %d %d 7\n"))
          .put("binary DIMACS", GraphRoundTripTest::formatBinaryDimacs)
          .put(
              "Matrix Market",
              g ->
                  "%%MatrixMarket matrix coordinate pattern general\n% "
                      + g.length
                      + " "
                      + g.length
                      + " "
                      + countEdges(g)
                      + "\n"
                      + formatEdges(g, "%d %d\n"))
          .put(
              "KONECT",
              g ->
                  "% sym unweighted\n% "
                      + countEdges(g)
                      + " "
                      + g.length
                      + " "
                      + g.length
                      + "\n"
                      + formatEdges(g, "%d\t%d\n"))
          .put("Pajek", g -> "*Vertices " + g.length + "\n*Edges\n" + formatEdges(g, "%d %d 1.5\n"))
          .put(
              "GraphML",
              g ->
                  "<graphml><graph>"
                      + formatVertices(g, v -> "<node id='" + v + "'/>")
                      + formatEdges(g, "<edge source='%d' target='%d'/>")
                      + "</graph></graphml>")
          .put(
              "GEXF",
              g ->
                  "<gexf><graph><nodes>"
                      + formatVertices(g, v -> "<node id='" + v + "'/>")
                      + "</nodes><edges>"
                      + formatEdges(g, "<edge source='%d' target='%d'/>")
                      + "</edges></graph></gexf>")
          .put(
              "GML",
              g ->
                  "graph [\n"
                      + formatVertices(g, v -> "node [ id " + v + " size 1 d 2 ]")
                      + formatEdges(g, "edge [ source %d target %d ]\n")
                      + "]")
          .put("graph6", g -> formatGraph6(g, Graph6Sparse6Exporter.Format.GRAPH6))
          .put("sparse6", g -> formatGraph6(g, Graph6Sparse6Exporter.Format.SPARSE6))
          .put(
              "METIS",
              g ->
                  g.length
                      + " "
                      + countEdges(g)
                      + "\n"
                      + formatVertices(g, v -> formatNeighbours(g, v, " ")))
          .put("an edge list", g -> "source,target\n" + formatEdges(g, "%d,%d\n"))
          .put(
              "an edge list under a line of counts",
              g -> g.length + " " + countEdges(g) + "\n" + formatEdges(g, "%d %d 0.5\n"))
          .put(
              "an adjacency list",
              g -> formatVertices(g, v -> v + " " + formatNeighbours(g, v, " ")))
          .put(
              "an adjacency matrix",
              g ->
                  formatVertices(
                      g,
                      v ->
                          Booleans.asList(g[v - 1]).stream()
                              .map(edge -> edge ? "1" : "0")
                              .collect(joining(","))))
          .put("LGL", g -> formatVertices(g, v -> "# " + v + "\n" + formatNeighbours(g, v, "\n")))
          .put(
              "TGF",
              g -> formatVertices(g, v -> v + " vertex " + v) + "#\n" + formatEdges(g, "%d %d\n"))
          .buildOrThrow();

  @TempDir Path directory;

  private static List<int[]> listEdges(boolean[][] adjacency) {
    return IntStream.range(0, adjacency.length)
        .boxed()
        .flatMap(u ->
            IntStream.range(u + 1, adjacency.length)
                .filter(v -> adjacency[u][v])
                .mapToObj(v -> new int[] {u, v}))
        .toList();
  }

  private static int countEdges(boolean[][] adjacency) {
    return listEdges(adjacency).size();
  }

  private static String formatEdges(boolean[][] adjacency, String format) {
    return listEdges(adjacency).stream()
        .map(endpoints -> String.format(Locale.ROOT, format, endpoints[0] + 1, endpoints[1] + 1))
        .collect(joining());
  }

  private static String formatVertices(boolean[][] adjacency, IntFunction<String> line) {
    return IntStream.rangeClosed(1, adjacency.length)
        .mapToObj(line)
        .collect(joining("\n", "", "\n"));
  }

  private static String formatNeighbours(boolean[][] adjacency, int vertex, String separator) {
    return IntStream.rangeClosed(1, adjacency.length)
        .filter(v -> adjacency[vertex - 1][v - 1])
        .mapToObj(Integer::toString)
        .collect(joining(separator));
  }

  private static String formatBinaryDimacs(boolean[][] adjacency) {
    String preamble = "c drawn\np edge " + adjacency.length + " " + countEdges(adjacency) + "\n";
    StringBuilder file = new StringBuilder(preamble.length() + "\n" + preamble);
    for (int u = 0; u < adjacency.length; u++) {
      char[] row = new char[(u + 8) / 8];
      for (int v = 0; v < u; v++) {
        row[v >> 3] |= (char) (adjacency[u][v] ? 1 << (7 - (v & 7)) : 0);
      }
      file.append(row);
    }
    return file.toString();
  }

  private static String formatGraph6(boolean[][] adjacency, Graph6Sparse6Exporter.Format format) {
    SimpleGraph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, adjacency.length).forEach(graph::addVertex);
    listEdges(adjacency).forEach(endpoints -> graph.addEdge(endpoints[0], endpoints[1]));
    StringWriter text = new StringWriter();
    new Graph6Sparse6Exporter<Integer, DefaultEdge>(format).exportGraph(graph, text);
    return text + "\n";
  }

  /** Returns a random graph that contains a star on vertex 1, so that no vertex is isolated. */
  private static boolean[][] generateGraph(int n, SeededRandom random) {
    boolean[][] adjacency = new boolean[n][n];
    int percent = random.nextInt(101);
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < u; v++) {
        adjacency[u][v] = v == 0 || random.nextInt(100) < percent;
        adjacency[v][u] = adjacency[u][v];
      }
    }
    return adjacency;
  }

  @ParameterizedTest
  @EnumSource(GraphFormat.class)
  void detectsAndParsesEachFormat(GraphFormat format) throws IOException {
    SeededRandom random = new SeededRandom(format.displayName.hashCode());
    // graph6 starts with [ for 28 vertices and { for 60, as JSON does, and has a prefix from 63.
    for (int n : new int[] {6, 7, 8, 9, 10, 11, 12, 15, 16, 17, 28, 32, 60, 62, 63, 64}) {
      boolean[][] adjacency = generateGraph(n, random);
      Path file =
          Files.writeString(
              directory.resolve("g"), WRITERS.get(format.displayName).apply(adjacency), ISO_8859_1);
      ProblemFiles.LoadedProblem content =
          ProblemFiles.load(file, InstanceOverrides.NONE, warning -> {});
      Graph graph = content.reduction().orElseThrow().graph();
      assertThat(content.note())
          .hasValue(
              file
                  + ": read as "
                  + format.displayName
                  + ": a graph with "
                  + n
                  + " vertices and "
                  + countEdges(adjacency)
                  + " edges");
      assertThat(
              IntStream.range(0, graph.edgeCount())
                  .mapToObj(e -> new int[] {graph.lowerEnd(e), graph.upperEnd(e)})
                  .toArray(int[][]::new))
          .isDeepEqualTo(listEdges(adjacency).toArray(int[][]::new));
    }
  }

  @Test
  void rejectsBinaryDimacsOfWrongLength() throws IOException {
    String original = formatBinaryDimacs(generateGraph(9, new SeededRandom(1)));
    for (String damaged : List.of(original + "\r", original.substring(0, original.length() - 1))) {
      Path file = Files.writeString(directory.resolve("g"), damaged, ISO_8859_1);
      assertThatThrownBy(() -> GraphFiles.read(file, warning -> {}))
          .hasMessageContaining("binary DIMACS");
    }
  }
}
