package org.rbsp.statistics.importer;

/** The quantity that a measure counts per unit of time. */
public enum Throughput {
  /** Calls: one call takes 1 / measure. */
  CALLS,
  /** Items or bytes, of which one call processes its size: it takes size / measure. */
  ITEMS,
  /** No throughput: the measure is used unchanged. */
  NONE
}
