package org.rbsp.execution.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Strings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.ProcessUsage;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.experiment.study.ratio.ComparisonFixture;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.result.CallResult;
import org.rbsp.result.ratio.RatioColumn;

@EnabledOnOs(OS.LINUX)
class ExternalProgramSolverIT {
  /** Taking a costs 3. Taking nothing costs 1 in the first scenario, but 5 in the second. */
  private static final Problem PROBLEM =
      InstanceFiles.parse(
          """
          {"capacity": 1, "uncertainty": "discrete", "items": [
            {"id": "a", "owner": "leader", "c": 3},
            {"id": "x", "owner": "follower", "c": 1, "d": [0, 1]},
            {"id": "y", "owner": "follower", "c": 5, "d": [1, 0]}]}
          """);

  @TempDir Path directory;

  private Map<RatioColumn, String> runAndGetRow(String script, Duration limit) {
    ExternalProgramSolver program =
        new ExternalProgramSolver("mine", List.of("sh", "-c", script), directory);
    return ComparisonFixture.run(PROBLEM, Solvers.auto(), List.of(program), Limits.of(limit))
        .rows()
        .get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'leader': []}                                        | feasible     | 5 |
          {'leader': {'a': 1}, 'value': 3, 'status': 'optimal'} | optimal      | 3 |
          {'leader': [], 'value': 5.01, 'tolerance': 0.1}       | feasible     | 5 |
          {'leader': [], 'bound': '5/2', 'status': 'time-limit'} | time-limit  | 5 |
          {'leader': [], 'value': 1, 'follower': ['x'], 'scenario': {'x': 0, 'y': 1}} | wrong-answer | | worst case is 5
          {'leader': [], 'value': 5, 'follower': ['y'], 'scenario': {'x': 0, 'y': 1}} | wrong-answer | | failed its check
          {'leader': [], 'status': 'optimal'}                   | wrong-answer |   | reported 5 as optimal
          {'leader': [], 'bound': 4}                            | wrong-answer |   | reported 4 as a bound
          {'leader': {'a': 0.9999999999999}, 'value': 2.9999999999997} | feasible | 3 |
          {'leader': {'a': -1e-13}, 'bound': 3}                 | feasible     | 5 |
          {'leader': {'a': 1.0000001}, 'bound': 3.0000000001}   | feasible     | 3 |
          {'leader': [], 'value': 5.0, 'bound': 3.0000000001}   | feasible     | 5 |
          {'leader': [], 'value': 5.0, 'bound': 3.000001}       | wrong-answer |   | a bound
          {'leader': {'a': 0.999999}, 'value': 2.999997}        | feasible     | 3 |
          {'leader': {'a': 1.0}, 'value': 2.999997}             | wrong-answer |   | worst case is 3
          {'leader': {'a': '0.9999999999999'}}                  | wrong-answer |   | invalid decision
          {'leader': ['a'], 'value': 3.001}                     | wrong-answer |   | worst case is 3
          {'leader': ['x']}                                     | wrong-answer |   | invalid decision
          {'leader': {'a': 0.5}}                                | wrong-answer |   | invalid decision
          {'leader': ['b']}                                     | error        |   | 'b'
          {'leader': ['a', 'a']}                                | error        |   | twice
          {'leader': {'a': true}}                               | error        |   | leader:
          {'leader': [], 'status': 'best'}                      | error        |   | unknown status
          {'status': 'error', 'message': 'no licence'}          | error        |   | no licence
          {'status': 'time-limit'}                              | time-limit   |   | time limit
          {'value': 0}                                          | error        |   | 'leader' is missing
          {'leader': [], 'bound': -Infinity, 'value': NaN}      | feasible     | 5 |
          {'leader': [], 'bound': '', 'value': 'NA', 'tolerance': {}} | feasible | 5 |
          {'leader': {'a': NaN}}                                | error        |   | leader:
          ....{'leader': ['a']} after 3 s                       | feasible     | 3 |
          {step 1} {{ {'leader': ['a'], 'note': '}'}            | feasible     | 3 |
          {'leader': ['a'], 'status': ['optimal'], 'value': [3.0]} | optimal   | 3 |
          {'leader': {'a': [1]}, 'value': [4]}                  | wrong-answer |   | worst case is 3
          {'leader': 'a', 'value': 3}                           | feasible     | 3 |
          {'status': ['error'], 'message': ['no licence']}      | error        |   | no licence
          {'leader': [], 'status': 'optimal', 'bound': 2.5}     | feasible     | 5 |
          {'leader': [], 'status': 'optimal', 'tolerance': 2}   | feasible     | 5 |
          {'leader': [], 'status': 'optimal', 'tolerance': 2, 'bound': 3} | feasible | 5 |
          {'leader': ['a'], 'status': 'optimal', 'tolerance': 2, 'bound': 3} | optimal | 3 |
          {'leader': ['a'], 'status': 'optimal', 'bound': 2.9999999999} | optimal | 3 |
          {'leader': [], 'status': 'optimal', 'gap': '2/5'}     | feasible     | 5 |
          {'leader': [], 'status': 'out-of-memory'}             | out-of-memory | 5 |
          {'leader': []} {'status': 'out-of-memory'}            | out-of-memory | 5 |
          {'status': 'out-of-memory'}                           | out-of-memory |  | memory limit
          {'leader': []} {'status': 'time-limit'}               | time-limit   | 5 |
          {'leader': [], 'status': 'optimal', 'gap': 0.4}       | feasible     | 5 |
          {'leader': [], 'status': 'optimal', 'bound': 4}       | wrong-answer |   | reported 4 as a bound
          {'leader': []} then {leader: [a]}                     | feasible     | 5 | 1 later answer
          {'leader': []} {'best': {'leader': ['a']}}            | feasible     | 5 | top level
          {leader: [a]} then {'leader': []}                     | feasible     | 5 | 1 earlier answer
          {'leader': ['a']} {'leader': []}                      | feasible     | 5 | earlier answer had the value 3
          0                                                     | error        |   | 'leader' is missing
          {'leader': [                                          | error        |   | JSON
          """)
  void validatesAnswer(String json, String status, @Nullable String value, @Nullable String message)
      throws IOException {
    Files.writeString(directory.resolve("answer"), json.replace('\'', '"'));
    Map<RatioColumn, String> row = runAndGetRow("cat answer", Duration.ofSeconds(30));
    assertThat(row)
        .containsEntry(RatioColumn.STATUS, status)
        .containsEntry(RatioColumn.VALUE, Strings.nullToEmpty(value))
        .containsEntry(RatioColumn.OPTIMUM, "3");
    assertThat(row.get(RatioColumn.MESSAGE)).contains(Strings.nullToEmpty(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          true                                            | printed nothing
          echo '{"leader": []}'; echo oh no >&2; exit 3   | status 3: oh no
          echo '{"status": "error", "message": "no licence"}'; exit 1 | no licence
          (echo Error: no file; seq 9; echo halted) >&2; exit 1 | Error: no file
          (echo Boom; seq -f '  at a.B(%g)' 99) >&2; exit 1 | status 1: Boom
          head -c 999 /dev/zero                           | JSON
          """)
  void reportsFailureAsErrorRow(String script, String message) {
    Map<RatioColumn, String> row = runAndGetRow(script, Duration.ofSeconds(30));
    assertThat(row).containsEntry(RatioColumn.STATUS, "error").containsEntry(RatioColumn.VALUE, "");
    assertThat(row.get(RatioColumn.MESSAGE)).contains(message);
  }

  @Test
  void passesInstanceAndLimitsAndIgnoresLogLines() throws IOException {
    String script =
        "cat > seen; cmp seen \"$RBSP_INSTANCE\" && echo $RBSP_TIME_LIMIT $RBSP_THREADS > limits;"
            + " echo solving; echo '{\"leader\": [\"a\"]}'";
    assertThat(runAndGetRow(script, Duration.ofMillis(30_500)))
        .containsEntry(RatioColumn.RATIO, "1");
    assertThat(InstanceFiles.read(directory.resolve("seen")).costs()).isEqualTo(PROBLEM.costs());
    assertThat(directory.resolve("limits")).hasContent("30.5 1");
  }

  private Checked runScript(String script, Limits limits) {
    return Checked.solve(
        new ExternalProgramSolver(
            "mine",
            List.of("sh", "-c", script.replace("<", "'{\"leader\": [").replace(">", "]}'")),
            directory),
        PROBLEM,
        limits);
  }

  @Test
  void checksAllAnswersAndReturnsLast() {
    Checked call =
        runScript(
            "echo <>; echo '{\"gap\": 1}'; echo <>; echo <\"a\">; echo \"{'é': 1}\"; echo done",
            Limits.none());
    assertThat(call.answer().status()).isEqualTo(Status.FEASIBLE);
    assertThat(call.getImprovements())
        .map(step -> step.value().toString())
        .containsExactly("5", "3");
    assertThat(runScript("echo <\"a\">; echo <>", Limits.none()).answer().value()).hasToString("5");
    Checked afterInvalidAnswer = runScript("echo <\"x\">; echo <\"a\">", Limits.none());
    assertThat(afterInvalidAnswer.getImprovements()).hasSize(1);
    assertThat(afterInvalidAnswer.getWarning().orElseThrow())
        .contains("1 earlier answer", "invalid decision");
    assertThatThrownBy(() -> runScript("echo <\"a\">; echo <\"x\">", Limits.none()))
        .isInstanceOf(WrongAnswerException.class);
    assertThatThrownBy(() -> runScript("echo <>; echo '{\"leader\": ['", Limits.none()))
        .hasMessageContaining("not valid JSON");
  }

  @Test
  void returnsLastCompleteAnswerOnTimeout() {
    Answer answer =
        runScript(
                "echo <\"a\">; printf '{\"leader\": ['; exec sleep 99",
                Limits.of(Duration.ofMillis(300)))
            .answer();
    assertThat(answer.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(answer.value()).hasToString("3");
  }

  @Test
  void keepsEarlierAnswerOverLateAnswer() {
    for (String lastCommand : List.of("true", "exec sleep 99")) {
      assertThat(
              runScript(
                      "echo <>; sleep 0.9; echo <\"a\">; " + lastCommand,
                      Limits.of(Duration.ofMillis(300)))
                  .answer()
                  .value())
          .hasToString("5");
    }
  }

  @Test
  void discardsValueOfLateAnswer() {
    assertThat(runAndGetRow("sleep 0.7; echo '{\"leader\": [\"a\"]}'", Duration.ofMillis(20)))
        .containsEntry(RatioColumn.STATUS, "time-limit")
        .containsEntry(RatioColumn.VALUE, "");
  }

  @Test
  void acceptsSigtermAnswerFromSubprocess() throws IOException {
    Files.writeString(directory.resolve("best"), "{\"leader\": [\"a\"]}");
    Files.writeString(directory.resolve("anytime"), "trap 'cat best; exit 1' TERM; sleep 99");
    assertThat(runAndGetRow("sh anytime; true", Duration.ofMillis(500)))
        .containsEntry(RatioColumn.STATUS, "time-limit")
        .containsEntry(RatioColumn.VALUE, "3");
  }

  @Test
  void reportsInvalidAnswerDespiteTimeout() {
    Map<RatioColumn, String> row =
        runAndGetRow(
            "trap exit TERM; echo '{\"leader\": [\"b\"]}'; sleep 99", Duration.ofMillis(300));
    assertThat(row).containsEntry(RatioColumn.STATUS, "error");
    assertThat(row.get(RatioColumn.MESSAGE)).contains("'b'");
  }

  @Test
  void parsesMultilineAnswerInsideLogBraces() {
    assertThat(
            runScript("printf '{ start\\n{\\n  \"leader\":\\n [\"a\"]\\n}\\nend }'", Limits.none())
                .answer()
                .value())
        .hasToString("3");
  }

  @Test
  void samplesEarlierAnswersOfLargeOutput() {
    Checked call = runScript("yes <> | head -n 2000000; echo <\"a\">", Limits.none());
    assertThat(call.getImprovements())
        .map(step -> step.value().toString())
        .containsExactly("5", "3");
    assertThat(call.getWarning().orElseThrow()).contains("of 2000000 earlier answers");
  }

  @Test
  void createsAndDeletesScratchDirectoryPerCall() throws IOException {
    String script =
        "[ \"$TMPDIR\" = \"$RBSP_SCRATCH\" -a -z \"$(ls -A \"$TMPDIR\")\" -a \"$PYTHONUNBUFFERED\""
            + " ] && touch \"$TMPDIR/x\" && printf %s \"$TMPDIR\" > used && echo '{\"leader\":"
            + " []}'";
    for (int call = 0; call < 2; call++) {
      assertThat(runAndGetRow(script, Duration.ofSeconds(30)))
          .containsEntry(RatioColumn.VALUE, "5");
      assertThat(Path.of(Files.readString(directory.resolve("used")))).doesNotExist();
    }
  }

  @Test
  void killsDaemonOnExit() throws IOException {
    runAndGetRow(
        "(setsid sh -c 'echo $$ > id; exec sleep 99' &); until [ -s id ]; do sleep 0.01; done",
        Duration.ofSeconds(30));
    Path executable = Path.of("/proc", Files.readString(directory.resolve("id")).strip(), "exe");
    assertThat(Files.exists(executable)).as("/proc/PID/exe of the daemon exists").isFalse();
  }

  /** Each dd allocates a 40 MB buffer, and holds it while its output pipe is blocked. */
  @Test
  void sumsMemoryOverProcessTree() {
    String allocateCommand = "dd if=/dev/zero bs=40M count=1 | sleep 1";
    ExternalProgramSolver program =
        new ExternalProgramSolver(
            "mine",
            List.of(
                "sh",
                "-c",
                "echo '{\"leader\": []}'; " + allocateCommand + " & " + allocateCommand),
            directory);
    List<ProcessUsage> logs = new ArrayList<>();
    Limits limits = Limits.none().withUsageListener(logs::add);
    CallResult terminatedCall =
        SolverInvoker.run(
            program.withMemoryLimit(Optional.of(MemoryLimit.parse("60MB"))), "i", PROBLEM, limits);
    assertThat(terminatedCall.status()).hasToString("out-of-memory");
    assertThat(terminatedCall.value().orElseThrow()).hasToString("5");
    assertThat(terminatedCall.message()).contains("memory limit of 60MB");
    assertThat(
            SolverInvoker.run(
                    program.withMemoryLimit(Optional.of(MemoryLimit.parse("0.1gb"))),
                    "i",
                    PROBLEM,
                    limits)
                .status())
        .hasToString("feasible");
    assertThat(logs.get(1).peakBytes().orElseThrow()).isBetween(80L << 20, 90L << 20);
  }

  /** The expected value comes from the shell's {@code times} builtin. */
  @Test
  void includesCpuTimeOfTerminatedChildren() throws IOException {
    List<ProcessUsage> logs = new ArrayList<>();
    String script = "sh -c 'ulimit -t 1; while :; do :; done'; times > used; sleep 0.5";
    SolverInvoker.run(
        new ExternalProgramSolver("mine", List.of("sh", "-c", script), directory),
        "i",
        PROBLEM,
        Limits.none().withUsageListener(logs::add));
    double expectedCpuSeconds =
        Pattern.compile("0m([\\d.]+)s")
            .matcher(Files.readString(directory.resolve("used")))
            .results()
            .mapToDouble(time -> Double.parseDouble(time.group(1)))
            .sum();
    assertThat(expectedCpuSeconds).isGreaterThan(0.5);
    assertThat(logs.get(0).cpuSeconds().orElseThrow())
        .isBetween(expectedCpuSeconds - 0.05, expectedCpuSeconds + 0.05);
  }

  @Test
  void doesNotFlagVerifiedBoundAsClaimed() {
    assertThat(
            runScript("echo '{\"leader\": [\"a\"], \"status\": \"optimal\"}'", Limits.none())
                .isUnverified())
        .isFalse();
  }

  @Test
  void isolatesFailureToItsRow() {
    ExternalProgramSolver wrongValueProgram =
        new ExternalProgramSolver(
            "liar", List.of("echo", "{\"leader\": [], \"value\": 1}"), directory);
    ExternalProgramSolver broken = new ExternalProgramSolver("broken", List.of("false"), directory);
    List<Map<RatioColumn, String>> rows =
        ComparisonFixture.run(
                PROBLEM,
                broken,
                List.of(wrongValueProgram, Solvers.solver("greedy")),
                Limits.none())
            .rows();
    assertThat(rows.get(0).get(RatioColumn.MESSAGE)).contains("liar");
    assertThat(rows.get(1)).containsEntry(RatioColumn.MESSAGE, "");
    assertThat(rows.get(1).get(RatioColumn.REFERENCE_MESSAGE)).contains("status 1");
  }

  @Test
  @Timeout(30)
  void killsChildrenAndOrphansOnTimeout() throws IOException, InterruptedException {
    String script =
        "trap '' TERM; echo $$ > ids; (sleep 99 & echo $! >> ids); sleep 99 & echo $! >> ids; wait";
    assertThat(runAndGetRow(script, Duration.ofMillis(200)))
        .containsEntry(RatioColumn.STATUS, "time-limit")
        .containsEntry(RatioColumn.VALUE, "");
    List<String> ids = Files.readAllLines(directory.resolve("ids"));
    assertThat(ids).hasSize(3);
    for (String id : ids) {
      // A dead process has no executable, even before it is reaped.
      while (Files.exists(Path.of("/proc", id, "exe"))) {
        Thread.sleep(20);
      }
    }
  }

  @Test
  void boundsOptimumOnlyAsReference() {
    ExternalProgramSolver optimalProgram =
        new ExternalProgramSolver(
            "proud", List.of("echo", "{\"leader\": [\"a\"], \"status\": \"optimal\"}"), directory);
    ExternalProgramSolver feasibleProgram =
        new ExternalProgramSolver("modest", List.of("echo", "{\"leader\": []}"), directory);
    assertThat(
            ComparisonFixture.run(PROBLEM, feasibleProgram, List.of(optimalProgram), Limits.none())
                .rows()
                .get(0))
        .containsEntry(RatioColumn.BOUND, "3")
        .containsEntry(RatioColumn.OPTIMUM_LOW, "")
        .containsEntry(RatioColumn.RATIO_HIGH, "");
    assertThat(
            ComparisonFixture.run(PROBLEM, optimalProgram, List.of(optimalProgram), Limits.none())
                .rows()
                .get(0))
        .containsEntry(RatioColumn.OPTIMUM_LOW, "3");
  }

  @Test
  void keepsGapInTenthDigitOfBound() {
    Problem problem =
        Instance.builder()
            .capacity(1)
            .leaderItem("a", 10_000_000_005L)
            .leaderItem("b", 10_000_000_000L)
            .build();
    String json = "{\"leader\": [\"a\"], \"status\": \"optimal\", \"bound\": 10000000000.0}";
    Answer answer =
        new ExternalProgramSolver("mine", List.of("echo", json), directory)
            .solve(problem, Limits.none());
    assertThat(answer.status()).isEqualTo(Status.FEASIBLE);
    assertThat(answer.bound().orElseThrow()).hasToString("10000000000");
  }
}
