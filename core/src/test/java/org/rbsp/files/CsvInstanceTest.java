package org.rbsp.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.contract.TestInstances;
import org.rbsp.io.DecimalSeparator;
import org.rbsp.io.TextFiles;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.io.instance.InstanceParser;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.number.Rational;

class CsvInstanceTest {
  private static final String HEADER = "id,owner,c,d1,d2\n";
  private static final String EXPECTED_JSON =
      """
      {"capacity": 1, "items": [{"id": "e1", "owner": "leader", "c": 0.125},
       {"id": "e2", "owner": "both", "c": "1/3", "d": [0, 1]},
       {"id": "é3", "owner": "follower", "c": -1.5, "d": [1, 2]},
       {"id": "e4", "owner": "follower", "c": 2000, "d": 7}]}
      """;

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path directory;

  private static String readSample(String name) throws IOException {
    return Resources.toString(Resources.getResource(CsvInstanceTest.class, name), UTF_8);
  }

  private Problem read(String text, @Nullable DecimalSeparator separator) throws IOException {
    return InstanceParser.parse(
        new BufferedReader(new StringReader(text)),
        InstanceOverrides.ofTable("1", separator, null),
        warnings::add);
  }

  private static void assertSameInstance(Problem actual, Problem expected) {
    assertThat(InstanceFiles.toJson(actual)).isEqualTo(InstanceFiles.toJson(expected));
  }

  static Stream<String> provideCsvVariants() throws IOException {
    String clean = readSample("version-1-selection.csv").replace("\r", "");
    return Stream.of(
        clean,
        clean.replace("\n", "\r\n") + "\032",
        clean.replace("\n", "\r"),
        clean.replace(',', '\t'),
        clean.replace(",", " , "),
        clean.replace(',', ';').replace('.', ','),
        "```csv\n" + clean + "```\n",
        "sep=;\n" + clean.replace(',', ';'),
        "[Draft] 5\" disks, c, 2024\n,,,,\n" + clean.replace("\ne2", "\n\n,,,,\n# dear\ne2"),
        clean.replace(HEADER, "# ID, Owner ,C,D 1,d_2\n").replace("both", " Both"),
        clean.replace("\n", ",\n").replace("2000", "2.00E+03").replace("-1.5", "−1.5"),
        clean.replace("0.125,,", "0.125").replace("2000", "\"2,000.0\"") + HEADER,
        clean.replace("0.125,,", "0.125,NA,nan") + "Total,,1999,8,10\n",
        """
        ,Unnamed: 0,d2,note,c,id,owner,d1
        0,0,,"two
        lines",0.125,e1,leader,
        1,1,1.0,,1/3,e2,both,0.0
        2,2,2.0,5,-1.5,é3,follower,1.0
        3,3,7.0,,2000.0,e4,follower,7.0
        """,
        EXPECTED_JSON
            .replace("\"c\"", "\" C\"")
            .replace("\"e2\"", "\"e2 \"")
            .replace("both", "BOTH"));
  }

  @ParameterizedTest
  @MethodSource("provideCsvVariants")
  void parsesVariantAsCanonicalInstance(String text) throws IOException {
    assertThat(InstanceParser.isInstance(new BufferedReader(new StringReader(text)))).isTrue();
    assertSameInstance(read(text, null), InstanceFiles.parse(EXPECTED_JSON));
  }

  @Test
  void preservesIdsInUtf8AndUtf16() throws IOException {
    for (Charset charset : List.of(StandardCharsets.UTF_16, UTF_8)) {
      Path file =
          Files.writeString(directory.resolve("a"), readSample("version-1-selection.csv"), charset);
      assertSameInstance(InstanceFiles.read(file, "1"), InstanceFiles.parse(EXPECTED_JSON));
    }
  }

  @Test
  void parsesKnapsackIfSizeColumnExists() throws IOException {
    assertSameInstance(
        read(readSample("version-1-knapsack.csv"), null),
        InstanceFiles.parse(
            """
            {"problem": "knapsack", "capacity": [1, 1], "items": [
             {"id": "a", "size": 1.5, "c": 2, "d": [1, 4]}, {"id": "b", "size": 1, "c": -1, "d": 2.5}]}
            """));
  }

  @Test
  void takesDecimalSeparatorFromOptionOrLaterCell() throws IOException {
    String text = "id;owner;c;d\na;both;1,234;1\n";
    assertThat(read(text, DecimalSeparator.POINT).costs()).containsExactly(Rational.of(1234));
    assertThat(read(text, DecimalSeparator.COMMA).costs()).containsExactly(Rational.of(1234, 1000));
    assertThat(read(text + "b;both;0,5;1", null).costs())
        .containsExactly(Rational.of(1234, 1000), Rational.of(1, 2));
    assertThat(read(text + "b;both;1,000.5;1", null).costs())
        .containsExactly(Rational.of(1234), Rational.of(2001, 2));
  }

  @Test
  void warnsOfTotalRowAndTextColumn() throws IOException {
    read("id,owner,c,d1,supplier,note year\na,both,1,2,Acme 2,1999\nTotal,,1,2", null);
    assertThat(warnings)
        .containsExactly(
            "line 3: the row 'Total' is not an item, and is ignored",
            "these text columns are ignored: supplier");
  }

  /** A tilde represents a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          title~id,owner,c,d~a,both,"1,234",1 => line 3, column c: '1,234' may have a decimal mark or a thousands separator; specify --decimal
          id;owner;c;d~a;both;1.234;1 => '1.234' may have a decimal mark
          id,owner,c,d~a,both,0.5,"1,234" => column d: '1,234' may have a decimal mark
          id;owner;c;d~a;both;0,5;1.5 => the decimal mark of '1.5' differs
          id,owner,c,d_values~a,both,1,"1,4" => '1,4' may have a decimal mark
          id,owner,c,d_values~a,both,1,100 200 => separate values
          id,owner,c,d~a,both,1,234,5 => line 2: 5 cells, but the header has 4
          id,owner,c,d,~a,both,1,234,5 => 5 cells
          id,owner,c,d,note~a,both,1,234,5, => 6 cells
          id,owner,c,d~a,both,1,1~~a,both,1,1 => line 4: duplicate id 'a'
          id,owner,c,scenario,d~a,both,1,dry,1~a,both,1,wet,5 => one row for each item
          id,owner,c,scenario,d~a,both,1,1,1~a,both,1,2,5 => one row for each item
          id,owner,c,d1,scenario 2~a,both,1,2,3 => the unknown column 'scenario 2' (number 5) contains '3'
          id,owner,c,d,objective~a,both,1,2,Maximize => contains 'Maximize', which may be problem data
          id,owner,c,d,fee~a,both,1,2,$3.50 => the unknown column 'fee'
          id,owner,d,,c~a,both,1,2,3 => the unknown column '' (number 4)
          id,owner,c,d_min,d_nominal,d_max~a,both,1,1,2,3 => d_nominal requires a budget
          id,owner,c,d,sense~a,both,1,2,max~b,both,1,2,min => line 3, column sense: got 'min' after 'max'
          id,owner,c,d,sense~a,both,1,2, => does not contain the sense; specify --sense
          id,owner,c,d,sense~a,both,1,2,maxx => did you mean 'max'
          Sense,max~id,owner,c,d~a,both,1,2 => specify --sense, or add a column sense
          id,owner,c,d~a,both,1,2~# tie-break: optimistic => specify --tie-break
          id,owner,c,d~,,EUR,kEUR~a,both,1,2 => line 2: ',,EUR,kEUR' contains no number, and may be a row of units
          id,size,c,d~-,[kg],[€],[€]~a,1,1,2 => a row of units
          id;owner;c;d~a;both;1.234.567;1 => '1.234.567' may have a decimal mark
          id,a,b~owner,both,both~c,1,2~d,3,4 => transpose the table
          "id";"a"~"size";1~"c";1~"d";3 => transpose the table
          owner,c,d~a,both,1,1 => if the ids are row names
          id;owner;c;d~1;a;leader;1; => R's row names
          id;size;c;d;name;note~1;7;2;3;4;bolt; => R's row names
          id,owner,c,C,d => duplicate column 'C'
          id,owner,c,d1,d1.1 => 'd1.1' may be a follower's cost
          id,owner,c,d,d1 => exactly one of these column sets
          id,owner,cost,d => missing column 'c'
          id,owner,c,d_min => missing column 'd_max'
          name,who,cost~a,leader,1~b,follower,2 => a header such as id,owner,c,d
          id owner c d~a both 1 1 => separate the cells
          id,owner,c,d_min,d_max~a,both,1,2,1 => is reversed
          id,owner,c,d1,d2~a,both,1,2 => line 2, column d2: the cost is missing
          id,owner,c,d~a,both,1, => line 2: item 'a': the follower's cost d is missing
          id,owner,c,d~a,leader,1,1 => d is not allowed for owner 'leader'
          id,owner,c,d~a,folower,1,1 => did you mean 'follower'
          id,owner,c,d~a,both,,1 => column c: the cell is empty
          id,owner,c,d~a,both,01-Mar,1 => is not a number
          id,owner,c,d~a,both,1e999999999,1 => exponent that exceeds the limit
          id,owner,c,d~"a,both,1,1 => line 2: a quote is not closed
          id,owner,c,d~#1,both,1,1 => may be a comment or an item
          a,both,1,1~id,owner,c,d~b,both,1,1 => line 1: an item precedes the header
          id,owner,c,d => capacity 1 is out of range
          id,size,c,d~a,1,1,1~Total,1,1,1 => may be a total or an item
          id,owner,size,c,d~a,leader,1,1,1 => in a knapsack (column 'size'), every owner must be the follower
          id,size,c,d1,d2 => requires the column d or d_values
          {"items": [], "Items": []} => duplicate field 'items'
          {"items": [{"id": "a", "c": 1, "c": 2}]} => duplicate field 'c'
          {"itmes": []} => unknown field 'itmes'; did you mean 'items'
          {"items": [{"id": "a", "owner": "both", "c": "1,234", "d": 1}]} => column 46: c: '1,234' is not a number
          {"items": [{"id": "a", "owner": "both", "c": 1, "d": [1, 2]}, {"id": "b", "owner": "both", "c": 1, "d": [1, 2, 3]}]} => d has 3 scenarios, but item 'a' has 2
          {"items": [[[[[[[[ => an item must be an object
          """)
  void rejectsInvalidInputWithSpecificMessage(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n'), null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void reportsExceededLengthLimit() {
    String sizes =
        IntStream.range(2, 9000).mapToObj(k -> "e" + k + ",1/" + k + ",1,1\n").collect(joining());
    Map.of(
            HEADER + "a".repeat(1_100_000), "limit of 1000000 characters",
            HEADER + "a,both," + "1".repeat(1001) + ",1,1", "digits than the limit of 1000",
            "{\"sense\": \"" + "a".repeat(200_000) + "\"}", "limit of 100000 characters",
            "id,size,c,d\n" + sizes, "limit of 2001 digits")
        .forEach((text, message) ->
            assertThatThrownBy(() -> read(text, null)).hasMessageContaining(message));
  }

  @Test
  void requiresCapacityForCsv() throws IOException {
    Path file = Files.writeString(directory.resolve("a.csv"), HEADER);
    assertThatThrownBy(() -> InstanceFiles.read(file)).hasMessageContaining("specify --capacity");
  }

  @Test
  void roundTripsRandomInstancesWithSettings() {
    List<String> names = List.of("a.csv", "a.tsv", "a.CSV.gz", "a.json.gz");
    for (int seed = 0; seed < 200; seed++) {
      Problem problem =
          seed % 5 == 0
              ? TestInstances.generateSmallKnapsack(seed * 7919L)
              : TestInstances.generateSmall(seed * 7919L);
      Path file = directory.resolve(names.get(seed % names.size()));
      InstanceFiles.write(problem, file);
      if (problem.size() == 0 && !file.toString().contains("json")) {
        // A table without rows has no cells for its settings, so the reader requires the options.
        InstanceOverrides settings = InstanceOverrides.fromProblem(problem);
        assertSameInstance(
            TextFiles.read(file, text -> InstanceParser.parse(text, settings, warnings::add)),
            problem);
        continue;
      }
      String capacity = Objects.requireNonNull(InstanceOverrides.fromProblem(problem).capacity());
      assertSameInstance(InstanceFiles.read(file, capacity), problem);
    }
  }

  @Test
  void readsSettingsFromColumnsUnlessOverridden() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("a.csv"),
            """
            id,owner,c,d_min,d_nominal,d_max,Capacity,sense,tie break,budget
            a,both,1,1,2,3,2,max,optimistic,1
            b,both,5,0,2,4,,MAX,,
            """);
    Instance expected =
        (Instance)
            InstanceFiles.parse(
                """
                {"capacity": 2, "sense": "max", "tieBreak": "optimistic", "uncertainty": "budgeted", "budget": 1,
                 "items": [{"id": "a", "owner": "both", "c": 1, "d": [1, 2, 3]},
                           {"id": "b", "owner": "both", "c": 5, "d": [0, 2, 4]}]}
                """);
    assertSameInstance(InstanceFiles.read(file), expected);
    assertSameInstance(InstanceFiles.read(file, "1", 2), expected.withCapacity(1).withBudget(2));
  }

  @Test
  void roundTripsIdsWithSpecialCharacters() {
    Instance.Builder builder = Instance.builder().capacity(1);
    List.of("#1", "a,b", "say \"x\"", "two\nlines", "Total", "id", "NA", "007")
        .forEach(id -> builder.leaderItem(id, 1));
    InstanceFiles.write(builder.build(), directory.resolve("a.csv"));
    assertSameInstance(InstanceFiles.read(directory.resolve("a.csv"), "1"), builder.build());
  }

  @ParameterizedTest
  @ValueSource(strings = {"selection.json", "knapsack.json", "selection.csv", "knapsack.csv"})
  void parsesOrRejectsMutatedFiles(String name) throws IOException {
    MutationFuzzer.assertParsesOrRejects(
        readSample("version-1-" + name), 1000, InputException.class, text -> read(text, null));
  }
}
