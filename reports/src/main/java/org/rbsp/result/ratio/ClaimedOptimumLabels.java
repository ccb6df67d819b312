package org.rbsp.result.ratio;

import java.util.Collection;

/** Labels results whose reference is an external program or plug-in. */
final class ClaimedOptimumLabels {
  static final String EXPLANATION =
      "Claimed: only a program or plug-in says so, and no built-in algorithm in the study has"
          + " proven it.";

  private ClaimedOptimumLabels() {}

  /** Returns a space and {@link #EXPLANATION} if a row has an unverified claim, otherwise "". */
  static String getNote(Collection<RatioRow> rows) {
    return rows.stream().anyMatch(row -> row.isClaimed() || row.isReferenceClaimed())
        ? " " + EXPLANATION
        : "";
  }

  /** Appends a suffix to {@code name} if any of {@code rows} has a claimed reference. */
  static String appendClaimSuffix(String name, Collection<RatioRow> rows) {
    return rows.stream().anyMatch(RatioRow::isReferenceClaimed)
        ? name + " (claimed reference)"
        : name;
  }
}
