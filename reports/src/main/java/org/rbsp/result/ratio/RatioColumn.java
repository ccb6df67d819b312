package org.rbsp.result.ratio;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import org.rbsp.result.csv.CsvColumn;

/** The columns of {@code ratios.csv}, in order; docs/reference/results.md explains each. */
public enum RatioColumn implements CsvColumn {
  STUDY,
  INSTANCE,
  ALGORITHM,
  STATUS,
  VALUE,
  OPTIMUM,
  RATIO,
  SECONDS,
  FAMILY,
  PARAMETERS,
  SEED,
  N,
  SENSE,
  BOUND,
  TOLERANCE,
  GUARANTEE,
  METHOD,
  OPTIMUM_LOW,
  OPTIMUM_HIGH,
  RATIO_LOW,
  RATIO_HIGH,
  REFERENCE,
  REFERENCE_STATUS,
  REFERENCE_SECONDS,
  TIME_LIMIT,
  THREADS,
  MESSAGE,
  REPLAY,
  KIND,
  REPETITION,
  RUN_SEED,
  OWN_SECONDS,
  RATIO_TO_BEST,
  NL,
  B,
  SCENARIOS,
  VALUES,
  TOTAL_SIZE,
  EXCLUSIVE,
  REFERENCE_MESSAGE,
  ANSWER,
  CPU_SECONDS,
  PEAK_BYTES,
  CLAIMED,
  REFERENCE_CLAIMED,
  INSTANCE_SHA256,
  REFERENCE_TIME_LIMIT,
  CLASS,
  LIBRARY_VALUE,
  RECORD,
  ATTAINED,
  REFERENCE_ATTAINED,
  /** All statistics, which {@link StatColumns} publishes as one column each. */
  STATS,
  /** An {@link org.rbsp.result.ImprovementTrace}, which is published in {@code traces.csv}. */
  TRACE;

  public static final String FILE = "ratios.csv";

  static final ImmutableList<CsvColumn> REQUIRED =
      ImmutableList.of(STUDY, INSTANCE, ALGORITHM, STATUS, VALUE, OPTIMUM, RATIO, SECONDS);
  static final ImmutableList<CsvColumn> NUMERIC =
      ImmutableList.of(
          VALUE,
          OPTIMUM,
          OPTIMUM_LOW,
          OPTIMUM_HIGH,
          RATIO,
          RATIO_LOW,
          RATIO_TO_BEST,
          SECONDS,
          GUARANTEE,
          SEED,
          REPETITION,
          TIME_LIMIT);
  static final ImmutableList<RatioColumn> WITH_DECIMAL_COLUMN =
      ImmutableList.of(VALUE, OPTIMUM, BOUND, OPTIMUM_LOW, OPTIMUM_HIGH, LIBRARY_VALUE);

  @Override
  public String getHeader() {
    return switch (this) {
      case SCENARIOS -> "U";
      case VALUES -> "u";
      case TOTAL_SIZE -> "A";
      default -> CsvColumn.super.getHeader();
    };
  }

  public static List<String> getHeaders() {
    return Arrays.stream(values()).map(RatioColumn::getHeader).toList();
  }
}
