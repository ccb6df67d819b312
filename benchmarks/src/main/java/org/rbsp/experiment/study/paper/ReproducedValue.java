package org.rbsp.experiment.study.paper;

import java.util.Map;
import java.util.Optional;
import org.rbsp.result.paper.PaperColumn;

/**
 * A value printed in the paper and the value that the solvers compute, compared as text.
 *
 * @param erratum present if the printed value is known to be wrong
 */
record ReproducedValue(
    String quantity, String printed, String computed, Optional<Erratum> erratum) {
  /** The corrected value, derived without the solvers, and the cause of the error. */
  record Erratum(String corrected, String explanation) {}

  static ReproducedValue of(String quantity, Object printed, Object computed) {
    return new ReproducedValue(quantity, printed.toString(), computed.toString(), Optional.empty());
  }

  /** Creates a yes/no comparison for a statement that the paper makes in prose. */
  static ReproducedValue ofClaim(String statement, boolean holds) {
    return of(statement, "yes", holds ? "yes" : "no");
  }

  ReproducedValue withErratum(Object corrected, String explanation) {
    return new ReproducedValue(
        quantity, printed, computed, Optional.of(new Erratum(corrected.toString(), explanation)));
  }

  /** Returns the status cell. With an erratum, only the corrected value is accepted. */
  String getStatus() {
    if (!computed.equals(erratum.map(Erratum::corrected).orElse(printed))) {
      return PaperColumn.DIFFERS;
    }
    return computed.equals(printed) ? PaperColumn.AGREES : PaperColumn.KNOWN_ERRATUM;
  }

  Map<PaperColumn, String> toRow(String itemTitle, String instancePath) {
    return Map.of(
        PaperColumn.ITEM, itemTitle,
        PaperColumn.QUANTITY, quantity,
        PaperColumn.PRINTED, printed,
        PaperColumn.COMPUTED, computed,
        PaperColumn.AGREE, Boolean.toString(computed.equals(printed)),
        PaperColumn.STATUS, getStatus(),
        PaperColumn.CORRECTED, erratum.map(Erratum::corrected).orElse(""),
        PaperColumn.EXPLANATION, erratum.map(Erratum::explanation).orElse(""),
        PaperColumn.INSTANCE, instancePath);
  }
}
