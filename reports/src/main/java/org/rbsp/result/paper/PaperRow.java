package org.rbsp.result.paper;

import org.rbsp.result.csv.CsvRow;

/** A row of {@code paper.csv}: a value printed in the paper, and the value rbsp computes. */
public record PaperRow(
    String item,
    String quantity,
    String printed,
    String computed,
    String status,
    String explanation) {
  public static PaperRow of(CsvRow row) {
    return new PaperRow(
        PaperColumn.ITEM.getCell(row),
        PaperColumn.QUANTITY.getCell(row),
        PaperColumn.PRINTED.getCell(row),
        PaperColumn.COMPUTED.getCell(row),
        PaperColumn.STATUS.getCell(row),
        PaperColumn.EXPLANATION.getCell(row));
  }

  boolean isMatch() {
    return status.equals(PaperColumn.AGREES);
  }

  boolean isKnownErratum() {
    return status.equals(PaperColumn.KNOWN_ERRATUM);
  }

  public boolean isMismatch() {
    return status.equals(PaperColumn.DIFFERS);
  }

  public String formatComparison() {
    return item + ", " + quantity + ": printed " + printed + ", computed " + computed;
  }
}
