package org.rbsp.graph.io;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;

/**
 * Parses the Graph Modelling Language: {@code graph [ node [ id 1 ] edge [ source 1 target 2 ] ]}.
 * JGraphT's importer is not used because it drops an edge whose endpoint is missing or not an
 * {@code int}.
 */
final class GmlParser extends LineParser {
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?i)(?:\\w++\\s++(?:\"[^\"]*+\"|[-+.\\d]++)\\s*+){0,9}graph\\s*\\[\\s*[\\w\\]]");
  private static final Pattern TOKEN =
      Pattern.compile("(?U)\"[^\"]*\"?|[\\[\\]]|#.*|[^\\s\\[\\]\"]+");
  private static final Pattern ENTITY = Pattern.compile("&#(\\d{1,6});");
  private static final int MAX_DEPTH = 1000;

  private final DeclaredGraph graph = new DeclaredGraph();
  private final List<String> openLists = new ArrayList<>();
  private final Map<String, String> values = new HashMap<>();
  private @Nullable String key;
  private boolean inString;
  private int graphCount;

  static boolean hasSignature(List<String> head) {
    return SIGNATURE
        .matcher(
            head.stream()
                .filter(GraphLineReader::hasData)
                .limit(20)
                .map(GraphLineReader::trim)
                .collect(joining("\n")))
        .lookingAt();
  }

  @Override
  public void accept(String line, long lineNumber) {
    // Only the first line of a multiline string is kept.
    int start = inString ? line.indexOf('"') + 1 : 0;
    if ((inString && start == 0) || (!inString && GraphFormat.isDeclaration(line))) {
      return;
    }
    inString = false;
    for (Matcher token = TOKEN.matcher(GraphLineReader.trim(line.substring(start)));
        token.find(); ) {
      String tokenText = token.group();
      inString =
          tokenText.startsWith("\"") && (tokenText.length() == 1 || !tokenText.endsWith("\""));
      if (!tokenText.startsWith("#")) {
        processToken(tokenText);
      }
    }
  }

  private void processToken(String token) {
    if (key == null && token.equals("]") && !openLists.isEmpty()) {
      closeList();
    } else if (key == null
        ? !Character.isJavaIdentifierStart(token.charAt(0))
        : token.equals("]")) {
      throw new InputException(
          "expected a GML %s, got %s"
              .formatted(key == null ? "key" : "value", GraphLineReader.quote(token)));
    } else if (key == null) {
      key = Ascii.toLowerCase(token);
    } else {
      if (token.equals("[")) {
        openList(key);
      } else if (openLists.size() == 2
          && List.of("id", "label", "source", "target").contains(key)
          && values.put(key, token.replace("\"", "")) != null
          && !key.equals("label")) {
        throw new InputException("duplicate key '" + key + "' in one " + openLists.get(1));
      }
      key = null;
    }
  }

  private void openList(String list) {
    openLists.add(list);
    if (openLists.size() > MAX_DEPTH) {
      throw new InputException("the nesting depth exceeds the limit of " + MAX_DEPTH);
    } else if (openLists.equals(List.of("graph")) && ++graphCount > 1) {
      throw new InputException("duplicate 'graph'; expected one graph per file");
    } else if (openLists.size() == 2) {
      values.clear();
    } else if (openLists.size() == 3 && (list.equals("node") || list.equals("edge"))) {
      throw new InputException(
          "a " + list + " inside a " + openLists.get(1) + "; a ']' may be missing");
    }
  }

  private void closeList() {
    if (openLists.equals(List.of("graph", "node"))) {
      graph.addVertex(requireValue("id"), unescape(values.getOrDefault("label", "")));
    } else if (openLists.equals(List.of("graph", "edge"))) {
      graph.addEdge(requireValue("source"), requireValue("target"));
    }
    openLists.removeLast();
  }

  private String requireValue(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new InputException("the " + openLists.get(1) + " has no " + name);
    }
    return value;
  }

  private static String unescape(String label) {
    return ENTITY
        .matcher(label)
        .replaceAll(entity ->
            Matcher.quoteReplacement(Character.toString(Integer.parseInt(entity.group(1)))))
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
  }

  @Override
  PackedGraph finish() {
    if (graphCount == 0 || !openLists.isEmpty() || key != null || inString) {
      throw new InputException("expected 'graph [ ... ]' with all its brackets and quotes closed");
    }
    return graph.toGraph(this::assume);
  }
}
