/**
 * Checks a certificate of optimality. docs/reference/certificate-format.md specifies the format;
 * start reading at {@link org.rbsp.certificate.verifier.CertificateVerifier}.
 *
 * <p>The trusted code consists of this package and the classes for instances and exact numbers. The
 * package contains no solver, uses no floating point, and shares no code with any solver.
 */
@Internal
@NullMarked
package org.rbsp.certificate.verifier;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
