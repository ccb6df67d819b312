package org.rbsp.report.claims;

import java.util.Locale;

/** The verdict on a claim, in descending order of precedence when evidence is combined. */
public enum ClaimVerdict {
  CONTRADICTED,
  SUPPORTED,
  INCONCLUSIVE,
  NOT_TESTED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
