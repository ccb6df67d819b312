package org.rbsp.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rbsp.mip.ModelExporter;
import org.rbsp.model.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Hand an instance to another solver.", sortOptions = false)
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "An instance or a graph; - for standard input.")
  private Path input;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "mps or lp: the single-level model. mibs: the bilevel model of one scenario.")
  private ModelExporter.@Nullable ExportFormat format;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description =
          "Where to write; - is standard output (default). For mibs, F gives F.mps and F.aux.")
  private Path output = Path.of("-");

  @Mixin private ProblemOptions problemOptions;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    ModelExporter exporter;
    try {
      exporter =
          ModelExporter.of(problemOptions.readProblem(input).problem(), requireNonNull(format));
    } catch (InputException e) {
      return CommandFailure.of(e).withFilePrefix(input).printError(err);
    }
    if (output.toString().equals("-")) {
      exporter.write(spec.commandLine().getOut());
    } else {
      err.println(
          "Wrote " + Joiner.on(" and ").join(exporter.write(output, input)) + ": " + exporter);
    }
    exporter.getWarnings().forEach(warning -> err.println("rbsp: warning: " + warning));
    return 0;
  }
}
