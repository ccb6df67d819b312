package org.rbsp.result.gap;

import org.rbsp.result.csv.CsvColumn;

/** The columns of {@code gaps.csv}, in order; docs/reference/results.md explains each. */
public enum GapColumn implements CsvColumn {
  STUDY,
  INSTANCE,
  STATUS,
  BINARY,
  CONTINUOUS,
  GAP,
  RELATIVE_GAP,
  LEADER_SHARE,
  FAMILY,
  PARAMETERS,
  SEED,
  N,
  SENSE,
  TIME_LIMIT,
  MESSAGE,
  REPLAY;

  public static final String FILE = "gaps.csv";
}
