package org.rbsp.result.scaling;

/**
 * A row of {@code scaling.csv}; {@code variedParameter} names the parameter that its series varies.
 */
public record ScalingRow(
    String study, String variedParameter, Workload workload, Measurement measurement) {
  /** Formats a label such as "greedy at n=100". */
  public String formatLabel() {
    return workload.algorithm()
        + " at "
        + variedParameter
        + "="
        + workload.parameters().get(variedParameter);
  }
}
