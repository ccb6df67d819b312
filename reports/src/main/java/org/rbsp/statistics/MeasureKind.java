package org.rbsp.statistics;

/** The measured quantity, which determines the smallest detectable difference in growth. */
public enum MeasureKind {
  /** Wall-clock time. Cache effects distort it by as much as a logarithmic factor. */
  TIME,
  /** A deterministic count, in which a logarithmic factor is detectable. */
  STEPS
}
