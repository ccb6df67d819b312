package org.rbsp.io.instance;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rbsp.model.InputException;
import org.rbsp.number.Rational;

/** The one-line format of a leader's decision, such as {@code e1,e2=1/2}. */
public final class SelectionFormat {
  private SelectionFormat() {}

  public static String format(Map<String, ?> sharesById) {
    return sharesById.entrySet().stream()
        .map(item ->
            item.getKey()
                + (String.valueOf(item.getValue()).equals("1") ? "" : "=" + item.getValue()))
        .collect(joining(","));
  }

  /** Parses {@code text}. The message of an {@link InputException} starts with {@code source}. */
  public static Map<String, Rational> parse(String source, String text) {
    Map<String, Rational> shares = new LinkedHashMap<>();
    for (String entry : Splitter.on(',').trimResults().omitEmptyStrings().split(text)) {
      int separatorIndex = entry.lastIndexOf('=');
      String id = separatorIndex < 0 ? entry : entry.substring(0, separatorIndex).strip();
      try {
        if (shares.put(
                id,
                separatorIndex < 0
                    ? Rational.ONE
                    : Rational.parse(entry.substring(separatorIndex + 1)))
            != null) {
          throw new InputException(source + " has the duplicate id '" + id + "'");
        }
      } catch (NumberFormatException e) {
        throw new InputException(source + ": " + e.getMessage(), e);
      }
    }
    return shares;
  }
}
