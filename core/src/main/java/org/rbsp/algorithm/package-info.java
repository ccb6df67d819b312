/**
 * The algorithm interfaces and their registry, {@link org.rbsp.algorithm.Solvers}. To add an
 * algorithm, implement {@link org.rbsp.algorithm.Solver} and list the class in {@code
 * META-INF/services/org.rbsp.algorithm.Algorithm}.
 */
@NullMarked
package org.rbsp.algorithm;

import org.jspecify.annotations.NullMarked;
