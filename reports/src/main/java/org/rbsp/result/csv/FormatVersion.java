package org.rbsp.result.csv;

import static com.google.common.base.Preconditions.checkArgument;

/** The format version of the result files, which is stored in each row. */
public final class FormatVersion {
  public static final String COLUMN = "version";
  public static final String CURRENT = "1";

  private FormatVersion() {}

  /** Returns the version of {@code row}, or the current one if a user has deleted the column. */
  public static String getVersion(CsvRow row) {
    return row.getOrDefault(COLUMN, CURRENT);
  }

  /** Throws an {@link IllegalArgumentException} if {@code version} is not supported. */
  public static void requireSupported(String version) {
    checkArgument(
        version.equals(CURRENT), "unsupported format version %s, expected %s", version, CURRENT);
  }
}
