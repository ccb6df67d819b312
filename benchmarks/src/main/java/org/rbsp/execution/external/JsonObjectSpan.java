package org.rbsp.execution.external;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The byte range of a candidate answer in a program's output. It is located without parsing, since
 * a program may print millions of objects, and may be invalid JSON.
 */
record JsonObjectSpan(int start, int end, boolean closed) {
  /** Also bounds how often the text after an unclosed brace is rescanned. */
  private static final int MAX_DEPTH = 20;

  /** Finds objects with {@code field} or a failure status. {@code text} has one char per byte. */
  static List<JsonObjectSpan> findAll(String text, String field) {
    Matcher keyMatcher =
        Pattern.compile(
                "(?i)"
                    + field
                    + "[\"']?\\s*[:=]|status\"\\s*:[\\s\\[]*\"(error|time-limit|out-of-memory)")
            .matcher(text);
    List<JsonObjectSpan> spans = new ArrayList<>();
    int nextKeyIndex = -1;
    for (int braceIndex = text.indexOf('{'); braceIndex >= 0; ) {
      if (nextKeyIndex < braceIndex) {
        if (!keyMatcher.find(braceIndex)) {
          break;
        }
        nextKeyIndex = keyMatcher.start();
      }
      JsonObjectSpan object = scanObject(text, braceIndex);
      if (nextKeyIndex < object.end) {
        spans.add(object);
      }
      braceIndex = text.indexOf('{', object.closed ? object.end : braceIndex + 1);
    }
    return spans;
  }

  /** Scans from {@code start}. An unclosed object ends with the first line of its content. */
  private static JsonObjectSpan scanObject(String text, int start) {
    int contentIndex = start + 1;
    while (contentIndex < text.length() && text.charAt(contentIndex) <= ' ') {
      contentIndex++;
    }
    // Only JSON may span lines, so that braces in log output do not enclose answers.
    boolean isJson = text.startsWith("\"", contentIndex);
    int lineEnd = -1;
    int depth = 0;
    boolean inString = false;
    int i = start;
    for (; i < text.length() && depth <= MAX_DEPTH; i++) {
      char next = text.charAt(i);
      if (next == '\n') {
        if (inString || !isJson) {
          break;
        }
        lineEnd = lineEnd < 0 && i > contentIndex ? i : lineEnd;
      } else if (inString) {
        i += next == '\\' ? 1 : 0;
        inString = next != '"';
      } else if (next == '"') {
        inString = true;
      } else if (next == '{') {
        depth++;
      } else if (next == '}' && --depth == 0) {
        return new JsonObjectSpan(start, i + 1, true);
      }
    }
    return new JsonObjectSpan(start, lineEnd < 0 ? Math.min(i, text.length()) : lineEnd, false);
  }
}
