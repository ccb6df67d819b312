package org.rbsp.graph.io;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;

/** Parses a square Matrix Market matrix, in which each nonzero entry is an edge. */
final class MatrixMarketParser extends LineParser {
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)%+ ?MatrixMarket matrix (coordinate|array) (pattern|integer|real|double|complex)"
              + " (general|symmetric|hermitian|skew-symmetric)");

  private static final Pattern BANNER_START =
      Pattern.compile("(?i)%%MatrixMarket|^\\W{0,9}MatrixMarket\\W+matrix\\W+(coordinate|array)");

  private final List<String> sizeInComment;
  private boolean hasBanner;
  private boolean isDense;
  private int valuesPerEntry;
  private String symmetry = "";

  private @Nullable EdgeListBuilder edges;
  private int size;
  private long declaredEntryCount;
  private long entryCount;
  // The position of the next entry of a dense matrix, in column-major order.
  private int row;
  private int column;

  MatrixMarketParser(List<String> head) {
    sizeInComment = findSizeInComment(head);
  }

  /**
   * Returns {@code n n m} from a comment {@code n n m} or {@code m n n}, if the size line is
   * missing.
   */
  private static List<String> findSizeInComment(List<String> head) {
    List<List<String>> rows =
        head.stream().filter(GraphLineReader::hasData).map(GraphLineReader::tokenize).toList();
    if (!rows.isEmpty()
        && isSquare(rows.get(0))
        && rows.stream()
            .flatMap(row -> row.stream().limit(2))
            .filter(GraphLineReader::isCount)
            .allMatch(index -> Long.parseLong(index) <= Long.parseLong(rows.get(0).get(0)))) {
      return List.of();
    }
    return head.stream()
        .takeWhile(line -> !GraphLineReader.hasData(line))
        .map(line -> GraphLineReader.tokenize(line.replace('%', ' ')))
        .map(tokens -> isSquare(tokens) ? tokens : Lists.reverse(tokens))
        .filter(MatrixMarketParser::isSquare)
        .findFirst()
        .orElse(List.of());
  }

  private static boolean isSquare(List<String> size) {
    return size.size() == 3
        && size.stream().allMatch(GraphLineReader::isCount)
        && size.get(0).equals(size.get(1));
  }

  static boolean hasSignature(List<String> head) {
    return head.stream().limit(20).anyMatch(MatrixMarketParser::isBanner);
  }

  private static boolean isBanner(String line) {
    return BANNER_START.matcher(line).find();
  }

  @Override
  public void accept(String line, long lineNumber) {
    if (!hasBanner) {
      if (isBanner(line)) {
        readBanner(line);
      }
    } else if (GraphLineReader.hasData(line)) {
      List<String> tokens = GraphLineReader.tokenize(GraphLineReader.stripTrailingComment(line));
      if (edges == null) {
        readSize(tokens, line);
      } else {
        readEntry(edges, tokens, line);
      }
    }
  }

  private void readBanner(String line) {
    Matcher banner =
        BANNER.matcher(Ascii.toLowerCase(String.join(" ", GraphLineReader.tokenize(line))));
    if (!banner.matches()) {
      throw new InputException(
          "expected a banner such as '%%MatrixMarket matrix coordinate pattern symmetric'");
    }
    hasBanner = true;
    isDense = banner.group(1).equals("array");
    valuesPerEntry =
        banner.group(2).equals("pattern") ? 0 : banner.group(2).equals("complex") ? 2 : 1;
    symmetry = banner.group(3);
    if (!isDense && !sizeInComment.isEmpty()) {
      readSize(sizeInComment, line);
    }
  }

  private void readSize(List<String> tokens, String line) {
    if (tokens.size() != (isDense ? 2 : 3)) {
      throw new InputException(
          "expected 'ROWS COLUMNS%s', got %s"
              .formatted(isDense ? "" : " ENTRIES", GraphLineReader.quote(line)));
    }
    size = GraphLineReader.parseVertexCount(tokens.get(0));
    if (GraphLineReader.parseCount("the number of columns", tokens.get(1)) != size) {
      throw new InputException(
          "the matrix is %s by %s, but an adjacency matrix must be square"
              .formatted(size, tokens.get(1)));
    }
    declaredEntryCount =
        isDense ? 0 : GraphLineReader.parseCount("the number of entries", tokens.get(2));
    edges = new EdgeListBuilder(size);
    row = getFirstRowIndex(0);
  }

  private int getFirstRowIndex(int columnIndex) {
    return symmetry.equals("general")
        ? 0
        : symmetry.equals("skew-symmetric") ? columnIndex + 1 : columnIndex;
  }

  private void readEntry(EdgeListBuilder edgeList, List<String> tokens, String line) {
    int indexCount = isDense ? 0 : 2;
    if (tokens.size() != indexCount + valuesPerEntry) {
      throw new InputException(
          "the banner requires %s numbers per entry, got %s"
              .formatted(indexCount + valuesPerEntry, GraphLineReader.quote(line)));
    }
    entryCount++;
    List<BigDecimal> values =
        tokens.stream().skip(indexCount).map(GraphLineReader::parseNumber).toList();
    boolean isEdge = values.isEmpty() || values.stream().anyMatch(value -> value.signum() != 0);
    if (isDense) {
      if (isFull()) {
        throw new InputException("too many entries for a matrix of " + size + " rows");
      } else if (isEdge) {
        edgeList.add(Integer.toString(row + 1), Integer.toString(column + 1));
      }
      if (++row == size) {
        row = getFirstRowIndex(++column);
      }
    } else if (isEdge) {
      edgeList.add(tokens.get(0), tokens.get(1));
    } else {
      assume("listed entries of value 0 are not read as edges");
    }
  }

  private boolean isFull() {
    return row >= size || column >= size;
  }

  @Override
  PackedGraph finish() {
    if (edges == null) {
      throw new InputException("the banner or the line with the size of the matrix is missing");
    } else if (isDense && !isFull()) {
      throw new InputException("the matrix is truncated in column " + (column + 1) + " of " + size);
    }
    PackedGraph graph = edges.toGraph();
    if (!isDense) {
      checkDeclaredEdgeCount(declaredEntryCount, entryCount, graph);
    }
    checkDiagonal(graph);
    return graph;
  }
}
