package org.rbsp.experiment.source;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rbsp.execution.external.PluginRegistry;

/** Formats POSIX shell commands, quoting each argument so that it is passed literally. */
public final class ShellCommandFormatter {
  private static final Pattern SAFE_ARGUMENT_PATTERN = Pattern.compile("[\\w./:,+-][\\w./:,+=-]*");

  private ShellCommandFormatter() {}

  public static String formatCommand(List<String> commandPrefix, List<String> options) {
    return Stream.concat(commandPrefix.stream(), options.stream())
        .map(ShellCommandFormatter::quoteArgument)
        .collect(joining(" "));
  }

  /** Formats an rbsp replay command that loads the plug-ins of {@code registry}. */
  static String formatRbspCommand(
      PluginRegistry registry, List<String> arguments, List<String> options) {
    List<String> pluginOptions =
        Lists.transform(
            InputArchiveLayout.getPluginFiles(registry),
            jar -> "--plugin=" + InputArchiveLayout.getReplayPath(jar));
    return formatCommand(
        Stream.of(List.of("rbsp"), arguments, pluginOptions).flatMap(List::stream).toList(),
        options);
  }

  public static String quoteArgument(String argument) {
    return SAFE_ARGUMENT_PATTERN.matcher(argument).matches()
        ? argument
        : "'" + argument.replace("'", "'\\''") + "'";
  }
}
