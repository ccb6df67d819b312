package org.rbsp.execution.process;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Extracts the cause of a crash from a process's stderr. */
public final class StderrParser {
  private static final int QUOTED_LINES = 4;
  private static final int QUOTED_LENGTH = 200;

  /** Matches a Java, Python, Julia or Ruby stack frame, or a caret line. */
  private static final Pattern FRAME =
      Pattern.compile("\\s+(at |\\.{3} |File \"|\\[\\d+] |@ |from ).*|[\\s^~]*");

  private static final Pattern CAUSE = Pattern.compile("(?i)error|exception|fatal|panic");

  private StderrParser() {}

  /** Returns the last lines of {@code text}, preceded by the last error line if that is earlier. */
  public static String extractCause(String text) {
    List<String> lines = text.lines().filter(line -> !FRAME.matcher(line).matches()).toList();
    int tailStart = Math.max(0, lines.size() - QUOTED_LINES);
    Stream<String> errorLine =
        IntStream.range(0, lines.size())
            .filter(i -> CAUSE.matcher(lines.get(i)).find())
            .max()
            .stream()
            .filter(i -> i < tailStart)
            .mapToObj(lines::get);
    return Stream.concat(errorLine, lines.stream().skip(tailStart))
        .map(StderrParser::abbreviate)
        .collect(Collectors.joining(" | "));
  }

  public static String abbreviate(String text) {
    return Ascii.truncate(text.strip(), QUOTED_LENGTH, "...")
        .replaceAll("[\\p{Cntrl}\\p{Cs}]+", " ");
  }
}
