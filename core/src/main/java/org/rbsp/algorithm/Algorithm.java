package org.rbsp.algorithm;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.Optional;
import org.rbsp.model.Problem;

/** A named, stateless {@link Solver} or {@link Adversary} with its claims. */
public interface Algorithm {
  /** Returns the name used on the command line and in experiment files. */
  String name();

  /** Returns a one-line description. */
  String summary();

  /**
   * Returns the supported problem classes with their guarantees, ordered from most to least
   * specific.
   */
  List<Claim> claims();

  /**
   * Performs instance-independent initialisation, such as loading a library. This call is not
   * timed.
   */
  default void prepare() {}

  /**
   * Returns the first claim that covers {@code problem}, or empty if the algorithm is not
   * applicable.
   */
  default Optional<Claim> claimFor(Problem problem) {
    return claims().stream().filter(claim -> claim.covers(problem)).findFirst();
  }

  /**
   * Returns the first claim that covers {@code problem}.
   *
   * @throws NotApplicableException if no claim covers {@code problem}
   */
  @CanIgnoreReturnValue
  default Claim requireClaim(Problem problem) {
    return claimFor(problem).orElseThrow(() -> new NotApplicableException(this, problem));
  }
}
