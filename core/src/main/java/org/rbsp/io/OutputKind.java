package org.rbsp.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;

/**
 * The kinds of file that commands write, each with the signature that rbsp writes at its start. An
 * output replaces only a file with its own signature, and never an input of the command.
 */
public enum OutputKind {
  JSON_INSTANCE("a JSON instance", "\\{\\R  \"version\": \\d+,\\R  \"problem\":"),
  CSV_INSTANCE("a CSV instance", "id[,\t](owner|size)[,\t]c[,\t]"),
  CERTIFICATE("a certificate", "\\{\"version\":\\d+,\"bound\":"),
  PLOT("a plot", "<!DOCTYPE html>.*\"subtitle\":\"rbsp solve\""),
  REPORT("a report", "<!DOCTYPE html>(?!.*\"subtitle\":\"rbsp solve\").*<title>rbsp</title>"),
  LP_MODEL("an LP model", "\\\\ rbsp export"),
  MPS_MODEL("an MPS model", "NAME rbsp FREE"),
  MIBS_AUX("an AUX file", "@NUMVARS\\R"),
  PAPER_TABLE("a table of the paper's values", "item,quantity,printed,"),
  FIGURE_TABLE("a table of the paper's figures", "figure,panel,title,"),
  LIBRARY_TABLE("a library table", "[^\n]*difficulty[^\n]*bound_by"),
  JMH_OUTPUT(
      "a JMH result or log",
      "\\s*(\\[\\s*(]|\\{\\s*\"jmhVersion\")|\"?Benchmark\\b|# JMH version|\\\\begin\\{tabular}[^\n"
          + "]*\\R\\s*\\\\multicolumn\\{1}\\{c\\|?}\\{\\\\texttt\\{Benchmark)");

  /** The signature of an HTML page follows its style sheet. */
  private static final int SIGNATURE_BYTES = 1 << 16;

  private final String description;
  private final Pattern signature;

  OutputKind(String description, String signature) {
    this.description = description;
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
  }

  /** Calls {@link #checkReplaceable(Path, Collection)} for a command without input files. */
  public void checkReplaceable(Path output) {
    checkReplaceable(output, List.of());
  }

  /**
   * Accepts a new or empty file, a pipe, a device, or a file of this kind.
   *
   * @throws InputException if {@code output} is a directory, one of {@code inputs}, or any other
   *     file
   */
  public void checkReplaceable(Path output, Collection<Path> inputs) {
    if (Files.isDirectory(output)) {
      throw new InputException(output + ": is a directory; expected a file name");
    } else if (!Files.isRegularFile(output)) {
      return;
    }
    try {
      for (Path input : inputs) {
        if (Files.exists(input) && Files.isSameFile(input, output)) {
          throw new InputException(
              output + ": the output file is an input of this command; specify another path");
        }
      }
      if (Files.size(output) > 0 && !hasSignature(output, EnumSet.of(this))) {
        throw new InputException(
            "%s: the file exists and is not %s written by rbsp; specify another path, or delete the file"
                .formatted(output, description));
      }
    } catch (IOException e) {
      throw new InputException(output + ": cannot inspect the existing file: " + e, e);
    }
  }

  /**
   * Returns true if rbsp wrote {@code file}, and it is not an instance. The signature of {@link
   * #JMH_OUTPUT} is not specific enough, since it matches an empty JSON array.
   */
  public static boolean isGeneratedArtifact(Path file) {
    return hasSignature(
        file, EnumSet.complementOf(EnumSet.of(JSON_INSTANCE, CSV_INSTANCE, JMH_OUTPUT)));
  }

  private static boolean hasSignature(Path file, Set<OutputKind> kinds) {
    try {
      // An absolute path keeps a file named "-" from being read as standard input.
      byte[] prefix =
          TextFiles.readBytes(file.toAbsolutePath(), bytes -> bytes.readNBytes(SIGNATURE_BYTES));
      String text = new String(prefix, UTF_8);
      return kinds.stream().anyMatch(kind -> kind.signature.matcher(text).lookingAt());
    } catch (InputException _) {
      // The file is unreadable, or has a binary format that rbsp does not write.
      return false;
    }
  }
}
