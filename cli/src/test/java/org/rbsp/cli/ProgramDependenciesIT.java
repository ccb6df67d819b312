package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.io.TextFiles;
import org.rbsp.result.csv.CsvTable;

/** The empty decision costs 37, p costs 34, and p and q together cost 13. */
@EnabledOnOs(OS.LINUX)
class ProgramDependenciesIT {
  private static final Path INSTANCE = Path.of("src/test/resources/results-v2-program/a.json");
  private static final String PRINT_CHOICE = "echo \"{\\\"leader\\\": [$(cat choice.txt)]}\"\n";

  @TempDir Path directory;
  @TempDir Path libraryDirectory;
  private final StringWriter output = new StringWriter();

  @BeforeEach
  void createExperiment() throws IOException {
    Files.copy(INSTANCE, directory.resolve("a.json"));
    writeExperiment("command = ['sh', 'main.sh', '--log=calls.txt']");
    writeFile("main.sh", "echo call >> calls.txt\n" + PRINT_CHOICE);
    writeFile("choice.txt", "");
  }

  private void writeExperiment(String programKeys) throws IOException {
    writeFile(
        "e.toml",
        "[[program]]\nname = 'mine'\n"
            + programKeys
            + "\n[[ratio]]\nfiles = ['*.json']\nalgorithms = ['mine']\n");
  }

  private void writeFile(String name, String text) throws IOException {
    MoreFiles.createParentDirectories(directory.resolve(name));
    Files.writeString(directory.resolve(name), text);
  }

  private int runCommand(String... arguments) {
    output.getBuffer().setLength(0);
    PrintWriter writer = new PrintWriter(output);
    return Rbsp.run(writer, writer, arguments);
  }

  private List<String> runExperiment() {
    return runExperiment("e.toml", "out");
  }

  /** Returns the program's values. */
  private List<String> runExperiment(String experiment, String out) {
    assertThat(
            runCommand(
                "run", directory + "/" + experiment, "--out=" + directory + "/" + out, "--cores=2"))
        .as("%s", output)
        .isZero();
    return CsvTable.read(directory.resolve(out + "/ratios.csv")).rows().stream()
        .map(row -> row.get("value"))
        .toList();
  }

  /** Omits the one repetition that identifies calls.txt as an output. */
  private int countCalls() throws IOException {
    return Files.readAllLines(directory.resolve("calls.txt")).size() - 1;
  }

  @Test
  void editRepeatsCallsAndUndoRestoresRows() throws IOException {
    assertThat(runExperiment()).containsExactly("37");
    assertThat(runCommand("verify", directory + "/out")).as("%s", output).isZero();
    writeFile("choice.txt", "\"p\"");
    assertThat(runCommand("verify", directory + "/out")).isOne();
    assertThat(output.toString()).contains("choice.txt");
    assertThat(runExperiment()).containsExactly("34");
    writeFile("choice.txt", "");
    assertThat(runExperiment()).containsExactly("37");
    assertThat(countCalls()).isEqualTo(2);
  }

  @Test
  void outputsLogsAndNewInstancesRepeatNothing() throws IOException {
    runExperiment();
    for (String name : List.of(".git/index", "__pycache__/a", "run.log")) {
      writeFile(name, "new");
    }
    writeFile("b.json", Files.readString(INSTANCE).replace("\"p\"", "\"renamed\""));
    assertThat(runExperiment()).containsExactly("37", "37");
    assertThat(countCalls()).isEqualTo(2);
  }

  @Test
  void dependsNarrowsTheDependencies() throws IOException {
    writeExperiment("command = ['sh', 'main.sh']\ndepends = ['choice.txt']");
    runExperiment();
    writeFile("paper.tex", "draft");
    assertThat(runExperiment()).containsExactly("37");
    assertThat(countCalls()).isOne();
    writeFile("choice.txt", "\"p\", \"q\"");
    assertThat(runExperiment()).containsExactly("13");
  }

  @Test
  void editOfModuleOutsideTheDirectoryRepeatsCalls() throws IOException {
    writeExperiment("command = ['python3', '-B', 'main.py']");
    writeFile(
        "main.py",
        "import json, sys; sys.path.append('%s'); import rule; print(json.dumps(rule.ANSWER))"
            .formatted(libraryDirectory));
    Files.writeString(libraryDirectory.resolve("rule.py"), "ANSWER = {'leader': []}");
    assertThat(runExperiment()).containsExactly("37");
    Files.writeString(libraryDirectory.resolve("rule.py"), "ANSWER = {'leader': ['p']}");
    assertThat(runExperiment()).containsExactly("34");
  }

  @Test
  void callDuringWhichAFileIsEditedIsRepeated() throws IOException {
    writeFile("main.sh", PRINT_CHOICE + "[ -s choice.txt ] || echo '\"p\"' > choice.txt\n");
    assertThat(runExperiment()).containsExactly("34");
  }

  @Test
  void fileCreatedOnceDuringACallIsAnInput() throws IOException {
    Files.delete(directory.resolve("choice.txt"));
    writeFile("main.sh", PRINT_CHOICE + "[ -e choice.txt ] || echo '\"p\"' > choice.txt\n");
    assertThat(runExperiment()).containsExactly("34");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f=$(md5sum | cut -c1-32).cache; [ -e $f ] || : > $f", "mktemp -p . >&2"})
  void programThatCreatesFilesFinishes(String command) throws IOException {
    writeFile("b.json", Files.readString(INSTANCE).replace("\"p\"", "\"renamed\""));
    writeFile("main.sh", command + "\n" + PRINT_CHOICE);
    assertThat(runExperiment()).containsExactly("37", "37");
    runExperiment();
    assertThat(output.toString()).contains("0 of 2 units");
  }

  @Test
  void fileThatPythonCreatesNeedsNoRepetition() throws IOException {
    writeExperiment("command = ['python3', 'main.py']");
    writeFile("main.py", "open('calls.txt', 'a').write('call'); print('{\"leader\": []}')");
    assertThat(runExperiment()).containsExactly("37");
    assertThat(directory.resolve("calls.txt")).hasContent("call");
  }

  @Test
  void replacedExecutableBehindAScriptRepeatsCalls() throws IOException {
    Path executable = libraryDirectory.resolve("check");
    Files.copy(Path.of("/bin/false"), executable);
    writeFile("main.sh", executable + " && echo '{\"leader\": [\"p\"]}' && exit\n" + PRINT_CHOICE);
    assertThat(runExperiment()).containsExactly("37");
    Files.copy(Path.of("/bin/true"), executable, StandardCopyOption.REPLACE_EXISTING);
    assertThat(runExperiment()).containsExactly("34");
  }

  @Test
  void verifyChecksTheFilesOfAMovedProject() throws IOException {
    runExperiment();
    Path moved = Files.move(directory, libraryDirectory.resolve("moved"));
    assertThat(runCommand("verify", moved + "/out")).as("%s", output).isZero();
    assertThat(output.toString()).doesNotContain("programs' files");
    Files.writeString(moved.resolve("choice.txt"), "\"p\"");
    assertThat(runCommand("verify", moved + "/out")).isOne();
    Path published = Files.move(moved.resolve("out"), libraryDirectory.resolve("published"));
    assertThat(runCommand("verify", published.toString())).isZero();
    assertThat(output.toString()).contains("not checked: whether the programs' files");
  }

  @Test
  void siblingExperimentsDoNotInvalidateEachOther() throws IOException {
    writeExperiment("command = ['sh', 'main.sh']");
    runExperiment();
    Files.copy(directory.resolve("e.toml"), directory.resolve("other.toml"));
    runExperiment("other.toml", "other");
    runExperiment();
    assertThat(output.toString()).contains("0 of 1 units");
    runExperiment("other.toml", "other");
    assertThat(output.toString()).contains("0 of 1 units");
  }

  @Test
  void plotRepeatsNothingButGeneratedInstanceDoes() throws IOException {
    runExperiment();
    assertThat(runCommand("solve", directory + "/a.json", "--plot=" + directory + "/plot.html"))
        .as("%s", output)
        .isZero();
    runExperiment();
    assertThat(countCalls()).isOne();
    assertThat(runCommand("generate", "uniform", "--n=4", "-o", directory + "/training.csv"))
        .as("%s", output)
        .isZero();
    runExperiment();
    assertThat(countCalls()).isEqualTo(2);
  }

  @Test
  void concurrentCallsDoNotReadEachOthersTemporaryFile() throws IOException {
    writeFile("b.json", Files.readString(INSTANCE).replace("\"p\"", "\"renamed\""));
    writeFile(
        "main.sh",
        "grep -oE '\"(p|renamed)\"' | head -n 1 > tmp.txt; sleep 0.3\n"
            + PRINT_CHOICE.replace("choice", "tmp")
            + "rm -f tmp.txt\n");
    assertThat(runExperiment()).containsExactly("34", "34");
  }

  @Test
  void mergeRejectsDifferentPrivateInputs() throws IOException {
    writeExperiment("command = ['sh', 'main.sh']\ndepends = ['settings.ini']");
    for (String name : List.of("first", "second")) {
      writeFile("settings.ini", name);
      runExperiment("e.toml", name);
    }
    assertThat(
            runCommand(
                "merge",
                directory + "/first",
                directory + "/second",
                "--out=" + directory + "/all"))
        .isOne();
    assertThat(output.toString()).contains("conflict: settings.ini");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "depends = ['*.txt']"})
  void resultDirectoryHasNoNameOrHashOfPrivateFiles(String depends) throws IOException {
    writeExperiment("command = ['sh', 'main.sh']\n" + depends);
    writeFile("main.sh", PRINT_CHOICE);
    writeFile("confidential-review.txt", "text");
    String sha256 = TextFiles.computeSha256(directory.resolve("confidential-review.txt"));
    runExperiment();
    try (Stream<Path> files = Files.walk(directory.resolve("out"))) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file -> assertThat(file).content().doesNotContain("confidential-review", sha256));
    }
  }
}
