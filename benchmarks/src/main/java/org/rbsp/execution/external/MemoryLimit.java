package org.rbsp.execution.external;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.execution.process.ProcessTree;
import org.rbsp.model.InputException;

/** The maximum resident memory of a program's process tree. */
public record MemoryLimit(long bytes) {
  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d{1,6})?)\\s*([KMGT])(i?B)?");

  /** Parses a size such as {@code 500MB}. Units are powers of 1024, as in Java and Slurm. */
  public static MemoryLimit parse(String text) {
    Matcher parts = SIZE.matcher(text.strip());
    if (!parts.matches() || new BigDecimal(parts.group(1)).signum() == 0) {
      throw new InputException(
          "'" + text + "' is not a memory size; expected a value such as 500MB or 2GB");
    } else if (!ProcessTree.isMeasurable()) {
      throw new InputException("a program's memory can be limited only on Linux");
    }
    int power = 1 + "KMGT".indexOf(Ascii.toUpperCase(parts.group(2)));
    return new MemoryLimit(
        new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(1024).pow(power)).longValue());
  }

  @Override
  public String toString() {
    return bytes % (1 << 20) == 0 ? (bytes >> 20) + "MB" : Math.max(1, bytes >> 10) + "KB";
  }
}
