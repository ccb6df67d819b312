package org.rbsp.result.scaling;

import com.google.common.collect.ImmutableList;
import org.rbsp.result.csv.CsvColumn;

/** The columns of {@code scaling.csv}, in order; docs/reference/results.md explains each. */
public enum ScalingColumn implements CsvColumn {
  STUDY,
  ALGORITHM,
  FAMILY,
  PARAMETERS,
  SEED,
  THREADS,
  VARIED,
  STATUS,
  BOUND,
  N,
  NL,
  B,
  SCENARIOS,
  VALUES,
  TOTAL_SIZE,
  SECONDS,
  SECONDS_ERROR,
  FORK_SECONDS,
  ALLOCATED_BYTES,
  STEPS,
  MESSAGE,
  SECONDS_LOW,
  SECONDS_HIGH,
  SETTLED,
  DISTURBED,
  KIND,
  SLOWDOWN;

  /** The columns of the variables that complexity bounds may use. */
  static final ImmutableList<ScalingColumn> SIZE_COLUMNS =
      ImmutableList.of(N, NL, B, SCENARIOS, VALUES, TOTAL_SIZE);

  @Override
  public String getHeader() {
    return switch (this) {
      case SCENARIOS -> "U";
      case VALUES -> "u";
      case TOTAL_SIZE -> "A";
      default -> CsvColumn.super.getHeader();
    };
  }
}
