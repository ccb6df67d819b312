package org.rbsp.experiment.library;

import java.util.Map;
import org.rbsp.number.Rational;

/**
 * A row of the library table: the best known value and bound of an instance.
 *
 * @param seconds the time of {@code exact} to prove optimality; empty for an open instance
 * @param machine the machine on which {@code seconds} was measured
 * @param leader a leader decision that attains {@code value}
 * @param valueFinder the algorithm that first found {@code value}
 * @param boundProver the algorithm that first proved {@code bound}
 * @param isCertified whether an optimality certificate has been generated and verified
 */
public record LibraryEntry(
    InstanceSpec spec,
    Difficulty difficulty,
    String seconds,
    String machine,
    Rational value,
    Map<String, Rational> leader,
    String valueFinder,
    Rational bound,
    String boundProver,
    boolean isCertified) {
  public String getName() {
    return spec.name();
  }

  public boolean isOptimal() {
    return value.equals(bound);
  }
}
