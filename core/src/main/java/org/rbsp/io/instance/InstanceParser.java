package org.rbsp.io.instance;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.rbsp.io.TextFiles;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;

/** Parses an instance as JSON or CSV, depending on its content. */
public final class InstanceParser {
  private static final Pattern FENCED_JSON = Pattern.compile("```\\w*+\\s*+\\{");

  private InstanceParser() {}

  /** Parses {@code text}, and applies {@code overrides} to the result. */
  public static Problem parse(
      BufferedReader text, InstanceOverrides overrides, Consumer<String> warnings)
      throws IOException {
    String prefix = TextFiles.peek(text, CsvHeaderLocator.MAX_PREAMBLE_LENGTH);
    if (isJson(prefix)
        || (OptionNames.IGNORED_WHITESPACE.matchesAllOf(prefix)
            && CsvHeaderLocator.findHeaderLineNumber(text).isEmpty())) {
      return overrides.applyTo(JsonInstanceReader.read(text, overrides));
    }
    return new CsvInstanceReader(
            text, CsvHeaderLocator.requireLayout(text, prefix), overrides, warnings)
        .readProblem();
  }

  /** Returns true if {@code text} is an instance, valid or not. Consumes no input. */
  public static boolean isInstance(BufferedReader text) throws IOException {
    String prefix = TextFiles.peek(text, CsvHeaderLocator.MAX_PREAMBLE_LENGTH);
    return isJson(prefix)
        || CsvHeaderLocator.isTable(prefix)
        || CsvHeaderLocator.findHeaderLineNumber(text).isPresent();
  }

  /** Returns true also for JSON after a comment, but not for a CSV title that starts with [. */
  private static boolean isJson(String prefix) {
    String text = OptionNames.IGNORED_WHITESPACE.trimLeadingFrom(prefix);
    return text.startsWith("{")
        || FENCED_JSON.matcher(text).lookingAt()
        || ((text.startsWith("[") || text.contains("\"items\":"))
            && (text.contains("\":") || !CsvHeaderLocator.isTable(prefix)));
  }
}
