package org.rbsp.report.claims;

import java.util.List;

/** Evidence for or against a claim, with chart or section IDs in order of preference. */
record Evidence(ClaimVerdict verdict, String description, List<String> anchorIds) {
  static Evidence of(boolean isSupported, String description, String... anchorIds) {
    return new Evidence(
        isSupported ? ClaimVerdict.SUPPORTED : ClaimVerdict.CONTRADICTED,
        description,
        List.of(anchorIds));
  }
}
