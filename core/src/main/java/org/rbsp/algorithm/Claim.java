package org.rbsp.algorithm;

import org.rbsp.model.Problem;

/**
 * The solution quality and running time that an algorithm guarantees on a class of problems.
 *
 * @param bound the worst-case running time, such as {@code U*n*log(n)}, or empty if none is
 *     claimed. It is an expression with {@code + * ^ log min} in the item count {@code n}, leader
 *     item count {@code nl}, capacity {@code b}, scenario count {@code U}, value count {@code u}
 *     and total size {@code A}.
 * @param source the reference for the algorithm and its time bound
 */
public record Claim(Scope scope, Guarantee guarantee, String bound, String source) {
  public boolean covers(Problem problem) {
    return scope.test().test(problem);
  }
}
