package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.io.TextFiles;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.storage.ResultLayout;

@EnabledOnOs(OS.LINUX)
class ResultDirectoryIT {
  /** A run of the last release with layout 2. Its program prints the secret in {@code .env}. */
  private static final Path SAMPLE = Path.of("src/test/resources/results-v2-snapshots");

  private static final String SECRET = "sample-secret";
  private static final String RATIO_STUDY =
      """
      [[ratio]]
      family = "uniform"
      parameters = { n = 6 }
      instances = 2
      algorithms = ["greedy"]
      """;

  @TempDir Path root;
  private final StringWriter output = new StringWriter();

  private int runCommand(Object... arguments) {
    output.getBuffer().setLength(0);
    PrintWriter writer = new PrintWriter(output);
    return Rbsp.run(
        writer, writer, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
  }

  private void assertSucceeds(Object... arguments) {
    assertThat(runCommand(arguments)).as("%s", output).isZero();
  }

  private void runExperiment(String definition, String directory) throws IOException {
    Path experiment = Files.writeString(root.resolve("e.toml"), definition);
    assertSucceeds("run", experiment, "--out", root.resolve(directory));
  }

  private void copySample() throws IOException {
    for (Path file : listFiles(SAMPLE)) {
      ResultLayout.copyFile(file, root.resolve(SAMPLE.relativize(file)));
    }
  }

  private static List<Path> listFiles(Path directory) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static String readAllFiles(Path directory) throws IOException {
    StringBuilder content = new StringBuilder();
    for (Path file : listFiles(directory)) {
      content.append(Files.readString(file));
    }
    return content.toString();
  }

  private void replaceInFiles(String directory, String regex, String replacement)
      throws IOException {
    for (Path file : listFiles(root.resolve(directory))) {
      Files.writeString(file, Files.readString(file).replaceAll(regex, replacement));
    }
  }

  private List<String> readColumn(String directory, String column) {
    return CsvTable.read(root.resolve(directory).resolve("ratios.csv")).rows().stream()
        .map(row -> row.getOrDefault(column, ""))
        .toList();
  }

  private void assertPublishable(String directory) throws IOException {
    assertThat(readAllFiles(root.resolve(directory)))
        .doesNotContain(SECRET, "unrelated-notes", "sample-host", "\"host\"", root.toString())
        .doesNotContain(TextFiles.computeSha256(SAMPLE.resolve("out/rbsp-inputs/.env")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void migrationMovesPrivateDataAndDeletesNone(boolean overwrite) throws IOException {
    copySample();
    Path out = root.resolve("out");
    Path experiment = root.resolve("e.toml");
    // Removes the scaling study, which would fork a JVM.
    String definition = Files.readString(experiment).replaceFirst("(?s)\\[\\[scaling.*", "");
    Files.writeString(experiment, definition);
    Files.delete(root.resolve("unrelated-notes.txt"));
    String legacyTable =
        "% Written by rbsp, which replaces it. To keep your changes, edit a copy.\n1";
    Files.writeString(
        Files.createDirectories(out.resolve("latex")).resolve("all.tex"), legacyTable);
    assertSucceeds("run", experiment, "--out", out, "--overwrite=" + overwrite);

    assertThat(out.resolve("latex/all.edited-1.tex")).doesNotExist();
    assertThat(root.resolve("out.rbsp-private/legacy/latex/all.tex")).hasContent(legacyTable);

    assertPublishable("out");
    assertThat(readColumn("out", "value")).containsExactly("37", "13");
    for (String name : List.of("answers", "units", "snapshots", "rbsp-inputs/.env")) {
      assertThat(out.resolve(name)).doesNotExist();
      assertThat(readAllFiles(root.resolve("out.rbsp-private/legacy").resolve(name)))
          .isEqualTo(readAllFiles(SAMPLE.resolve("out").resolve(name)));
    }
    assertSucceeds("verify", out);
  }

  @Test
  void legacyDirectoryIsUnmodifiedAndMergeCopiesOnlyPublicData() throws IOException {
    copySample();
    Path out = root.resolve("out");
    assertSucceeds("run", root.resolve("e.toml"), "--out", out, "--dry-run");
    assertSucceeds("verify", out);
    assertSucceeds("merge", out, "--out", root.resolve("merged"));
    assertThat(readAllFiles(out)).isEqualTo(readAllFiles(SAMPLE.resolve("out")));
    assertThat(root.resolve("out.rbsp-private")).doesNotExist();

    assertPublishable("merged");
    assertSucceeds("verify", root.resolve("merged"));
    assertThat(output.toString())
        .contains("2 value(s) against their decisions", "scaling.csv matches");
  }

  @Test
  void retriesCrashAndKeepsStderrPrivate(@TempDir Path otherDirectory) throws IOException {
    copySample();
    Files.writeString(root.resolve("solver.lic"), SECRET);
    Path readyMarker = otherDirectory.resolve("ready");
    Files.writeString(
        root.resolve("main.sh"),
        "cat \"$1\" >&2; [ -d \"$(cat directory.txt)\" ] || exit 1; echo '{\"leader\": []}'");
    Files.writeString(root.resolve("directory.txt"), readyMarker.toString());
    String definition =
        """
        [[program]]
        name = "mine"
        command = ["sh", "main.sh", "solver.lic"]

        [[ratio]]
        files = ["a.json"]
        algorithms = ["mine"]
        """;
    runExperiment(definition, "new");
    assertThat(readColumn("new", "status")).containsExactly("error");
    assertThat(output.toString()).contains(SECRET);
    assertPublishable("new");

    Files.createDirectory(readyMarker);
    runExperiment(definition, "new");
    assertThat(readColumn("new", "value")).containsExactly("37");
    assertThat(readColumn("new", "replay").getFirst()).contains("cd .. && sh main.sh");
    assertPublishable("new");
    assertThat(readAllFiles(root.resolve("new.rbsp-private/stderr"))).contains(SECRET);

    Path copy = Files.move(root.resolve("new"), otherDirectory.resolve("copy"));
    assertSucceeds("verify", copy);
    assertSucceeds("report", copy);
    assertSucceeds("merge", copy, "--out", otherDirectory.resolve("merged"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"build", "jvm", "jvmOptions", "processor"})
  void rerunsExtendedStudyIfTimingProfileDiffers(String field) throws IOException {
    runExperiment(RATIO_STUDY, "out");
    replaceInFiles("out/records", "\"" + field + "\":\"", "$0other ");
    List<String> originalCalls = readColumn("out", "answer");
    runExperiment(RATIO_STUDY, "out");
    assertThat(readColumn("out", "answer")).isEqualTo(originalCalls);

    String extendedStudy = RATIO_STUDY.replace("instances = 2", "instances = 3");
    runExperiment(extendedStudy, "elsewhere");
    assertThat(
            runCommand(
                "merge", root.resolve("out"), root.resolve("elsewhere"), "-o", root.resolve("all")))
        .isOne();
    assertThat(output.toString()).contains("the origin of the times");

    runExperiment(extendedStudy, "out");
    assertThat(readColumn("out", "answer")).hasSize(3).doesNotContainAnyElementsOf(originalCalls);
    assertSucceeds("verify", root.resolve("out"));
  }

  @Test
  void mergeRejectsLegacyDirectoryWithStaleRows() throws IOException {
    copySample();
    replaceInFiles("out", "\"warnings\" : \\[", "$0\"the rows of mine may be stale: notes.txt\"");
    assertThat(runCommand("merge", root.resolve("out"), "--out", root.resolve("merged"))).isOne();
    assertThat(output.toString()).contains("the rows of mine may be stale; rerun");
  }

  @Test
  void resumesKilledMerge() throws IOException {
    runExperiment(RATIO_STUDY, "out");
    Path merged = root.resolve("merged");
    assertSucceeds("merge", root.resolve("out"), "--out", merged);
    Path log = listFiles(merged.resolve("records")).getFirst();
    String records = Files.readString(log);
    Files.writeString(log, records.substring(0, records.length() / 2));
    Files.delete(merged.resolve("ratios.csv"));

    assertSucceeds("merge", root.resolve("out"), "--out", merged);
    assertThat(merged.resolve("ratios.csv"))
        .hasSameTextualContentAs(root.resolve("out/ratios.csv"));
    assertSucceeds("verify", merged);
  }

  @Test
  void verifyAcceptsCrlfLineEndings() throws IOException {
    copySample();
    runExperiment("[[ratio]]\nfiles = ['a.json']\nalgorithms = ['greedy']\n", "new");
    replaceInFiles("new", "\r?\n", "\r\n");
    assertSucceeds("verify", root.resolve("new"));
    assertThat(output.toString()).contains("1 value(s) against their decisions");
  }

  @Test
  void verifyRejectsFewerRunsThanTheExperimentSpecifies() throws IOException {
    runExperiment(RATIO_STUDY, "out");
    replaceInFiles("out", "instances = 2", "instances = 3");
    assertThat(runCommand("verify", root.resolve("out"))).isOne();
    assertThat(output.toString()).contains("has 2 row(s), but the experiment specifies 3");
  }
}
