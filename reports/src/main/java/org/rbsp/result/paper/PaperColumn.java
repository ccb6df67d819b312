package org.rbsp.result.paper;

import org.rbsp.result.csv.CsvColumn;

/** The columns of {@code paper.csv}, in order; docs/background/paper.md explains each. */
public enum PaperColumn implements CsvColumn {
  ITEM,
  QUANTITY,
  PRINTED,
  COMPUTED,
  AGREE,
  STATUS,
  CORRECTED,
  EXPLANATION,
  INSTANCE;

  public static final String FILE = "paper.csv";

  /** The status of a computed value that equals the printed value. */
  public static final String AGREES = "agrees";

  /** The status of a computed value that equals the known correction of the printed value. */
  public static final String KNOWN_ERRATUM = "known-slip";

  /** The status of any other computed value. */
  public static final String DIFFERS = "differs";
}
