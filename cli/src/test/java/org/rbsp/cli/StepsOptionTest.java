package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests {@code --steps}. The expected lines are derived from the paper's pseudocode. */
class StepsOptionTest {
  private static final Path INTERVALS = Path.of("../examples/intervals.json");
  private static final String KNAPSACK =
      """
      {"problem": "knapsack", "capacity": [0, 3], "uncertainty": "uncorrelated", "items": [
        {"id": "p", "size": 2, "c": 6, "d": [2, 8]}, {"id": "q", "size": 1, "c": 1, "d": [2]}]}
      """;

  @TempDir Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int runCommand(String commandLine) {
    return Rbsp.run(new PrintWriter(out), new PrintWriter(err), commandLine.split(" "));
  }

  private String runWithSteps(String commandLine) {
    assertThat(runCommand(commandLine + " --steps")).as(err.toString()).isZero();
    return out.toString();
  }

  /**
   * Writes the interval instance as an uncorrelated one, whose values are the interval endpoints.
   */
  private Path writeUncorrelatedInstance() throws IOException {
    return Files.writeString(
        directory.resolve("u.json"),
        Files.readString(INTERVALS).replace("interval", "uncorrelated"));
  }

  @Test
  void algorithm1ShowsTheCandidatesOfFigure1() {
    assertThat(
            runWithSteps(
                "solve ../examples/paper/figure-1.json --decisions binary -a greedy-paper"))
        .contains(
            "p_f = (e5, e6, e7, e8)",
            "b_l = 1: X = {e1}, Y = {e5, e6, e7, e8}, c(X ∪ Y) = -2",
            "b_l = 2: X = {e1, e2}, Y = {e5, e6, e7}, c(X ∪ Y) = -2",
            "b_l = 3: X = {e1, e2, e3}, Y = {e5, e6}, c(X ∪ Y) = -4",
            "b_l = 4: X = {e1, e2, e3, e4}, Y = {e5}, c(X ∪ Y) = 2",
            "The least cost is -4, at b_l = 3.");
  }

  @Test
  void algorithm2MatchesDocumentedOutput() throws IOException {
    String expected =
        """
        Algorithm 2, with b_f = 2
          head e3: E⁻ = {}, E⁰ = {e3}
            skipped: E⁻ and E⁰ give 0 to 1 items, but b_f = 2
          head e4: E⁻ = {}, E⁰ = {e3, e4}
            Y = {e3, e4}, c(Y) = 5
          head e5: E⁻ = {e3}, E⁰ = {e4, e5}
            Y = {e3, e5}, c(Y) = 11
          head e6: E⁻ = {e3, e4}, E⁰ = {e5, e6}
            Y = {e3, e4}, c(Y) = 5
          The worst is head e5, with 11.
        """;
    assertThat(runWithSteps("evaluate " + INTERVALS + " --leader e1 -a adversary-paper"))
        .endsWith(expected);
    assertThat(Files.readString(Path.of("../docs/tasks/reproduce.md")))
        .containsIgnoringNewLines(expected);
  }

  @Test
  void algorithm3SplitsAnItem() {
    assertThat(
            runWithSteps(
                "evaluate "
                    + INTERVALS
                    + " --decisions continuous --leader e1=1/2 -a adversary-paper"))
        .containsSubsequence(
            "Algorithm 3, with b_f = 2.5",
            "give 0 to 2 items, but b_f = 2.5",
            "Y = {e3, e5} and 0.5 of e4, which cost 11.5",
            "Y = {e3, e4} and 0.5 of e5, which cost 8.5",
            "The worst is head e5, with 11.5.");
  }

  @Test
  void algorithm4ShowsTheFunctionOfEachHead() {
    assertThat(runWithSteps("solve " + INTERVALS + " --decisions continuous -a envelope-paper"))
        .containsSubsequence(
            "g_l through (0, 0), (1, 1), (2, 6)",
            "head e4",
            "through (1, 5), (2, 4)",
            "head e5",
            "through (0, 12), (1, 11), (2, 4)",
            "g = g_l + g_f through (0, 12), (1, 12), (2, 10)",
            "The optimum is 10, at b_l* = 2.");
  }

  @Test
  void algorithm5ShowsEachPair() throws IOException {
    assertThat(
            runWithSteps(
                "evaluate "
                    + writeUncorrelatedInstance()
                    + " --decisions continuous --leader e1=1/2 -a adversary-paper"))
        .containsSubsequence(
            "(e*, δ*) = (e5, 4): E⁻ = {e3}, E⁰ = {e4}",
            "Y = {e3, e4} and 0.5 of e5, which cost 8.5",
            "(e*, δ*) = (e4, 6): E⁻ = {e3}, E⁰ = {e5}",
            "The worst is (e*, δ*) = (e4, 6), with 11.5.");
  }

  @Test
  void algorithm6ShowsThePiecesOfEachSection() throws IOException {
    assertThat(
            runWithSteps(
                "solve "
                    + writeUncorrelatedInstance()
                    + " --decisions continuous -a envelope-paper"))
        .containsSubsequence(
            "b_f* = 2",
            "(e*, δ*) = (e5, 4): Y = {e3, e4}, piece through (0, 12), (1, 5)",
            "(e*, δ*) = (e4, 6): Y = {e3, e5}, piece through (0, 12), (1, 11)",
            "The optimum is 10, at b_l* = 2.");
  }

  @Test
  void algorithms7And8ShowEachPacking() throws IOException {
    Path file = Files.writeString(directory.resolve("k.json"), KNAPSACK);
    assertThat(runWithSteps("evaluate " + file + " --capacity 2 -a adversary-paper"))
        .containsSubsequence(
            "(e*, δ*) = (q, 2): E⁻ = {}, E⁰ = {p}",
            "b* = 2: Y = {p}, worth 6",
            "(e*, δ*) = (p, 2): E⁻ = {q}, E⁰ = {}",
            "b* = 1: Y = {q}, worth 4",
            "The worst is (e*, δ*) = (p, 2), with 4.");
    assertThat(runWithSteps("solve " + file + " -a envelope-paper"))
        .containsSubsequence(
            "Algorithm 8",
            "b* = 1: infeasible",
            "b* = 2: Y = {p}, piece through (2, 6), (3, 7)",
            "g through (0, 0), (1, 1), (3, 7)",
            "The optimum is 7, at b = 3.");
  }

  @Test
  void truncatesStepsOfLargeInstance() {
    Path file = directory.resolve("large.json");
    assertThat(runCommand("generate uniform --n 2000 --uncertainty interval -o " + file)).isZero();
    assertThat(runWithSteps("solve " + file + " -a greedy-paper"))
        .containsSubsequence(" more)", "Only the first 300 turns are shown.", "The least cost is")
        .hasSizeLessThan(100_000);
  }

  @Test
  void printsStepsToStderrWithJson() {
    assertThat(runWithSteps("solve " + INTERVALS + " -a greedy-paper --format json"))
        .hasLineCount(1);
    assertThat(err.toString()).contains("Corollary 14");
  }

  @Test
  void rejectsUnsupportedAlgorithms() {
    assertThat(runCommand("solve " + INTERVALS + " --steps")).isEqualTo(2);
    assertThat(runCommand("evaluate " + INTERVALS + " --leader e1 --steps")).isEqualTo(2);
    assertThat(err.toString()).contains("greedy-paper or envelope-paper", "adversary-paper");
  }

  @Test
  void namesDummyItems() {
    assertThat(
            runWithSteps(
                "evaluate " + INTERVALS + " --leader e1 -a adversary-paper --constraint at-most"))
        .contains("head extra1:")
        .doesNotContain("{, ");
  }

  @Test
  void citesCorollary17ForSharedItems() {
    assertThat(runWithSteps("solve ../examples/small.json -a greedy-paper"))
        .contains("Corollary 17: ");
  }
}
