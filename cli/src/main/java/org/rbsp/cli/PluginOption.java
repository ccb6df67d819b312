package org.rbsp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The {@code --plugin} options, which are extracted before picocli parses the arguments, because a
 * plug-in's families are subcommands.
 */
record PluginOption(List<Path> jars, List<String> remainingArguments) {
  static final String NAME = "--plugin";

  static PluginOption parse(String... args) {
    List<Path> jars = new ArrayList<>();
    List<String> remainingArguments = new ArrayList<>();
    Iterator<String> arguments = List.of(args).iterator();
    while (arguments.hasNext()) {
      String argument = arguments.next();
      if (argument.equals(NAME) && arguments.hasNext()) {
        jars.add(Path.of(arguments.next()));
      } else if (argument.startsWith(NAME + "=")) {
        jars.add(Path.of(argument.substring(NAME.length() + 1)));
      } else {
        remainingArguments.add(argument);
        if (argument.equals("--")) {
          arguments.forEachRemaining(remainingArguments::add);
        }
      }
    }
    return new PluginOption(jars, remainingArguments);
  }
}
