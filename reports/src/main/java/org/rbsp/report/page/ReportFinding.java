package org.rbsp.report.page;

import java.util.List;

/** A finding at the top of a page: a highlighted value, its description and lines of detail. */
public record ReportFinding(
    Severity severity, String value, String description, List<String> details) {
  /** The category of a finding, in display order. */
  public enum Severity {
    /** Displayed in a separate section above all other findings. */
    CRITICAL,
    ERROR,
    SUCCESS,
    INFO,
    /** Indicates that other findings may be unreliable. */
    WARNING
  }

  public ReportFinding {
    details = details.stream().filter(line -> !line.isEmpty()).toList();
  }
}
