package org.rbsp.statistics;

import java.util.Locale;

/** The growth of a measure relative to its bound. */
public enum Verdict {
  /** The measure grows at the rate of the bound. */
  TIGHT,
  /** The measure grows more slowly: the bound holds and is not attained on these inputs. */
  SLACK,
  /** The measure grows faster: the bound does not hold over these sizes. */
  EXCEEDS,
  /** The data support none of the other verdicts. */
  INCONCLUSIVE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
