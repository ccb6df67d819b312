package org.rbsp.report.claims;

import java.util.Locale;

/** The property that a theorem asserts. */
public enum ClaimType {
  CORRECT,
  REDUCTION,
  RATIO,
  RUNNING_TIME,
  TIGHTNESS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
