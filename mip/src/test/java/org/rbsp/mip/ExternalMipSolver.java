package org.rbsp.mip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;

/** The external MIP solvers that the tests run on exported files. */
enum ExternalMipSolver {
  GLPSOL("OPTIMAL\\s+Objective: +obj = (\\S+)"),
  CBC("^Optimal - objective value (\\S+)");

  private final Pattern optimumPattern;

  ExternalMipSolver(String optimumPattern) {
    this.optimumPattern = Pattern.compile(optimumPattern);
  }

  void assumeInstalled() {
    boolean isInstalled =
        Splitter.on(File.pathSeparatorChar)
            .splitToStream(Strings.nullToEmpty(System.getenv("PATH")))
            .anyMatch(pathEntry -> new File(pathEntry, OptionNames.formatEnum(this)).canExecute());
    if (!isInstalled) {
      assertThat(System.getenv("RBSP_REQUIRE_TOOLS"))
          .as("RBSP_REQUIRE_TOOLS, as %s is missing", this)
          .isNull();
      System.out.println(
          "Skipping a test of exports: " + OptionNames.formatEnum(this) + " is not on the PATH");
    }
    assumeTrue(isInstalled);
  }

  /**
   * Checks that the file parses. It solves only the LP relaxation, as CBC's cuts can abort on
   * extreme costs.
   */
  void solveRelaxation(Instance instance, ModelExporter.ExportFormat format, Path directory)
      throws Exception {
    runSolver(instance, format, directory, this == CBC ? "initialSolve" : "--nomip");
  }

  /** Returns the optimum, or empty if the solver reports none. */
  OptionalDouble solve(Instance instance, ModelExporter.ExportFormat format, Path directory)
      throws Exception {
    Matcher matcher =
        optimumPattern.matcher(
            runSolver(instance, format, directory, this == CBC ? "solve" : "--intopt"));
    return matcher.find()
        ? OptionalDouble.of(Double.parseDouble(matcher.group(1)))
        : OptionalDouble.empty();
  }

  @CanIgnoreReturnValue
  private String runSolver(
      Instance instance, ModelExporter.ExportFormat format, Path directory, String solveArgument)
      throws Exception {
    String file = "a." + OptionNames.formatEnum(format);
    ModelExporter.of(instance, format).write(directory.resolve(file));
    Path reportFile = Files.writeString(directory.resolve("a.out"), "");
    List<String> command =
        switch (this) {
          case GLPSOL ->
              List.of(
                  "glpsol",
                  format == ModelExporter.ExportFormat.LP ? "--lp" : "--freemps",
                  file,
                  solveArgument,
                  "-o",
                  "a.out");
          case CBC -> List.of("cbc", file, solveArgument, "solution", "a.out");
        };
    Process process =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(log).isZero();
    assertThat(reportFile).as(log).isNotEmptyFile();
    return Files.readString(reportFile);
  }
}
