package org.rbsp.graph;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.rbsp.family.SeededRandom;
import org.rbsp.graph.io.GraphParseResult;
import org.rbsp.graph.io.GraphReader;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.model.InputException;

class GraphFilesTest {
  private static final String PATH = "[1, 2, 3, 4] 1-2 2-3 3-4";

  /** The path 1-2-3-4 in every format; ~ represents a line break. */
  private static final List<String> PATHS =
      Stream.of(
              "c a path~p edge 4 3~e 1 2~e 2 3~e 3 4~",
              "A title~~P  COL 4 3 ~E\t2\t1~~e 3 2~c remark~ e 4 3",
              "p edge 4 6~e 1 2~e 2 1~e 2 3~e 3 2~e 3 4~e 3 4~\032",
              "p,edge,4,3~e,1,2,~e,2,3,~e,3,4,~,,,~",
              "p td 4 3~1 2~c remark~2 3~3 4~",
              "%%MatrixMarket matrix coordinate pattern symmetric~% remark~4 4 3~2 1~3 2~4 3~",
              "%MatrixMarket MATRIX coordinate real general~4 4 4~1 2 .5~2 1 -1e3~2 3 1D0~4 3 2~",
              "%%MatrixMarket matrix coordinate complex hermitian~4 4 3~2 1 0 1~3 2 1 0~4 3 1 1~",
              "%%MatrixMarket matrix array integer symmetric~4 4~0~1~0~0~0~1~0~0~1~0~",
              "%%MatrixMarket matrix array real skew-symmetric~4 4~1~0~0~1~0~1~",
              "%%MatrixMarket matrix array real general~4 4~0~1~0~0~0~0~1~0~0~0~0~1~0~0~0~0~",
              "% remark~4 3~2~1 3~% remark~2 4~3~~~",
              "4 3 001~2 9~1 9 3 7~2 7 4 1~3 1~",
              "4 3~~2~1 3~~2 4~3",
              "1 2~2 3~3 4~",
              "# remark~2   1 # remark~3\t4~~3\t\t2~1 2~",
              "1.0 2e+0~02 3.000000000000000000e+00~+3 4~",
              "1 2 {}~2 3 {'weight': 0.5, 'a': 1}~3 4 {}~",
              "Source;Target;Weight~1;2;0,5~2;3;1~;;~3;4;2~",
              ",weight,source,target~0,9,1,2~1,9,2,3~2,9,3,4~",
              "\"1\", \"2\",,~2, 3,,~3, 4,,~",
              "sep=;~;1;;2~;2;;3~;3;;4~",
              "1,\t2~2,\t3~3,\t4~",
              "from;to;weight~1;2;1\u00a0200,5~2;3;1~3;4;1~",
              "4 4 3~1 2~2 3~3 4~",
              "(1, 2)~(2, 3)~(3, 4)~",
              "# karate~1 2~#~# 7~#2 4~2 3~3 4~",
              "p tdp 4 3~1 2~2 3~3 4~",
              "p sp 4 3~a 1 2 9~a 2 3 9~a 3 4 9~",
              "4~1 2~2 3~3 4~",
              "4~3~1 2~2 3~3 4~",
              "1 -> 2~3 -> 2~3 -> 4~",
              "\"from\" \"to\"~\"1\" 3 4~\"2\" 1 2~\"5\" 2 3~",
              "\"V1\" \"V2\"~\"1\" 3 4~\"2\" 1 2~\"3\" 2 3~",
              "4 4~0 1 0 0~1 0 1 0~0 1 0 1~0 0 1 0~",
              "%%MatrixMarket matrix coordinate pattern general~% 4 4 3~2 1~3 2~4 3~",
              "%%MatrixMarket matrix coordinate integer general~% 4 4 4~1 2 1~2 1 5~3 2 1~4 3 1~",
              "%%MatrixMarket matrix coordinate pattern general~% 3 4 4~2 1~3 2~4 3~",
              "%%MatrixMarket matrix coordinate pattern general~% 9 9 9~4 4 3~2 1~3 2~4 3~",
              "% sym positive~% 3 4 4~1 2 5 99~2 3 1 99~3 4 2 99~",
              "0 1 0 0~1 0 1 0~0 1 0 1~0 0 1 0~",
              "4~0;1,0;0;0~0;0;1,0;0~0;0;0;1,0~0;0;0;0~",
              "id,1,2,3,4~2,7,,7~1,,7~3,,7,,7~4,,,7~",
              "\"1\" \"2\" \"3\" \"4\"~\"1\" 0 1 0 0~\"2\" 1 0 1 0~\"3\" 0 1 0 1~\"4\" 0 0 1 0~",
              "1,2,3,4~0,1,0,0~1,0,1,0~0,1,0,1~0,0,1,0~",
              "1 2~2 1 3~3 2 4~4 3~",
              "1 2~2 3~3 4~4~",
              "2: 1, 3~4: [3]~",
              "#x.py~# GMT Thu Jan  1 00:00:00 2026~# ~3 2 4~2 1~",
              "# 2~1~3 0.5~# 3~4~",
              "1~2~3~4~#~1 2 an edge~2 3~3 4~",
              "*Network x~*Vertices 4~1 \"a\" 0.1 0.2~*Arcs~1 2 1~*Edgeslist~3 2 4~*Partition"
                  + " p~*Vertices 4~1~1~2~2~",
              "*vertices 4~*matrix~0 1 0 0~0 0 2 0 0 0~0 1~0 0 0 0~",
              "Creator \"x~y\"~graph~[~# remark~node [id 1] node [id 2 x [id 9]] node [id 3] node"
                  + " [id 4]~edge [source 1 target 2 label \"]~[\"]~edge [target 2 source 3] edge"
                  + " [source \"3\" target 4]]",
              "~<?xml version='1.0'?>~<graphml><key id='k'/><graph><edge source='1'"
                  + " target='2'><data key='k'><node id='x'/></data></edge><node id='1'/><node"
                  + " id='2'/><node id='3'/><node id='4'/>~<edge source='2' target='3'/><edge"
                  + " source='4' target='3'/></graph></graphml>",
              "<gexf><graph><nodes><node id='a' label='1'/><node id='b' label='2'/><node id='c'"
                  + " label='3'/><node id='d' label='4'/></nodes>~<edges><edge source='a'"
                  + " target='b'/><edge source='b' target='c'/><edge source='c'"
                  + " target='d'/></edges></graph></gexf>",
              "% rbsp-format: counted-edge-list~4 3~1 2~2 3~3 4~")
          .map(text -> text.replace('~', '\n'))
          .toList();

  private final List<String> warnings = new ArrayList<>();

  static Graph parse(String text, String name, List<String> warnings) {
    try {
      GraphParseResult result =
          GraphReader.parse(new BufferedReader(new StringReader(text)), Path.of(name), null);
      return GraphFiles.toGraph(result, Path.of(name), warnings::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String read(String text, String name) {
    Graph graph = parse(text.replace('~', '\n'), name, warnings);
    return graph.names()
        + IntStream.range(0, graph.edgeCount())
            .mapToObj(e ->
                " "
                    + graph.names().get(graph.lowerEnd(e))
                    + "-"
                    + graph.names().get(graph.upperEnd(e)))
            .collect(joining());
  }

  @ParameterizedTest
  @FieldSource("PATHS")
  void parsesEachFormatWithEachLineEnding(String text) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      assertThat(read(text.replace("\n", end), "g.txt")).isEqualTo(PATH);
    }
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p edge 3 2~e 0 1~e 1 1         | [0, 1, 2] 0-1 1-1
          p edge 3 1~e b a               | [a, b, isolated1] a-b
          p edge 0 0                     | []
          4 1~~3~2~~                     | [1, 2, 3, 4] 2-3
          4 1~2~1                        | [1, 2, 3, 4] 1-2
          3 2~1~0 2~1                    | [0, 1, 2] 0-1 1-2
          My graph~from,to~a,b           | [a, b] a-b
          a b,c~a\u00a0b,d;e~c,d;e       | [c, a b, d;e] c-a b c-d;e a b-d;e
          0 1                            | [0, 1] 0-1
          9 10~9 0                       | [0, 9, 10] 0-9 9-10
          c p~p e~e c                    | [c, e, p] c-e c-p e-p
          from,to~0e12,0e13~0e13,1d5     | [1d5, 0e12, 0e13] 1d5-0e13 0e12-0e13
          from,to~#a,x~x,#a~#b,x         | [x, #a, #b] x-#a x-#b
          (0, 0) (0, 1) {}~(0, 1) (1, 1) {} | [(0, 0), (0, 1), (1, 1)] (0, 0)-(0, 1) (0, 1)-(1, 1)
          % bip unweighted~1 1~2 1       | [left1, left2, right1] left1-right1 left2-right1
          % bip unweighted~% 1 1 2~1 1   | [left1, right1, right2] left1-right1
          % asym unweighted~% 1 3 3~1 3  | [1, 2, 3] 1-3
          3 2~a b~b c                    | [a, b, c] a-b b-c
          1 ash~2 red elm~3 fir~#~1 2    | [ash, fir, red elm] ash-red elm
          *Vertices 3 1~*Matrix~0 1      | [1, 2, 3] 1-3
          a b c d~b~c~d                  | [a, b, c, d] a-b a-c a-d
          A: ['B', 'C']~B: ['A']~C: []   | [A, B, C] A-B A-C
          % bip~1 1                      | [left1, right1] left1-right1
          % sym unweighted~a b           | [a, b] a-b
          ,x,y,z~1,0,1,0~2,1,0,0~3,0,0,0 | [x, y, z] x-y
          ,a,b~a,0,2~b,2,0               | [a, b] a-b
          0 1~1 0                        | [0, 1] 0-1
          1 2~2 3                        | [1, 2, 3] 1-2 2-3
          DQc                            | [0, 1, 2, 3, 4] 0-2 0-4 1-3 3-4
          >>sparse6<<:Fa@x^              | [0, 1, 2, 3, 4, 5, 6] 0-1 0-2 1-2 5-6
          New York,Bâle~Bâle,"Rome, GA"  | [Bâle, New York, Rome, GA] Bâle-New York Bâle-Rome, GA
          """)
  void preservesVertexNames(String text, String graph) {
    assertThat(read(text, "g.txt")).isEqualTo(graph);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 2 0,5~2 3 1,5~3 4 2                      | columns after the second are read as weights
          left right~1 2~2 3~3 4                     | is read as a header
          1 2 7~2 3~2 1~3 4 1                        | columns after the second are read as weights
          p edge 4 3~n 1 1~e 1 2 5~e 2 3~e 3 4       | is read as its weight
          """)
  void warnsOfIgnoredInput(String text, String warning) {
    assertThat(read(text, "g.txt")).isEqualTo(PATH);
    assertThat(warnings).singleElement().asString().startsWith("g.txt: ").contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p edge 4 3~e 1 2~e 2 3          | dimacs            | declares 3 edges, but the file lists 2
          p edge 4 4~e 1 2~e 2 3          | dimacs            | declares 4 edges, but the file lists 2
          p td 4 1~1 2~2 3                | dimacs            | declares 1 edges, but the file lists 2
          4 9~2~1 3~2 4~3                 | metis             | declares 9 edges, but the file lists 3
          4 4 9~2 1~2 3~3 4               | counted-edge-list | declares 9 edges, but the file lists 3
          % sym x~% 3 4 4~1 2             | konect            | declares 3 edges, but the file lists 1
          %%MatrixMarket matrix coordinate pattern general~4 4 3~2 1 | matrix-market | declares 3 edges
          u,v~Ann,Bob~Bob,Cy              | edge-list         | 'u v', may be a header or an edge
          id,u,v~7,1,2~5,2,3              | edge-list         | does not identify the endpoints
          a,b~from,to~b,c                 | edge-list         | line 1 may be a title or an edge
          a b~#x b~b c                    | edge-list         | may be comments or edges
          from,to~a,b~#b,c~#c,d           | edge-list         | may be comments or edges
          """)
  void rejectsInconsistentFileEvenIfFormatIsSpecified(String text, String format, String message) {
    assertThatThrownBy(() -> read(text, "g.txt")).hasMessageContaining(message);
    assertThatThrownBy(() -> read(text + "~% rbsp-format: " + format, "g.txt"))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p edge 2 1~n 1 5~e 1 2 | txt     | dimacs    | vertex weights    | [1, 2] 1-2
          2 1 110~7 5 2~7 1 1    | graph   | metis     | vertex weights    | [1, 2] 1-2
          0 00~0 01~01 1         | txt     | edge-list | leading zeros     | [0, 1, 00, 01] 0-00 0-01 1-01
          1 2~NaN 2              | txt     | edge-list | 'NaN' is read as  | [1, 2, NaN] 1-2 2-NaN
          1 2~#N/A 2             | txt     | edge-list | '#N/A' is read as | [1, 2, #N/A] 1-2 2-#N/A
          1 2~-1 2               | edges   | edge-list | '-1' is read as   | [1, 2, -1] 1-2 2--1
          4 3~3 2~2 1~2 1~2 1    | edges   | edge-list | counted-edge-list | [1, 2, 3, 4] 1-2 2-3 3-4
          9 8~1 2~2 3            | edges   | edge-list | counted-edge-list | [1, 2, 3, 8, 9] 1-2 2-3 8-9
          0 5 6~1 6 7~2 5 7      | edges   | edge-list | row index         | [0, 1, 2, 5, 6] 0-5 1-6 2-5
          3 3~2 4~1 3~2 4~5 6    | graph   | edge-list | indicates METIS   | [1, 2, 3, 4, 5, 6] 1-3 2-4 3-3 5-6
          from,to~a,b~from,to    | csv     | edge-list | repeats the header | [a, b, to, from] a-b to-from
          '# deps~numpy~scipy'   | txt     | lgl       | may be comments   | [deps, numpy, scipy] deps-numpy deps-scipy
          % sym x~% 1 2 2~5 6    | txt     | konect    | do not match      | [5, 6] 5-6
          1 1 0~1 0 1~0 1 0      | txt     | adjacency-matrix | 1 diagonal | [1, 2, 3] 1-1 1-2 2-3
          graph [ node [ id 1 ] edge [ source 1 target 2 ] ] | gml | gml | undeclared | [1, 2] 1-2
          %%MatrixMarket matrix coordinate real general~3 3 2~1 2 1~2 3 0.0 | mtx | matrix-market | value 0 | [1, 2, 3] 1-2
          """)
  void acceptsAssumptionOnlyIfFormatIsSpecified(
      String text, String extension, String format, String message, String expected) {
    assertThatThrownBy(() -> read(text, "g." + extension))
        .hasMessageContainingAll("ambiguous", message, "--graph-format");
    assertThat(read("% rbsp-format: " + format + "~" + text, "g." + extension)).isEqualTo(expected);
  }

  @Test
  void readsXmlBeyondDefaultJdkLimits() {
    String attributes =
        IntStream.range(0, 300).mapToObj(i -> " a" + i + "='&lt;'").collect(joining());
    for (String data :
        List.of(
            "&amp;".repeat(100_001),
            "<x>".repeat(500) + "</x>".repeat(500),
            "<x" + attributes + "/>",
            "<x y='" + "&quot;".repeat(100_001) + "'/>")) {
      String text =
          "<graphml><graph><node id='a'><data>"
              + data
              + "</data></node><node id='b'/><edge source='a' target='b'/></graph></graphml>";
      assertThat(read(text, "g.txt")).isEqualTo("[a, b] a-b");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 4~1 2~2 3~3 4~1 4     | edge-list | counted-edge-list | [1, 2, 3, 4] 1-2 1-4 2-3 3-4
          3 2~10 20~20 30         | edge-list | counted-edge-list | [10, 20, 30] 10-20 20-30
          1 2 3~2 3               | edge-list | adjacency-list    | [1, 2, 3] 1-2 1-3 2-3
          1 2 3~2 1 3~3 1 2       | edge-list | adjacency-list    | [1, 2, 3] 1-2 1-3 2-3
          0 5 0~5 0 2~0 2 0       | edge-list | adjacency-matrix  | [1, 2, 3] 1-2 2-3
          '# 1~2 1~# 2~3 1'       | edge-list | lgl               | [1, 2, 3] 1-2 2-3
          1 2~2 1~#~1 1           | edge-list | tgf               | [1, 2] 2-2
          """)
  void reportsBothFormatsOfAmbiguousFile(
      String text, String first, String second, String expectedInSecondFormat) {
    assertThatThrownBy(() -> read(text, "g.txt"))
        .hasMessageContainingAll("as " + first, "as " + second, "--graph-format");
    assertThat(read("% rbsp-format: " + second + "~" + text, "g.txt"))
        .isEqualTo(expectedInSecondFormat);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          graph G {~a -- b~}                      | DOT
          digraph {~1 -> 2~}                      | gv2gml
          &DI?AO?                                 | digraph6
          LEDA.GRAPH~string~int~2                 | LEDA
          DL n=2~data:~0 1~1 0                    | UCINET
          nodedef>name VARCHAR~a                  | GDF
          33D32945 STP File~SECTION Graph         | SteinLib
          NAME : x~DIMENSION : 2~1 2              | TSPLIB
          AdjacencyGraph~2~1~0~1~1                | Ligra
          t # 0~v 0 1~v 1 1~e 0 1 1               | gSpan
          <?xml version="1.0"?>~<gxl/>            | neither GraphML nor GEXF
          '#x~# GMT Thu Jan  1 00:00:00 2026~#~1 1~2 {}~2 0'           | multiline adjacency list
          3;1;2~5;6;7;~8;9;1;                     | lacks the leader's costs
          5;2;1~5;6;7.5;8;9                       | Goerigk and Khosravi
          @NUMVARS~2~@VARSBEGIN~y1 1~y2 2~@VARSEND | AUX file of MibS
          N 2~M 1~LC 0~LC 1~LR 0~LO 1~LO 1~OS 1   | AUX file of MibS
          NAME x~ROWS~ N cost~COLUMNS             | MPS or LP model
          """)
  void rejectsUnsupportedFormatByName(String text, String name) {
    assertThatThrownBy(() -> read(text, "g.txt")).hasMessageContaining(name);
  }

  @Test
  void resolvesAmbiguityByDeclarationOrExtension() {
    String triangle = "3 3~2 3~1 3~1 2";
    assertThatThrownBy(() -> read(triangle, "g.txt"))
        .hasMessageContainingAll(
            "ambiguous", "'% rbsp-format: metis'", "'% rbsp-format: edge-list'");
    assertThat(read(triangle, "g.graph")).isEqualTo("[1, 2, 3] 1-2 1-3 2-3");
    assertThat(read("% rbsp-format: METIS~" + triangle, "g.edges"))
        .isEqualTo("[1, 2, 3] 1-2 1-3 2-3");
    assertThat(read("# rbsp-format: edge list~" + triangle, "g.graph"))
        .isEqualTo("[1, 2, 3] 1-2 1-3 2-3 3-3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ~~                             | the file is empty
          % only a remark                | contains no edge
          p edge 2000000000 1~e 1 2      | line 1: a graph must have 0 to 200000 vertices
          2000000000 1~2~1               | as METIS, line 1: a graph must have 0 to 200000 vertices
          2000000000 1~1 2               | ambiguous
          %%MatrixMarket matrix coordinate pattern general~2000000000 2000000000 1 | line 2: a graph must
          p edge 3 1~e 1 4               | line 2: vertex '4' is out of range
          p edge 3 2~e 0 1~e 1 3         | line 3: vertices 0 and 3 both occur
          p edge 3 1~e 1 2x              | line 2: vertex '2x' mixes names and numbers
          p edge 3 2~e 1 2~e 1           | line 3: an edge requires two vertices
          p edge 3 1~p edge 3 1          | line 2: duplicate header
          p cnf 3 1~1 2 0                | line 1: the header must be
          e 1 2~e 2 3                    | line 1: an edge precedes the header
          3 2~2~1 3~1                    | as METIS, line 3: vertex 2 lists 3, but 3 does not list 2
          9 8~2~1                        | the file ends after
          1 2~2~2 4                      | line 2: expected two vertices
          a b c~b d                      | if it is an adjacency list, specify --graph-format adjacency-list
          1 2 2 3~2 1 1~3 1 1 1 1        | too many columns
          0 1 0 1~1 0 1 0~0 1 0 1~NA 0 1 0 | as an adjacency matrix, line 4: 'NA' is not a number
          1 -> 2 1~2 -> 3 1              | '->' is not a plausible vertex name
          A: B(5), C(3)~B: A(5)          | if it is an adjacency list
          edge(1, 2).~edge(2, 3).        | is not a plausible vertex name
          a;b,c~b;a~c;a                  | 'b,c' is not a plausible vertex name
          1 2 3 4~2 1 3~3 1 2~4 1 2      | ambiguous
          a,b~#a,b~#x,b~b,c              | may be comments or edges
          ,a,b,c~a,0,-1,2~b,-1,0,2~c,2,2,0 | write 0 for no edge
          1 1 0~0 1 1~1 0 1~1 1 0        | incidence matrix
          4 5~2 3 4~1 3~1 2 4~1 2        | partially as metis
          DQc~DQc                        | the file contains 2 graphs
          >>graph6<<DQcc                 | not complete, valid graph6
          % sym dynamic~1 2 1 5          | adds and removes edges
          *Vertices 2~*Edges~1 3         | line 3: vertex 3 is out of range
          *Vertices 2~*Matrix~0 1 1      | ends after 3 of 4 entries
          graph [ edge [ source 1 ] ]    | line 1: the edge has no target
          graph [ node [ id 1 ]          | brackets
          <graphml><graph><node id="1"/> | not well-formed
          <graphml><graph/><graph/></graphml> | duplicate <graph>
          <graphml><graph><hyperedge/></graph></graphml> | hyperedge
          1 2~1.000 3                    | line 2: vertex '1.000' is ambiguous as an integer
          1 2~1,234 3                    | line 2: vertex '1,234' is ambiguous as an integer
          1,2~2,3~3,1 400                | line 3: vertex '1 400' is ambiguous as an integer
          a,b,x~b,c,y                    | line 2: too many columns in 'b,c,y'; name the endpoint columns
          4 4~1 2~2 3~3 4                | may contain the vertex and edge counts
          4 9~1 2~2 3~3 4                | valid as edge-list and as counted-edge-list
          4 3~1 2~2 3~3 4                | valid as edge-list and as counted-edge-list
          ,0,1~0,1,2~1,2,3               | the first column has no name
          Dear reader, this is no graph. | neither an instance nor a graph
          %%MatrixMarket matrix coordinate pattern general~2 3 1~1 2 | line 2: the matrix is 2 by 3
          %%MatrixMarket matrix array real general~2 2~0~1~1         | the matrix is truncated
          """)
  void rejectsInvalidFileWithLineAndCause(String text, String message) {
    assertThatThrownBy(() -> read(text, "g.txt"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void enforcesLineLengthAndVertexLimits() {
    assertThatThrownBy(() -> read("1 2~" + "7".repeat(2_000_000), "g.txt"))
        .hasMessageStartingWith("line 2: the line is longer than the limit");
    String matching =
        IntStream.rangeClosed(0, 100_001).mapToObj(i -> "a" + i + " b" + i).collect(joining("~"));
    assertThatThrownBy(() -> read(matching, "g.txt")).hasMessageContaining("0 to 200000 vertices");
  }

  @Test
  void distinguishesInstanceFromGraphByContent(@TempDir Path directory) throws IOException {
    Path json =
        Files.writeString(directory.resolve("a.col"), "\n {\"capacity\": 0, \"items\": []}");
    assertThat(ProblemFiles.load(json, InstanceOverrides.NONE, warnings::add).reduction())
        .isEmpty();
    Path graph = Files.writeString(directory.resolve("a.json"), PATHS.get(0));
    assertThat(ProblemFiles.read(graph, warnings::add).size()).isEqualTo(2 * 4 + 3);
  }

  @Test
  void parsesOrRejectsMutatedFiles() {
    // Each exception records its stack trace, and JUnit's stack is deep.
    CompletableFuture.runAsync(GraphFilesTest::readMutants).join();
  }

  private static void readMutants() {
    List<String> fragments =
        List.of(
            "",
            "",
            " ",
            "\n",
            "\t",
            ",",
            ";",
            "\"",
            "%",
            "#",
            " # ",
            "{",
            "}",
            "(",
            ")",
            "[",
            "]",
            "<",
            ">",
            "*",
            ":",
            "-",
            ".",
            "0",
            "1",
            "5",
            "e",
            "p",
            "c",
            "é",
            "\uFEFF",
            "\u2028",
            "1e999",
            "1e999999999",
            "2000000000",
            "99999999999999999999");
    SeededRandom random = new SeededRandom(15);
    int rejectedCount = 0;
    int rounds = 20_000;
    for (int round = 0; round < rounds; round++) {
      StringBuilder text = new StringBuilder(PATHS.get(round % PATHS.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int offset = random.nextInt(text.length() + 1);
        text.replace(
            offset, offset + random.nextInt(4), fragments.get(random.nextInt(fragments.size())));
      }
      Throwable error = catchThrowable(() -> parse(text.toString(), "g", new ArrayList<>()));
      if (error != null) {
        assertThat(error)
            .as("%s", text)
            .isInstanceOf(InputException.class)
            .hasMessageNotContaining("\n");
        rejectedCount++;
      }
    }
    assertThat(rejectedCount).isBetween(rounds / 10, rounds * 9 / 10);
  }

  @Test
  void rejectsExternalEntity(@TempDir Path directory) throws IOException {
    Path other = Files.writeString(directory.resolve("other.xml"), "<node id='a'/>");
    String text =
        "<!DOCTYPE graphml [<!ENTITY x SYSTEM '"
            + other.toUri()
            + "'>]><graphml><graph>&x;</graph></graphml>";
    assertThatThrownBy(() -> parse(text, "g.txt", warnings)).hasMessageContaining("entity");
  }

  @Test
  void rejectsInvalidContentDespiteExtension() {
    assertThatThrownBy(() -> read("3 3~0 1 2~1 2~2", "g.adjlist"))
        .hasMessageContaining("may be a vertex count");
    assertThatThrownBy(() -> read("1 a~2 b~#~1 2~2 4", "g.tgf"))
        .hasMessageContaining("line 5: expected two vertices declared");
    assertThatThrownBy(() -> read("6 5~0 1~1 2~2 3~4 5", "g.edges"))
        .hasMessageContaining("ambiguous");
  }
}
