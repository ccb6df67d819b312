package org.rbsp.experiment.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A POSIX shell command line, tokenized without expansion.
 *
 * @param commands the tokens of each simple command, followed by its {@code <} input files
 * @param targets the targets of {@code >} redirections
 */
record ParsedShellCommand(List<List<String>> commands, Set<String> targets) {
  private static final String QUOTED_REGEX = "'([^']*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|\\\\(.)";
  private static final Pattern QUOTED = Pattern.compile(QUOTED_REGEX, Pattern.DOTALL);
  private static final Pattern TOKEN =
      Pattern.compile(
          "#[^\\n]*+|\\\\\\n|(?<arrow>\\d?[<>][>&|]?)|(?<end>[;&|()`\\n])"
              + "|(?<word>(?:[^\\s;&|()`<>'\"\\\\]++|"
              + QUOTED_REGEX
              + ")++)",
          Pattern.DOTALL);

  static ParsedShellCommand parse(String line) {
    List<List<String>> commands = new ArrayList<>();
    Set<String> targets = new HashSet<>();
    List<String> tokens = new ArrayList<>();
    List<String> inputFiles = new ArrayList<>();
    String redirectOperator = "";
    for (Matcher token = TOKEN.matcher(line + "\n"); token.find(); ) {
      if (token.group("arrow") != null) {
        redirectOperator = token.group();
      } else if (token.group("word") != null) {
        (redirectOperator.isEmpty()
                ? tokens
                : redirectOperator.contains("<") ? inputFiles : targets)
            .add(unquote(token.group()));
        redirectOperator = "";
      } else if (token.group("end") != null) {
        commands.add(Stream.concat(tokens.stream(), inputFiles.stream()).toList());
        tokens.clear();
        inputFiles.clear();
      }
    }
    return new ParsedShellCommand(commands, targets);
  }

  private static String unquote(String token) {
    return QUOTED.matcher(token).replaceAll("$1$2$3");
  }
}
