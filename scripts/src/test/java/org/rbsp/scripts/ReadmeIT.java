package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Checks that the README's examples run and print the documented output. */
@DisabledOnOs(OS.WINDOWS)
class ReadmeIT {
  /** Matches commands that build or use the distribution archive, which .ci/run tests. */
  private static final Pattern CI_ONLY_COMMAND_PATTERN = Pattern.compile("\\./mvnw |rbsp-\\d");

  @TempDir Path directory;

  /** Simulates the checkout with symlinks, so that no command writes into the real one. */
  @BeforeEach
  void createCheckoutSymlinks() throws IOException {
    for (String name : List.of("scripts", "examples")) {
      Files.createSymbolicLink(directory.resolve(name), ShellResult.PROJECT_ROOT.resolve(name));
    }
  }

  @AfterEach
  void deleteCheckoutSymlinks() throws IOException {
    Files.delete(directory.resolve("scripts"));
    Files.delete(directory.resolve("examples"));
  }

  private static List<String> extractCodeBlocks(String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
            .matcher(Files.readString(ShellResult.PROJECT_ROOT.resolve("README.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks).as("%s code blocks", language).isNotEmpty();
    return blocks;
  }

  private static String maskDurations(String output) {
    return output.replaceAll("[\\d.]+(e-\\d+)? m?s\\b", "TIME").strip();
  }

  @Test
  void shellCommandsSucceed() throws IOException {
    for (String line : String.join("", extractCodeBlocks("sh")).lines().toList()) {
      if (!CI_ONLY_COMMAND_PATTERN.matcher(line).find()) {
        // Uses --dry-run, because an experiment takes minutes; .ci/run runs the quick experiment.
        ShellResult.run(directory, "bash", "-c", line.replace("rbsp run ", "rbsp run --dry-run "))
            .assertExitCode(0);
      }
    }
  }

  @Test
  void consoleOutputMatchesReadme() throws IOException {
    for (String transcriptEntry :
        Splitter.onPattern("(?m)^\\$ ")
            .omitEmptyStrings()
            .split(String.join("", extractCodeBlocks("console")))) {
      List<String> commandAndOutput = Splitter.on('\n').limit(2).splitToList(transcriptEntry);
      assertThat(
              maskDurations(
                  ShellResult.run(directory, "bash", "-c", commandAndOutput.get(0))
                      .assertExitCode(0)))
          .isEqualTo(maskDurations(commandAndOutput.get(1)));
    }
  }

  @Test
  void javaExamplePrintsDocumentedOutputUsingOnlyCore() throws IOException {
    String source = Iterables.getOnlyElement(extractCodeBlocks("java"));
    Path file = Files.writeString(directory.resolve("Example.java"), source);
    String classPath;
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(
            ShellResult.PROJECT_ROOT.resolve("cli/target/lib"),
            "{rbsp-core,guava,failureaccess,fastutil-core,jackson-core,jspecify,commons-csv,commons-io,commons-codec}.jar")) {
      classPath = Joiner.on(File.pathSeparatorChar).join(jars) + File.pathSeparator + directory;
    }
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, "-proc:none", "-cp", classPath, file.toString()))
        .isZero();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    assertThat(source)
        .contains(
            "); // "
                + ShellResult.run(directory, java, "-cp", classPath, "Example").assertExitCode(0));
  }
}
