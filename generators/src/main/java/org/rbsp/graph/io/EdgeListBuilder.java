package org.rbsp.graph.io;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;

/** Collects the edges of a file, whose vertices are names or numbers that start at 0 or 1. */
final class EdgeListBuilder {
  private static final int MAX_NAME_LENGTH = 200;
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  // Programs print an exponent with a sign or after a point, so a token such as 0e12 is a hash.
  private static final Pattern HEXADECIMAL = Pattern.compile("\\d+[eEdD]\\d+");

  private static final Pattern EDGE_SYNTAX_TOKEN = Pattern.compile("[-<=>]+|.*:");

  private final OptionalInt declaredVertices;
  private final boolean normalizesNumbers;
  private final Object2IntOpenHashMap<String> tokenIndices = new Object2IntOpenHashMap<>();
  private final List<String> tokens = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final LongArrayList edges = new LongArrayList();
  private int numberedVertexCount;
  private long maxVertexNumber = -1;

  private EdgeListBuilder(OptionalInt declaredVertices, boolean normalizesNumbers) {
    this.declaredVertices = declaredVertices;
    this.normalizesNumbers = normalizesNumbers;
  }

  /** Creates a builder whose vertices are those that occur in the file. */
  EdgeListBuilder() {
    this(OptionalInt.empty(), true);
  }

  /** Creates a builder for a file whose header declares the vertex count. */
  EdgeListBuilder(int vertexCount) {
    this(OptionalInt.of(vertexCount), true);
  }

  /** Returns a builder that does not normalize tokens, so that 7 and 07 are different vertices. */
  static EdgeListBuilder withVerbatimNames() {
    return new EdgeListBuilder(OptionalInt.empty(), false);
  }

  void add(String from, String to) {
    PackedGraph.checkEdgeCount(edges.size() + 1L);
    edges.add(PackedGraph.pack(addVertex(from), addVertex(to)));
  }

  int size() {
    return edges.size();
  }

  int getVertexCount() {
    return names.size();
  }

  boolean containsVertex(String token) {
    return tokenIndices.containsKey(token)
        || (GraphLineReader.isCount(token) && names.contains(normalizeName(token)));
  }

  boolean isNumbered() {
    return numberedVertexCount == names.size();
  }

  boolean isMixed() {
    return numberedVertexCount > 0 && !isNumbered();
  }

  /** Returns the largest vertex number, or −1 if there is none. */
  long getMaxVertexNumber() {
    return maxVertexNumber;
  }

  @CanIgnoreReturnValue
  int addVertex(String token) {
    int index = tokenIndices.getOrDefault(token, tokens.size());
    if (index == tokens.size()) {
      String name = normalizeName(token);
      tokenIndices.put(token, index);
      tokens.add(token);
      if (names.add(name)) {
        PackedGraph.checkVertexCount(names.size());
        if (GraphLineReader.isCount(name)) {
          numberedVertexCount++;
          maxVertexNumber = Math.max(maxVertexNumber, Long.parseLong(name));
        }
        declaredVertices.ifPresent(count -> checkVertexRange(name, count));
      }
    }
    return index;
  }

  static boolean isName(String token) {
    return !GraphLineReader.trim(token).isEmpty() && token.length() <= MAX_NAME_LENGTH;
  }

  /** Returns the canonical vertex name of a token: 07, 7.0 and 7e+00 are all 7. */
  private String normalizeName(String token) {
    if (!isName(token)) {
      throw new InputException(
          "a vertex name must have 1 to %s characters, got %s"
              .formatted(MAX_NAME_LENGTH, GraphLineReader.quote(token)));
    } else if (!normalizesNumbers) {
      return token;
    } else if (GraphLineReader.isSeveralNumbers(token)) {
      throw createNonIntegerError(token);
    } else if (!GraphLineReader.isNumber(token) || HEXADECIMAL.matcher(token).matches()) {
      return Normalizer.normalize(
          CharMatcher.whitespace().collapseFrom(token, ' '), Normalizer.Form.NFC);
    }
    BigDecimal number = GraphLineReader.parseNumber(token).stripTrailingZeros();
    if (number.scale() > 0 || THOUSANDS.matcher(token).matches()) {
      throw createNonIntegerError(token);
    }
    return number.scale() < -MAX_NAME_LENGTH ? token : number.toPlainString();
  }

  private static InputException createNonIntegerError(String token) {
    return new InputException(
        "vertex %s is ambiguous as an integer; use digits only"
            .formatted(GraphLineReader.quote(token)));
  }

  /** Returns the assumption that a suspicious name requires, such as NaN among numbers. */
  Optional<String> findAssumption() {
    if (isMixed()) {
      return tokens.stream()
          .filter(token -> !GraphLineReader.isCount(normalizeName(token)))
          .findFirst()
          .map(token ->
              GraphLineReader.quote(token)
                  + " is read as a vertex, although other vertices are numbers");
    }
    return findLeadingZeroDuplicate()
        .map(
            token -> "leading zeros distinguish vertices, such as " + GraphLineReader.quote(token));
  }

  /**
   * Rejects names that indicate another edge syntax, such as {@code ->}, {@code [0} or {@code b,c}.
   */
  void rejectEdgeSyntaxInNames() {
    for (String token : isNumbered() ? List.<String>of() : tokens) {
      List<String> parts = Splitter.on(CharMatcher.anyOf(",;")).trimResults().splitToList(token);
      if (EDGE_SYNTAX_TOKEN.matcher(token).matches()
          || CharMatcher.anyOf("([").countIn(token) != CharMatcher.anyOf(")]").countIn(token)
          || (parts.size() > 1 && parts.stream().allMatch(this::containsVertex))) {
        throw new InputException(
            GraphLineReader.quote(token)
                + " is not a plausible vertex name; to accept the name, specify the format with"
                + " --graph-format");
      }
    }
  }

  /**
   * Finds a token that differs from another only in leading zeros, as among the words 0, 00, 01.
   */
  private Optional<String> findLeadingZeroDuplicate() {
    Set<String> seen = new HashSet<>();
    return tokens.size() == names.size()
        ? Optional.empty()
        : tokens.stream()
            .filter(token -> isDigits(token) && !seen.add(normalizeName(token)))
            .findFirst();
  }

  private static boolean isDigits(String token) {
    return CharMatcher.inRange('0', '9').matchesAllOf(token);
  }

  private void checkVertexRange(String name, int count) {
    if (GraphLineReader.isNumber(name)
        && !HEXADECIMAL.matcher(name).matches()
        && (!GraphLineReader.isCount(name) || maxVertexNumber > count)) {
      throw new InputException(
          "vertex %s is out of range: the header declares %s vertices"
              .formatted(GraphLineReader.quote(name), count));
    } else if (isMixed()) {
      throw new InputException(
          "vertex "
              + GraphLineReader.quote(name)
              + " mixes names and numbers; use only names or only numbers");
    } else if (maxVertexNumber == count && names.contains("0")) {
      throw new InputException(
          "vertices 0 and %1$s both occur, but the header declares only %1$s".formatted(count));
    } else if (names.size() > count) {
      throw new InputException(
          "vertex %s exceeds the %s vertices that the header declares"
              .formatted(GraphLineReader.quote(name), count));
    }
  }

  /** Builds the graph, with sorted vertices so that the line order does not matter. */
  PackedGraph toGraph() {
    if (declaredVertices.isPresent()) {
      return toGraph(declaredVertices.getAsInt());
    }
    boolean keepsZeros = findLeadingZeroDuplicate().isPresent();
    return toGraph(token -> keepsZeros && isDigits(token) ? token : normalizeName(token));
  }

  /** Builds the graph with at least {@code vertexCount} vertices; those in no edge are isolated. */
  PackedGraph toGraph(int vertexCount) {
    int first = names.contains("0") ? 0 : 1;
    if (isNumbered() && maxVertexNumber < first + vertexCount) {
      return toGraph(this::normalizeName, PackedGraph.createNumberedNames(first, vertexCount));
    }
    Set<String> vertexNames = new HashSet<>(names);
    for (int i = 1; vertexNames.size() < vertexCount; i++) {
      vertexNames.add("isolated" + i);
    }
    return toGraph(this::normalizeName, vertexNames);
  }

  PackedGraph toGraph(UnaryOperator<String> nameOf) {
    return toGraph(nameOf, Set.copyOf(Lists.transform(tokens, nameOf::apply)));
  }

  private PackedGraph toGraph(UnaryOperator<String> nameOf, Collection<String> vertexNames) {
    Comparator<String> order =
        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
    List<String> sorted = vertexNames.stream().sorted(order).toList();
    int[] vertexIndices =
        tokens.stream()
            .mapToInt(token -> Collections.binarySearch(sorted, nameOf.apply(token), order))
            .toArray();
    for (int i = 0; i < edges.size(); i++) {
      int u = vertexIndices[PackedGraph.getSource(edges.getLong(i))];
      int v = vertexIndices[PackedGraph.getTarget(edges.getLong(i))];
      edges.set(i, PackedGraph.pack(Math.min(u, v), Math.max(u, v)));
    }
    return PackedGraph.of(sorted, edges);
  }
}
