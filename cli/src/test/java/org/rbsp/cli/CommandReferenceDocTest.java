package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/** Tests that docs/reference/commands.md lists exactly the declared commands and options. */
class CommandReferenceDocTest {
  private final Map<String, CommandLine> commands = Rbsp.createCommandLine().getSubcommands();
  private final List<String> pageLines;

  CommandReferenceDocTest() throws IOException {
    pageLines = Files.readAllLines(Path.of("../docs/reference/commands.md"));
  }

  private static List<String> findCodeSpans(String text) {
    return Pattern.compile("`([^`]+)`").matcher(text).results().map(span -> span.group(1)).toList();
  }

  private static List<String> parseFirstCell(String line) {
    return line.startsWith("| `")
        ? findCodeSpans(line.substring(0, line.indexOf('|', 1)))
        : List.of();
  }

  @Test
  void listsEveryCommandWithItsArguments() {
    List<String> expected = new ArrayList<>();
    commands.forEach((name, command) -> {
      String arguments = name.equals("generate") ? " FAMILY" : "";
      for (ArgSpec argument : command.getCommandSpec().positionalParameters()) {
        if (!argument.hidden()) {
          String label = argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
          arguments += argument.arity().min() == 0 ? " [" + label + "]" : " " + label;
        }
      }
      expected.add(name + arguments);
    });
    assertThat(
            pageLines.stream()
                .takeWhile(line -> !line.startsWith("## "))
                .flatMap(line -> parseFirstCell(line).stream()))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void listsEveryOptionUnderItsCommands() {
    List<String> documented = new ArrayList<>();
    Collection<String> sectionCommands = List.of();
    for (String line : pageLines) {
      if (line.startsWith("## ")) {
        sectionCommands = line.equals("## Every command") ? commands.keySet() : findCodeSpans(line);
      }
      for (String command : sectionCommands) {
        parseFirstCell(line)
            .forEach(option -> documented.add(command + " " + option.replaceFirst(" .*", "")));
      }
    }
    List<String> expected = new ArrayList<>();
    commands.forEach((name, command) ->
        command.getCommandSpec().options().stream()
            .filter(option -> !option.hidden())
            .flatMap(option -> Stream.of(option.names()))
            .forEach(option -> expected.add(name + " " + option)));
    assertThat(documented).containsExactlyInAnyOrderElementsOf(expected);
  }
}
