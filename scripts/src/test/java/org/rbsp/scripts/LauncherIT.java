package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the checkout's launcher and the launcher script in the distribution archive. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final Path SMALL_INSTANCE_FILE =
      ShellResult.PROJECT_ROOT.resolve("examples/small.json");

  @TempDir Path directory;

  @Test
  void runsFromOtherDirectoryViaRelativeSymlink() throws IOException {
    Path bin = Files.createDirectories(directory.toRealPath().resolve("my bin"));
    Files.createSymbolicLink(
        bin.resolve("rbsp"), bin.relativize(Path.of(ShellResult.LAUNCHER).toRealPath()));
    Files.copy(SMALL_INSTANCE_FILE, directory.resolve("an instance.json"));
    assertThat(
            ShellResult.run(
                    directory,
                    "bash",
                    "my bin/rbsp",
                    "solve",
                    "an instance.json",
                    "--format",
                    "json")
                .assertExitCode(0))
        .startsWith("{\"file\":\"an instance.json\"")
        .contains("\"value\":\"3\"")
        .hasLineCount(1);
    Files.delete(bin.resolve("rbsp"));
  }

  @Test
  void forwardsStdinAndExitCode() throws IOException {
    assertThat(
            ShellResult.run(
                    directory,
                    "bash",
                    "-c",
                    "\"$0\" solve - --format json < \"$1\"",
                    ShellResult.LAUNCHER,
                    SMALL_INSTANCE_FILE.toString())
                .assertExitCode(0))
        .contains("\"value\":\"3\"");
    assertThat(ShellResult.runRbsp(directory, "solve", "absent.json").assertExitCode(2))
        .startsWith("rbsp: absent.json")
        .hasLineCount(1);
  }

  private void writeScript(String name, String body) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.resolve("..").normalize());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + body).toFile().setExecutable(true)).isTrue();
  }

  @Test
  void resolvesSymlinksWithBsdReadlink() throws IOException {
    writeScript(
        "old/readlink", "case $1 in -*) exit 1;; esac; PATH=${PATH#*:}; exec readlink \"$1\"");
    String script =
        """
        ln -s "$0" absolute && mkdir deep && ln -s ../absolute deep/relative && ln -s deep linked
        CDPATH=$PWD PATH=$PWD/old:$PATH linked/relative --version && rm absolute
        """;
    assertThat(
            ShellResult.run(directory, "bash", "-c", script, ShellResult.LAUNCHER)
                .assertExitCode(0))
        .startsWith("rbsp ");
  }

  @Test
  @Timeout(60)
  void buildsOnceWithoutFlockAndIgnoresStaleMarkers() throws IOException {
    writeScript("old/flock", "echo 'flock: 9: Function not implemented' >&2; exit 71");
    writeScript("mvnw", "echo >>builds; sleep 0.3; touch cli/target/built");
    writeScript("cli/target/bin/rbsp", "echo ran");
    writeScript("cli/src/main/bin/require-java.sh", "");
    Files.createDirectories(directory.resolve("examples/paper"));
    Files.createFile(directory.resolve("pom.xml"));
    Files.createFile(directory.resolve("cli/pom.xml"));
    Files.copy(
        Path.of(ShellResult.LAUNCHER),
        Files.createDirectory(directory.resolve("scripts")).resolve("rbsp"));
    Files.setLastModifiedTime(
        Files.createFile(directory.resolve("cli/target/building.elsewhere.1")),
        FileTime.fromMillis(0));
    String script =
        """
        touch "cli/target/building.$HOSTNAME.$(sh -c 'echo $$')"
        for _ in 1 2 3; do PATH=$PWD/old:$PATH bash scripts/rbsp 2>/dev/null & done
        wait
        ls cli/target | grep building
        """;
    assertThat(ShellResult.run(directory, "bash", "-c", script).assertExitCode(0))
        .isEqualTo("ran\nran\nran\nbuilding.elsewhere.1\n");
    assertThat(directory.resolve("builds")).content().hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_402-b06", "17.0.15+6", "24+36"})
  void rejectsOlderJavaInOneLine(String version) throws IOException {
    writeScript("bin/java", "echo 'openjdk full version \"" + version + "\"' >&2");
    assertThat(
            ShellResult.run(
                    directory, "env", "JAVA_HOME=" + directory, ShellResult.LAUNCHER, "--version")
                .assertExitCode(2))
        .contains("is Java " + version + ", but Java 25 or newer is required")
        .hasLineCount(1);
  }

  @Test
  void reportsMissingJava() throws IOException {
    assertThat(
            ShellResult.run(
                    directory, "env", "JAVA_HOME=" + directory, ShellResult.LAUNCHER, "--version")
                .assertExitCode(2))
        .contains(directory + "/bin/java not found")
        .hasLineCount(1);
  }
}
