package org.rbsp.experiment.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.family.Families;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.result.csv.CsvTable;

class InstanceLibraryTest {
  /** The released table of format 1 and its instance digests. Neither may change. */
  private static final Path RELEASED_LIBRARY_DIRECTORY = Path.of("src/test/resources/library-v1");

  static List<String> getInstanceNames() {
    return Lists.transform(InstanceLibrary.getEntries(), LibraryEntry::getName);
  }

  private static LibraryEntry getEntry(String name) {
    return Iterables.getOnlyElement(InstanceLibrary.findEntries(name));
  }

  @ParameterizedTest
  @MethodSource("getInstanceNames")
  void digestAndValueMatchRegeneratedInstance(String name) {
    LibraryEntry entry = getEntry(name);
    Problem problem =
        Families.named(entry.spec().family())
            .generate(entry.spec().parameters(), entry.spec().seed());
    assertThat(Hashing.sha256().hashString(InstanceFiles.toJson(problem), UTF_8))
        .hasToString(entry.spec().sha256());
    // Uses the paper's adversary, which is independent of the solver that found the value.
    Answer worstCase =
        Checked.evaluate(
                Solvers.adversary("adversary-paper"),
                problem,
                Shares.of(problem, entry.leader()),
                Limits.none())
            .answer();
    assertThat(worstCase.value()).isEqualTo(entry.value());
    assertThat(problem.sense().compare(entry.bound(), entry.value())).isNotPositive();
    assertThat(entry.isOptimal() || entry.difficulty() == Difficulty.OPEN).isTrue();
    assertThat(entry.isOptimal() || !entry.isCertified()).isTrue();
  }

  @Test
  void coversAllInstanceClassesAndDifficulties() {
    assertThat(getInstanceNames())
        .hasSizeGreaterThanOrEqualTo(80)
        .isEqualTo(Lists.transform(InstanceLibrary.getSpecs(), InstanceSpec::name));
    assertThat(InstanceLibrary.getSpecs().stream().map(InstanceSpec::sha256))
        .doesNotHaveDuplicates();
    for (String difficulty : List.of("easy", "hard", "open")) {
      assertThat(InstanceLibrary.findEntries(difficulty)).hasSizeGreaterThanOrEqualTo(10);
    }
    Set<String> classes =
        InstanceLibrary.getSpecs().stream()
            .map(InstanceSpec::instanceClass)
            .collect(Collectors.toSet());
    assertThat(classes).hasSizeGreaterThanOrEqualTo(8);
    assertThat(
            InstanceLibrary.findEntries("easy").stream().map(entry -> entry.spec().instanceClass()))
        .containsAll(classes);
  }

  @Test
  void preservesReleasedDigestsAndBounds() {
    CsvTable.read(RELEASED_LIBRARY_DIRECTORY.resolve("sums.csv"))
        .rows()
        .forEach(row ->
            assertThat(getEntry(row.get("name")).spec().sha256()).isEqualTo(row.get("sha256")));
    assertThat(LibraryCsv.read(RELEASED_LIBRARY_DIRECTORY.resolve("table.csv")))
        .isNotEmpty()
        .allSatisfy(releasedEntry -> {
          Rational currentValue = getEntry(releasedEntry.getName()).value();
          assertThat(currentValue)
              .isBetween(
                  releasedEntry.value().min(releasedEntry.bound()),
                  releasedEntry.value().max(releasedEntry.bound()));
        });
  }

  @Test
  void matchesNamesByWildcardPattern() {
    assertThat(InstanceLibrary.findEntries("SUBSET-sum-*"))
        .isNotEmpty()
        .allMatch(entry -> entry.spec().instanceClass().equals("subset-sum"));
    assertThatThrownBy(() -> InstanceLibrary.findEntries("subset.sum.*"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("easy, hard, open");
  }

  @Test
  void rejectsUnsupportedTableVersion(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("t.csv");
    LibraryCsv.write(InstanceLibrary.getEntries(), file);
    assertThat(LibraryCsv.read(file)).isEqualTo(InstanceLibrary.getEntries());
    Files.writeString(file, Files.readString(file).replace(",1\r\n", ",2\r\n"));
    assertThatThrownBy(() -> LibraryCsv.read(file))
        .hasMessageContaining("line 2: expected a library table of version 1")
        .hasMessageEndingWith("got version '2'");
  }

  @ParameterizedTest
  @CsvSource({
    // The previous entry has the value 10 and the bound 5.
    "8, 8, OPTIMAL, 4.9, 8 by new, 8 by new, EASY",
    "10, 10, OPTIMAL, 5.1, 10 by old, 10 by new, HARD",
    "12, 6, TIME_LIMIT, 60, 10 by old, 6 by new, OPEN",
    "9, 4, TIME_LIMIT, 60, 9 by new, 5 by old, OPEN"
  })
  void mergeKeepsBestValueAndTightestBound(
      long value,
      long bound,
      Status status,
      double seconds,
      String expectedValue,
      String expectedBound,
      Difficulty difficulty) {
    LibraryEntry merged = mergeIntoSampleEntry(value, bound, status, seconds);
    assertThat(merged.value() + " by " + merged.valueFinder()).startsWith(expectedValue);
    assertThat(merged.bound() + " by " + merged.boundProver()).startsWith(expectedBound);
    assertThat(merged.difficulty()).isEqualTo(difficulty);
  }

  @ParameterizedTest
  @CsvSource({"4, 4", "11, 11"})
  void mergeRejectsContradictoryAnswer(long value, long bound) {
    assertThatThrownBy(() -> mergeIntoSampleEntry(value, bound, Status.OPTIMAL, 1))
        .isInstanceOf(WrongAnswerException.class);
  }

  private static LibraryEntry mergeIntoSampleEntry(
      long value, long bound, Status status, double seconds) {
    Shares emptySelection = Shares.of(new BitSet());
    return LibraryEntryUpdater.mergeAnswer(
        new LibraryEntry(
            InstanceLibrary.getSpecs().getFirst(),
            Difficulty.OPEN,
            "",
            "",
            Rational.of(10),
            Map.of(),
            "old",
            Rational.of(5),
            "old",
            false),
        Instance.builder().capacity(0).build(),
        Answer.builder(emptySelection, List.of(), emptySelection, Rational.of(value))
            .algorithm("new")
            .status(status)
            .bound(Rational.of(bound))
            .build(),
        seconds,
        "rbsp",
        "here");
  }
}
