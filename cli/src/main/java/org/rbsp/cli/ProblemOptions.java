package org.rbsp.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbsp.graph.ProblemFiles;
import org.rbsp.io.DecimalSeparator;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.Sense;
import org.rbsp.model.SizeLimits;
import org.rbsp.model.TieBreak;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that override the settings in an instance file. */
final class ProblemOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--capacity",
      paramLabel = "B",
      description = "The capacity; LOW..HIGH for a knapsack. A CSV file needs it.")
  private @Nullable String capacity;

  @Option(names = "--tie-break", paramLabel = "RULE", description = "pessimistic or optimistic.")
  private @Nullable TieBreak tieBreak;

  @Option(
      names = "--decisions",
      paramLabel = "KIND",
      description = "binary, continuous, continuous-leader or continuous-follower.")
  private @Nullable Decisions decisions;

  @Option(names = "--sense", paramLabel = "SENSE", description = "min or max.")
  private @Nullable Sense sense;

  @Option(
      names = "--constraint",
      paramLabel = "KIND",
      description = "exactly, at-most or at-least.")
  private @Nullable Constraint constraint;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, if a CSV file leaves it open.")
  private @Nullable DecimalSeparator decimalSeparator;

  @Option(
      names = "--budget",
      paramLabel = "G",
      description = "How many items may leave their nominal cost.")
  private @Nullable Integer budget;

  @Option(
      names = "--graph-format",
      paramLabel = "NAME",
      description = "For a graph file that fits several, such as edge-list or adjacency-list.")
  private @Nullable String graphFormat;

  @Mixin private EncodingOption encoding;

  ProblemFiles.LoadedProblem readProblem(Path file) {
    try {
      ProblemFiles.LoadedProblem content =
          ProblemFiles.load(
              file,
              new InstanceOverrides(
                  capacity,
                  tieBreak,
                  decisions,
                  sense,
                  constraint,
                  decimalSeparator,
                  budget,
                  encoding.getCharset(),
                  graphFormat),
              CommandFailure.createWarningPrinter(spec));
      content.note().ifPresent(CommandFailure.createNotePrinter(spec));
      return content;
    } catch (OutOfMemoryError e) {
      // The size of a stream is unknown, so the file may also exceed the limits of any heap size.
      throw new InputException(
              "%s (in any heap, the limits are %s items and %s follower's costs)"
                  .formatted(
                      CommandFailure.of(e).message(),
                      SizeLimits.MAX_ITEMS,
                      SizeLimits.MAX_FOLLOWER_COSTS),
              e)
          .at(file);
    }
  }
}
