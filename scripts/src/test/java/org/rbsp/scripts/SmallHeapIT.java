package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class SmallHeapIT {
  @Test
  void rejectsOversizedCsvWithHeapHint(@TempDir Path directory) throws IOException {
    String pipeline =
        "awk 'BEGIN { print \"id,owner,c,d\"; while (i < 21000000) print ++i \",both,1,1\" }' 2>"
            + " /dev/null | JAVA_OPTS=-Xmx64m \"$0\" solve - --capacity 1";
    assertThat(
            ShellResult.run(directory, "bash", "-c", pipeline, ShellResult.LAUNCHER)
                .assertExitCode(2))
        .hasLineCount(1)
        .contains("JAVA_OPTS=-Xmx", "20000000 items");
  }

  @Test
  void generatorOutOfMemoryPrintsHeapHint(@TempDir Path directory) throws IOException {
    String command = "JAVA_OPTS=-Xmx48m \"$0\" generate uniform --n 20000000 -o a.json";
    assertThat(
            ShellResult.run(directory, "bash", "-c", command, ShellResult.LAUNCHER)
                .assertExitCode(2))
        .hasLineCount(1)
        .contains("JAVA_OPTS=-Xmx");
  }

  @Test
  void fitNearHeapLimitPrintsHeapHint(@TempDir Path directory) throws IOException {
    String pipeline =
        "awk 'BEGIN { print \"n,t\"; while (i < 400000) print ++i % 9 + 1 \",5\" }' |"
            + " JAVA_OPTS=-Xmx48m \"$0\" fit - --measure t --bound n";
    assertThat(
            ShellResult.run(directory, "bash", "-c", pipeline, ShellResult.LAUNCHER)
                .assertExitCode(2))
        .hasLineCount(1)
        .contains("JAVA_OPTS=-Xmx");
  }
}
