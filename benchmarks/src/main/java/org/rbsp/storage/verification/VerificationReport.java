package org.rbsp.storage.verification;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The messages of the passed, skipped and failed checks. */
public record VerificationReport(
    List<String> passedChecks, Set<String> skippedChecks, List<String> errors) {
  VerificationReport() {
    this(new ArrayList<>(), new LinkedHashSet<>(), new ArrayList<>());
  }
}
