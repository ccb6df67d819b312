package org.rbsp.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.AlgorithmConfig;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Tunable;
import org.rbsp.model.Problem;
import org.rbsp.report.page.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
    name = "algorithms",
    description = "List the algorithms with their guarantees, bounds and sources.")
final class AlgorithmsCommand implements Runnable {
  @ParentCommand private Rbsp rbsp;
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "List only what applies to this instance.")
  private @Nullable Path file;

  @Mixin private ProblemOptions problemOptions;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    Problem problem = file == null ? null : problemOptions.readProblem(file).problem();
    if (problem != null) {
      out.print(file + ": " + problem + "\n\n");
    }
    for (Algorithm algorithm : rbsp.getRegistry().getAlgorithms()) {
      List<Claim> claims =
          problem == null ? algorithm.claims() : algorithm.claimFor(problem).stream().toList();
      TextTable table = new TextTable();
      for (Claim claim : claims) {
        table.addRow(
            "",
            claim.scope().description(),
            formatGuarantee(claim, problem),
            claim.bound().isEmpty() ? "no bound" : "O(" + claim.bound() + ")",
            claim.source());
      }
      if (algorithm instanceof Tunable tunable && !tunable.defaults().isEmpty()) {
        table.addRow(
            "", "parameters: " + new AlgorithmConfig(algorithm.name(), tunable.defaults()));
      }
      if (!claims.isEmpty()) {
        out.print(algorithm.name() + ": " + algorithm.summary() + "\n" + table + "\n");
      }
    }
    out.print(
        "n items, nl leader's items, b capacity, U scenarios, u possible values, A total size.\n");
    out.print("Numbered results are those of D. Henke, The Robust Bilevel Selection Problem.\n");
  }

  private static String formatGuarantee(Claim claim, @Nullable Problem problem) {
    boolean isApplicable = problem == null || claim.guarantee().factorOn(problem).isPresent();
    return switch (isApplicable ? claim.guarantee() : Guarantee.NONE) {
      case EXACT -> "exact";
      case FACTOR_TWO -> "within 2 (min, c >= 0)";
      case HALF -> "within 2 (max, c >= 0)";
      case NONE -> "no guarantee";
    };
  }
}
