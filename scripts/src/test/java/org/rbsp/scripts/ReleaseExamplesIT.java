package org.rbsp.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples in the manual of the last release against this build. */
@DisabledOnOs(OS.WINDOWS)
class ReleaseExamplesIT {
  private static final List<String> LINKED_DIRECTORIES = List.of("scripts", "examples");

  static Stream<Arguments> readExamples() throws IOException {
    return Splitter.on("\n## ")
        .splitToStream(Resources.toString(Resources.getResource("released/examples.txt"), UTF_8))
        .skip(1)
        .map(example -> example.strip().lines().toList())
        .map(lines -> argumentSet(lines.getFirst(), lines.subList(1, lines.size())));
  }

  @ParameterizedTest
  @MethodSource("readExamples")
  void printsDocumentedOutput(List<String> lines, @TempDir Path directory) throws IOException {
    String script =
        lines.stream()
            .filter(ReleaseExamplesIT::isScriptLine)
            .map(line -> line.substring(2))
            .collect(joining("\n"));
    List<String> expected = lines.stream().filter(line -> !isScriptLine(line)).toList();
    for (String name : LINKED_DIRECTORIES) {
      Files.createSymbolicLink(directory.resolve(name), ShellResult.PROJECT_ROOT.resolve(name));
    }
    try {
      assertThat(
              ShellResult.run(directory, "bash", "-e", "-c", script)
                  .assertExitCode(0)
                  .replaceAll(" +", " "))
          .containsSubsequence(expected);
    } finally {
      for (String name : LINKED_DIRECTORIES) {
        Files.delete(directory.resolve(name));
      }
    }
  }

  private static boolean isScriptLine(String line) {
    return line.startsWith("$ ") || line.startsWith("> ");
  }
}
