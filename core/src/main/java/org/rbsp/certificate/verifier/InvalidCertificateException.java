package org.rbsp.certificate.verifier;

/** Thrown if a certificate is malformed or does not prove its bound. */
public final class InvalidCertificateException extends RuntimeException {
  private static final long serialVersionUID = 1;

  InvalidCertificateException(String message) {
    super(message);
  }
}
