package org.rbsp.mip;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.contract.TestInstances;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;
import org.rbsp.solver.bruteforce.BruteForce;

/** Parses the two MibS files, and solves them as an optimistic bilevel problem by enumeration. */
class MibsExportIT {
  /** A constraint or objective, with a coefficient for each variable name. */
  private static final class ParsedRow {
    final Map<String, Rational> terms = new LinkedHashMap<>();
    String type = "N";
    Rational rightHandSide = Rational.ZERO;

    Rational evaluateAt(Set<String> selectedVariables) {
      return Rational.sum(
          selectedVariables.stream()
              .map(variable -> terms.getOrDefault(variable, Rational.ZERO))
              .toList());
    }

    boolean isSatisfiedBy(Set<String> selectedVariables) {
      int comparison = evaluateAt(selectedVariables).compareTo(rightHandSide);
      return type.equals("N") || (type.equals("L") ? comparison <= 0 : comparison >= 0);
    }
  }

  private static final class ParsedBilevelModel {
    final Map<String, ParsedRow> rows = new LinkedHashMap<>();
    final Set<String> variables = new LinkedHashSet<>();
    final ParsedRow followerCost = new ParsedRow();
    final List<ParsedRow> followerRows;

    ParsedBilevelModel(Path auxFile) throws IOException {
      List<String> lines = Files.readAllLines(auxFile);
      int variableCount = Integer.parseInt(lines.get(1));
      int rowCount = Integer.parseInt(lines.get(3));
      List<String> rowNames = lines.subList(7 + variableCount, 7 + variableCount + rowCount);
      assertThat(
              List.of(
                  lines.get(0),
                  lines.get(2),
                  lines.get(4),
                  lines.get(5 + variableCount),
                  lines.get(6 + variableCount)))
          .containsExactly("@NUMVARS", "@NUMCONSTRS", "@VARSBEGIN", "@VARSEND", "@CONSTRSBEGIN");
      assertThat(lines.subList(7 + variableCount + rowCount, lines.size()))
          .containsExactly("@CONSTRSEND", "@NAME", "f", "@MPS", "f.mps");
      for (String line : lines.subList(5, 5 + variableCount)) {
        List<String> tokens = splitTokens(line);
        followerCost.terms.put(tokens.get(0), Rational.parse(tokens.get(1)));
      }
      readMps(Files.readAllLines(auxFile.resolveSibling(Iterables.getLast(lines))));
      followerRows = rowNames.stream().map(this::getRow).toList();
    }

    private static List<String> splitTokens(String line) {
      return Splitter.on(' ').omitEmptyStrings().splitToList(line);
    }

    private ParsedRow getRow(String name) {
      return requireNonNull(rows.get(name));
    }

    private void readMps(List<String> lines) {
      assertThat(lines.get(0)).startsWith("NAME ").endsWith(" FREE");
      String section = "";
      Set<String> boundedVariables = new LinkedHashSet<>();
      boolean isIntegerSection = false;
      for (String line : lines) {
        List<String> tokens = splitTokens(line);
        if (!line.startsWith(" ")) {
          section = line.startsWith("*") ? section : tokens.get(0);
        } else if (section.equals("ROWS")) {
          assertThat(tokens.get(0)).isIn("N", "L", "G");
          rows.computeIfAbsent(tokens.get(1), name -> new ParsedRow()).type = tokens.get(0);
        } else if (tokens.contains("'MARKER'")) {
          isIntegerSection = tokens.contains("'INTORG'");
        } else if (section.equals("COLUMNS")) {
          assertThat(isIntegerSection).isTrue();
          variables.add(tokens.get(0));
          getRow(tokens.get(1)).terms.put(tokens.get(0), Rational.parse(tokens.get(2)));
        } else if (section.equals("RHS")) {
          getRow(tokens.get(1)).rightHandSide = Rational.parse(tokens.get(2));
        } else {
          assertThat(section + line).matches("BOUNDS UP bnd \\w+ 1");
          boundedVariables.add(tokens.get(2));
        }
      }
      assertThat(boundedVariables).isEqualTo(variables).containsAll(followerCost.terms.keySet());
    }

    Rational computeOptimum() {
      List<Rational> values = new ArrayList<>();
      Set<String> followerVariables = followerCost.terms.keySet();
      for (Set<String> x : Sets.powerSet(Sets.difference(variables, followerVariables))) {
        Sets.powerSet(followerVariables).stream()
            .<Set<String>>map(y -> Sets.union(x, y))
            .filter(selectedVariables ->
                followerRows.stream().allMatch(row -> row.isSatisfiedBy(selectedVariables)))
            .min(
                Comparator.comparing(followerCost::evaluateAt)
                    .thenComparing(getRow("obj")::evaluateAt))
            .filter(selectedVariables ->
                rows.values().stream().allMatch(row -> row.isSatisfiedBy(selectedVariables)))
            .ifPresent(
                selectedVariables -> values.add(getRow("obj").evaluateAt(selectedVariables)));
      }
      return Collections.min(values);
    }
  }

  @Test
  void bilevelOptimumMatchesBruteForce(@TempDir Path directory) throws IOException {
    Set<List<Object>> variants = new HashSet<>();
    int tieDependentCount = 0;
    for (long iteration = 0; iteration < 3000; iteration++) {
      long seed = iteration / 2;
      Instance instance =
          TestInstances.generateSmall(seed * 0x9E3779B97F4A7C15L)
              .withTieBreak(iteration % 2 == 0 ? TieBreak.PESSIMISTIC : TieBreak.OPTIMISTIC);
      if (!instance.uncertainty().isCertain()
          || instance.size() > 5
          || ModelExporterIT.isRejected(instance, ModelExporter.ExportFormat.MIBS)) {
        continue;
      }
      variants.add(List.of(instance.tieBreak(), instance.sense(), instance.constraint()));
      ModelExporter.of(instance, ModelExporter.ExportFormat.MIBS).write(directory.resolve("f"));
      Rational actual = new ParsedBilevelModel(directory.resolve("f.aux")).computeOptimum();
      Rational expected = new BruteForce(instance).getOptimum();
      assertThat(instance.sense() == Sense.MAX ? actual.negate() : actual)
          .as("seed %s", seed)
          .isEqualTo(expected);
      if (!new BruteForce(instance.withTieBreak(TieBreak.OPTIMISTIC))
          .getOptimum()
          .equals(expected)) {
        tieDependentCount++;
      }
    }
    assertThat(variants).hasSize(2 * 2 * 3);
    assertThat(tieDependentCount).isGreaterThan(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"M", "N", "LC", "OS", "IB", "@VARSBEGIN"})
  void escapesNameThatIsMibsKeyword(String name, @TempDir Path directory) throws IOException {
    Instance instance =
        Instance.builder()
            .capacity(1)
            .item("a", Owner.BOTH, Rational.ONE, List.of(Rational.ONE))
            .build();
    ModelExporter.of(instance, ModelExporter.ExportFormat.MIBS).write(directory.resolve(name));
    assertThat(Files.readString(directory.resolve(name + ".aux")))
        .endsWith("@NAME\n" + name + "_\n@MPS\n" + name + ".mps\n");
  }

  @Test
  void addsDummyVariableForEmptyFollower(@TempDir Path directory) throws IOException {
    Instance instance =
        Instance.builder().capacity(1).leaderItem("a", 7).leaderItem("b", 9).build();
    ModelExporter.of(instance, ModelExporter.ExportFormat.MIBS).write(directory.resolve("f"));
    ParsedBilevelModel model = new ParsedBilevelModel(directory.resolve("f.aux"));
    assertThat(model.followerCost.terms).hasSize(1);
    assertThat(model.computeOptimum()).isEqualTo(Rational.of(7));
  }
}
