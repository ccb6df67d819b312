package org.rbsp.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Detects whether standard error is a terminal, on which a line can be redrawn. */
final class TerminalDetector {
  private TerminalDetector() {}

  @SuppressWarnings("SystemConsoleNull") // JDK 25 returns null again if there is no terminal.
  static boolean isStderrTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // Console covers only standard input and output, but progress goes to standard error.
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException _) {
      Console console = System.console();
      return console != null && console.isTerminal();
    }
  }
}
