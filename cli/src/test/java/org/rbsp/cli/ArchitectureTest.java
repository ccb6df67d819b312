package org.rbsp.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.common.io.MoreFiles;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.rbsp.model.GcOverheadGuard;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Uncertainty;

/** Checks the dependency rules in docs/background/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.rbsp");

  /** The packages directly under {@code org.rbsp}, from the lowest layer to the highest. */
  private static final ImmutableList<ImmutableList<String>> LAYERS =
      ImmutableList.of(
          ImmutableList.of("number", "model"),
          ImmutableList.of("algorithm", "check", "io", "files", "math"),
          ImmutableList.of("solver"),
          ImmutableList.of("certificate", "mip", "family", "reduction", "graph", "adversarial"),
          ImmutableList.of("result", "statistics", "report"),
          ImmutableList.of("experiment", "execution", "measurement", "jmh", "storage"),
          ImmutableList.of("cli"));

  @Test
  void noClassDependsOnHigherLayer() {
    List<String> allowedPackages = new ArrayList<>();
    for (List<String> layer : LAYERS) {
      List<String> packages = layer.stream().map(name -> "org.rbsp." + name + "..").toList();
      allowedPackages.addAll(packages);
      assertDependsOnlyOn(packages, allowedPackages);
    }
    classes().should().resideInAnyPackage(allowedPackages.toArray(String[]::new)).check(CLASSES);
  }

  @Test
  void packagesHaveNoCycle() {
    slices().matching("org.rbsp.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void checkerDoesNotDependOnSolvers() {
    assertPackageUsesOnly("check", "number", "model", "algorithm");
  }

  @Test
  void verifierIsIndependentAndUsesNoFloatingPoint() {
    assertPackageUsesOnly("certificate.verifier", "number", "model");
    noClasses()
        .that()
        .resideInAPackage("org.rbsp.(*)..")
        .and()
        .resideOutsideOfPackages(
            "org.rbsp.certificate.verifier", "org.rbsp.cli", "org.rbsp.experiment.library")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.rbsp.certificate.verifier")
        .check(CLASSES);
    List<JavaClass> verifier =
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals("org.rbsp.certificate.verifier"))
            .toList();
    assertThat(verifier).isNotEmpty();
    for (JavaClass type : verifier) {
      // The bytecode also shows local variables and casts, which ArchUnit does not import.
      StringWriter code = new StringWriter();
      PrintWriter writer = new PrintWriter(code);
      assertThat(
              ToolProvider.findFirst("javap")
                  .orElseThrow()
                  .run(
                      writer,
                      writer,
                      "-p",
                      "-c",
                      "-s",
                      type.getSource().orElseThrow().getUri().toString()))
          .isZero();
      assertThat(code.toString())
          .doesNotContainPattern(
              "(?m)^ +\\d+:"
                  + " ([df](const|load|store|aload|astore|add|sub|mul|div|cmp|return|2)|\\w2[df])|\\)[DF]$|//"
                  + " (double|float)|Double|Float|BigDecimal");
    }
  }

  @Test
  void modelAndIoDoNotDependOnAlgorithms() {
    assertPackageUsesOnly("model", "number");
    assertPackageUsesOnly("io", "number", "model");
    assertPackageUsesOnly("io.instance", "number", "model", "io");
    assertPackageUsesOnly("files", "number", "model", "io", "io.instance");
  }

  @Test
  void reportsDoNotDependOnProblemsOrSolvers() {
    noClasses()
        .that(isInModule("reports"))
        .should()
        .dependOnClassesThat(
            isInModule("core")
                .and(resideOutsideOfPackages("org.rbsp.io", "org.rbsp.number"))
                .and(
                    not(
                        belongToAnyOf(
                            GcOverheadGuard.class, InputException.class, OptionNames.class))))
        .check(CLASSES);
  }

  private static DescribedPredicate<JavaClass> isInModule(String module) {
    return DescribedPredicate.describe(
        "are in " + module,
        type ->
            type.getSource()
                .filter(source ->
                    source
                        .getUri()
                        .toString()
                        .matches(".*(/" + module + "/target/|/rbsp-" + module + "-[^/]*jar).*"))
                .isPresent());
  }

  @Test
  void executionAndStorageDoNotDependOnStudyTypes() {
    noClasses()
        .that()
        .resideInAnyPackage("org.rbsp.execution", "org.rbsp.storage", "org.rbsp.execution.slurm")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.rbsp.experiment.study.*",
            "org.rbsp.result.gap",
            "org.rbsp.result.paper",
            "org.rbsp.result.ratio",
            "org.rbsp.result.scaling",
            "org.rbsp.result.theorems")
        .check(CLASSES);
  }

  /**
   * With an exhaustive switch, the compiler lists the code that a new uncertainty type must change.
   * The sources are searched, because javac also compiles some switches to {@code instanceof}.
   */
  @Test
  void noSourceUsesInstanceofOnUncertainty() throws IOException {
    String typeNames =
        CLASSES.stream()
            .filter(type -> type.isAssignableTo(Uncertainty.class))
            .map(JavaClass::getSimpleName)
            .collect(joining("|"));
    Pattern typeTest = Pattern.compile("(?<!other )instanceof (" + typeNames + ")\\b");
    List<Path> sources =
        MoreFiles.listFiles(Path.of("..")).stream()
            .flatMap(module ->
                Streams.stream(
                    MoreFiles.fileTraverser().breadthFirst(module.resolve("src/main/java"))))
            .filter(file -> file.toString().endsWith(".java"))
            .toList();
    assertThat(sources).isNotEmpty();
    for (Path source : sources) {
      assertThat(typeTest.matcher(Files.readString(source)).results()).as("%s", source).isEmpty();
    }
  }

  /** A simple name in a stack trace, a comment or the manual must identify one class. */
  @Test
  void simpleClassNamesAreUnique() {
    assertThat(CLASSES.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CLASSES.stream().map(type -> type.getPackage()).distinct())
        .filteredOn(javaPackage -> !javaPackage.getName().endsWith("jmh_generated"))
        .allMatch(
            javaPackage -> javaPackage.isAnnotatedWith(NullMarked.class),
            "has a null-marked package-info");
  }

  private static void assertPackageUsesOnly(String packageName, String... dependencies) {
    assertDependsOnlyOn(
        List.of("org.rbsp." + packageName),
        Lists.transform(Lists.asList(packageName, dependencies), name -> "org.rbsp." + name));
  }

  private static void assertDependsOnlyOn(List<String> packages, List<String> allowedPackages) {
    noClasses()
        .that()
        .resideInAnyPackage(packages.toArray(String[]::new))
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.rbsp..")
                .and(resideOutsideOfPackages(allowedPackages.toArray(String[]::new))))
        .check(CLASSES);
  }
}
