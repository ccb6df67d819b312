package org.rbsp.mip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.io.Resources;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbsp.contract.TestInstances;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.FollowerCost;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;
import org.rbsp.solver.bruteforce.BruteForce;

/** Solves the exported single-level model with SCIP, and compares the result with brute force. */
class ModelExporterIT {
  private static final Pattern ID_COMMENT = Pattern.compile("(?m)^\\* x(\\d+) \"(.*)\"$");

  @BeforeAll
  static void loadNativeLibraries() {
    assertThat(NativeLibraryLoader.getLoadError()).isEmpty();
  }

  static String exportToString(Problem problem, ModelExporter.ExportFormat format)
      throws IOException {
    StringWriter out = new StringWriter();
    ModelExporter.of(problem, format).write(out);
    return out.toString();
  }

  /** Returns true if the costs have too many digits to export, which no short decimal may have. */
  static boolean isRejected(Instance instance, ModelExporter.ExportFormat format) {
    try {
      ModelExporter.of(instance, format);
      return false;
    } catch (InputException e) {
      assertThat(e).hasMessageContaining("cannot be exported exactly");
      assertThat(instance.costs())
          .anyMatch(cost -> !cost.isInteger() || cost.numerator().bitLength() > 70);
      return true;
    }
  }

  static ModelBuilder readMps(String text) {
    ModelBuilder model = new ModelBuilder();
    assertThat(model.importFromMpsString(text)).as(text).isTrue();
    return model;
  }

  private static ModelSolver solveWithScip(ModelBuilder model) {
    ModelSolver solver = new ModelSolver("scip");
    solver.setSolverSpecificParameters("limits/gap = 0");
    assertThat(solver.solve(model)).isEqualTo(SolveStatus.OPTIMAL);
    return solver;
  }

  /** Returns true if the costs are in the range in which a floating-point solver is accurate. */
  private static boolean hasModerateCosts(Instance instance) {
    return instance.costs().stream()
        .mapToDouble(cost -> Math.abs(cost.doubleValue()))
        .allMatch(magnitude -> magnitude == 0 || (magnitude > 1e-3 && magnitude < 1e3));
  }

  @Test
  void mpsOptimumAndDecisionMatchBruteForce() throws IOException {
    Set<List<Object>> variants = new HashSet<>();
    for (long seed = 0; seed < 500; seed++) {
      Instance instance = TestInstances.generateSmall(seed * 0x9E3779B97F4A7C15L);
      if (isRejected(instance, ModelExporter.ExportFormat.MPS)) {
        continue;
      }
      String text = exportToString(instance, ModelExporter.ExportFormat.MPS);
      ModelBuilder model = readMps(text);
      if (!hasModerateCosts(instance)) {
        continue;
      }
      variants.add(List.of(instance.uncertainty().kind(), instance.sense(), instance.constraint()));
      BruteForce oracle = new BruteForce(instance);
      ModelSolver solver = solveWithScip(model);
      assertThat(solver.getObjectiveValue())
          .as(text)
          .isCloseTo(oracle.getOptimum().doubleValue(), within(1e-5));
      assertThat(oracle.computeWorstCase(extractDecision(instance, text, model, solver)))
          .contains(oracle.getOptimum());
    }
    assertThat(variants).hasSize(4 * 2 * 3);
  }

  private static BitSet extractDecision(
      Instance instance, String text, ModelBuilder model, ModelSolver solver) {
    Map<String, String> ids = new HashMap<>();
    ID_COMMENT.matcher(text).results().forEach(line -> ids.put("x" + line.group(1), line.group(2)));
    BitSet choice = new BitSet();
    for (int index = 0; index < model.numVariables(); index++) {
      String id = ids.get(model.varFromIndex(index).getName());
      if (id != null && solver.getValue(model.varFromIndex(index)) > 0.5) {
        choice.set(instance.ids().indexOf(id));
      }
    }
    return choice;
  }

  /**
   * OR-Tools parses a different LP dialect, so this test uses GLPK and CBC if they are installed.
   */
  @ParameterizedTest
  @EnumSource(ExternalMipSolver.class)
  void externalSolversMatchBruteForce(ExternalMipSolver solver, @TempDir Path directory)
      throws Exception {
    solver.assumeInstalled();
    for (long seed = 0; seed < 150; seed++) {
      Instance instance = TestInstances.generateSmall(seed * 0x9E3779B97F4A7C15L);
      // Neither solver supports OBJSENSE.
      ModelExporter.ExportFormat format =
          seed % 2 == 0 || instance.sense() == Sense.MAX
              ? ModelExporter.ExportFormat.LP
              : ModelExporter.ExportFormat.MPS;
      if (isRejected(instance, format)) {
        continue;
      }
      if (!hasModerateCosts(instance)) {
        solver.solveRelaxation(instance, format, directory);
      } else {
        assertThat(solver.solve(instance, format, directory))
            .as("seed %s", seed)
            .hasValueCloseTo(new BruteForce(instance).getOptimum().doubleValue(), within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(ExternalMipSolver.class)
  void externalSolversHandleLargeAndSmallCosts(ExternalMipSolver solver, @TempDir Path directory)
      throws Exception {
    solver.assumeInstalled();
    Random random = new Random(1);
    for (int iteration = 0; iteration < 20; iteration++) {
      Instance.Builder builder = Instance.builder().capacity(4);
      builder.item("small", Owner.LEADER, Rational.of(1, 30_000), List.of());
      for (int item = 0; item < 7; item++) {
        builder.item(
            "e" + item,
            item % 2 == 0 ? Owner.BOTH : Owner.FOLLOWER,
            Rational.of(1 + random.nextInt(iteration < 4 ? 9 : 1_000_000_000)),
            random.ints(3, 0, 9).mapToObj(Rational::of).toList());
      }
      Instance instance = builder.build();
      double optimum = new BruteForce(instance).getOptimum().doubleValue();
      assertThat(
              solver.solve(
                  instance,
                  iteration % 2 == 0
                      ? ModelExporter.ExportFormat.LP
                      : ModelExporter.ExportFormat.MPS,
                  directory))
          .hasValueCloseTo(optimum, within(1e-7 * optimum));
    }
  }

  @Test
  void scalesLargeCostsAndKeepsObjectiveUnit() throws IOException {
    Instance instance =
        Instance.builder()
            .capacity(1)
            .leaderItem("a", 934_554_677)
            .leaderItem("b", 52_317_366)
            .build();
    assertThat(exportToString(instance, ModelExporter.ExportFormat.LP))
        .contains("934554.677 x1", "unit: + t - 1000 s = 0", "obj: t\n");
    assertThat(ModelExporter.of(instance, ModelExporter.ExportFormat.LP).getWarnings()).isEmpty();
    Instance closeCostInstance =
        Instance.builder()
            .capacity(1)
            .leaderItem("a", 100_000_001)
            .leaderItem("b", 100_000_000)
            .build();
    assertThat(ModelExporter.of(closeCostInstance, ModelExporter.ExportFormat.LP).getWarnings())
        .singleElement()
        .asString()
        .contains("millionth");
  }

  @Test
  void limitsDecimalsForCoinOrParser() {
    assertThat(ExportedModel.formatNumber(Rational.parse("-1.2345678901234567891e-5")))
        .isEqualTo("-1.2345678901234567891E-5");
    assertThat(ExportedModel.formatNumber(Rational.parse("1.2345678901234567891e-4")))
        .isEqualTo("0.00012345678901234567891");
  }

  @Test
  void matchesVersion1Fixtures(@TempDir Path directory) throws IOException {
    Problem problem = InstanceFiles.parse(readFixture("sample.json"));
    ModelExporter.of(problem, ModelExporter.ExportFormat.MIBS).write(directory.resolve("bilevel"));
    assertThat(exportToString(problem, ModelExporter.ExportFormat.MPS))
        .isEqualTo(readFixture("single-level.mps"));
    assertThat(exportToString(problem, ModelExporter.ExportFormat.LP))
        .isEqualTo(readFixture("single-level.lp"));
    assertThat(directory.resolve("bilevel.mps")).hasContent(readFixture("bilevel.mps"));
    assertThat(directory.resolve("bilevel.aux")).hasContent(readFixture("bilevel.aux"));
  }

  private static String readFixture(String name) throws IOException {
    return Resources.toString(
        Resources.getResource(ModelExporterIT.class, "version-1/" + name), UTF_8);
  }

  @Test
  void escapesAndWrapsIdsInComments() throws IOException {
    List<String> ids = List.of("007", "1e3", "ä \"b\" \\", "a\nENDATA", "😀x".repeat(400));
    Instance.Builder builder = Instance.builder().capacity(2);
    ids.forEach(id -> builder.leaderItem(id, 1));
    String text = exportToString(builder.build(), ModelExporter.ExportFormat.MPS);
    Map<String, String> parsedIds = new TreeMap<>();
    ID_COMMENT
        .matcher(text)
        .results()
        .forEach(line -> parsedIds.merge(line.group(1), line.group(2), String::concat));
    assertThat(parsedIds.values())
        .containsExactly("007", "1e3", "ä \\\"b\\\" \\\\", "a\\u000aENDATA", ids.get(4));
    assertThat(text.lines()).allMatch(line -> line.getBytes(UTF_8).length < 255);
    assertThat(solveWithScip(readMps(text)).getObjectiveValue()).isCloseTo(2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "0.125, No number was rounded., ' 0.125', 0",
    "2000, No number was rounded., ' 2000', 0",
    "1/3, ' t unit 3', ' 1', 0",
    "1/42, ' t unit 2.1', ' 0.05', 0",
    "2.0000000000000000000001, No number was rounded., ' 2.0000000000000000000001', 0",
    "1e40, above 1E+9, ' 1E+40', 1"
  })
  void writesCostsExactly(
      String cost, String expectedComment, String expectedNumber, int expectedWarningCount)
      throws IOException {
    Instance instance =
        Instance.builder()
            .capacity(1)
            .item("a", Owner.LEADER, Rational.parse(cost), List.of())
            .build();
    assertThat(exportToString(instance, ModelExporter.ExportFormat.MPS))
        .contains(expectedComment, "x1 cost1" + expectedNumber + "\n");
    assertThat(ModelExporter.of(instance, ModelExporter.ExportFormat.MPS).getWarnings())
        .hasSize(expectedWarningCount);
  }

  @Test
  void rejectsModelAboveSizeLimit() {
    Instance.Builder builder = Instance.builder().capacity(10_000);
    for (int item = 0; item < 20_000; item++) {
      builder.sharedItem("e" + item, item % 97, FollowerCost.interval(item, item + 5000L));
    }
    assertThatThrownBy(() -> ModelExporter.of(builder.build(), ModelExporter.ExportFormat.LP))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too large");
  }

  @ParameterizedTest
  @CsvSource({"1.000000000000000000000001, LP", "1.000000000000000000000001, MIBS", "1/3, MIBS"})
  void rejectsCostWithoutExactRepresentation(String cost, ModelExporter.ExportFormat format) {
    Instance instance =
        Instance.builder()
            .capacity(1)
            .item("a", Owner.LEADER, Rational.parse(cost), List.of())
            .build();
    assertThat(isRejected(instance, format)).isTrue();
  }
}
