package org.rbsp.experiment.library;

import com.google.common.base.Stopwatch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.certificate.CertifiedSolution;
import org.rbsp.certificate.verifier.CertificateVerifier;
import org.rbsp.certificate.verifier.InvalidCertificateException;
import org.rbsp.check.Checked;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.execution.process.TempDirectories;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.number.Rational;
import org.rbsp.solver.binary.search.CertifyingSolver;

/**
 * The result of generating and verifying a certificate for a library instance. Each time is
 * measured on a single call.
 *
 * @param failureReason the reason why no certificate exists; empty if one was verified
 * @param uncertifiedSeconds the time of the search without a certificate
 */
public record CertificationResult(
    String failureReason,
    double uncertifiedSeconds,
    double certifiedSeconds,
    double verificationSeconds,
    long bytes) {
  private static final Limits SOLVER_LIMITS = Limits.of(Duration.ofSeconds(30));

  /** Throws {@link WrongAnswerException} unless the certificate proves the value of the entry. */
  public static CertificationResult certify(LibraryEntry entry) {
    Problem problem = entry.spec().generate();
    Optional<String> rejectionReason = CertifyingSolver.findUnsupportedReason(problem);
    if (rejectionReason.isPresent()) {
      return ofFailure(rejectionReason.get());
    }
    Path tempDirectory = createTempDirectory();
    Path certificateFile = tempDirectory.resolve("certificate");
    try {
      double uncertifiedSeconds = Checked.solve(Solvers.auto(), problem, SOLVER_LIMITS).seconds();
      Stopwatch stopwatch = Stopwatch.createStarted();
      Optional<String> failureReason =
          CertifiedSolution.solve(problem, SOLVER_LIMITS, certificateFile).failureReason();
      double certifiedSeconds = getElapsedSeconds(stopwatch);
      if (failureReason.isPresent()) {
        return ofFailure(failureReason.get());
      }
      Rational optimum =
          TextFiles.readBytes(
              certificateFile, bytes -> CertificateVerifier.verify((Instance) problem, bytes));
      if (!optimum.equals(entry.value())) {
        throw new WrongAnswerException(
            InstanceLibrary.REFERENCE_NAME,
            "the certified optimum of %s is %s, expected %s"
                .formatted(entry.getName(), optimum, entry.value()));
      }
      return new CertificationResult(
          "",
          uncertifiedSeconds,
          certifiedSeconds,
          getElapsedSeconds(stopwatch) - certifiedSeconds,
          certificateFile.toFile().length());
    } catch (InvalidCertificateException e) {
      throw new WrongAnswerException(
          "exact", "invalid certificate for " + entry.getName() + ": " + e.getMessage());
    } finally {
      TempDirectories.delete(tempDirectory);
    }
  }

  private static Path createTempDirectory() {
    try {
      return TempDirectories.createDirectory();
    } catch (IOException e) {
      throw new InputException("cannot create a temporary directory: " + e.getMessage(), e);
    }
  }

  private static double getElapsedSeconds(Stopwatch stopwatch) {
    return (double) stopwatch.elapsed().toNanos() / 1e9;
  }

  private static CertificationResult ofFailure(String failureReason) {
    return new CertificationResult(failureReason, Double.NaN, Double.NaN, Double.NaN, 0);
  }
}
