package org.rbsp.certificate;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.solver.binary.search.CertifyingSolver;

/**
 * The result of a solver call that was requested to write a certificate.
 *
 * @param failureReason why no certificate was written; empty on success
 */
public record CertifiedSolution(Checked result, Optional<String> failureReason) {
  /**
   * Solves {@code problem} on one thread, and writes the certificate to {@code file} atomically.
   */
  public static CertifiedSolution solve(Problem problem, Limits limits, Path file) {
    Optional<String> unsupportedReason = CertifyingSolver.findUnsupportedReason(problem);
    if (unsupportedReason.isPresent()) {
      return new CertifiedSolution(
          Checked.solve(Solvers.auto(), problem, limits), unsupportedReason);
    }
    long startNanos = System.nanoTime();
    // The header requires the final answer, so the steps are buffered in a DELETE_ON_CLOSE file.
    // Unlike a FileChannel, these streams stay open when the thread is interrupted.
    try {
      Path tempFile = createTempFile(file);
      try (Reader storedSteps = Files.newBufferedReader(tempFile, US_ASCII);
          Writer steps = Files.newBufferedWriter(tempFile, US_ASCII, WRITE, DELETE_ON_CLOSE)) {
        return solveAndWrite((Instance) problem, limits, file, steps, storedSteps);
      }
    } catch (IOException | UncheckedIOException e) {
      // The answer is still useful without a certificate, for example if the disk is full.
      Limits remaining = limits.minusElapsed(Duration.ofNanos(System.nanoTime() - startNanos));
      return new CertifiedSolution(
          Checked.solve(Solvers.auto(), problem, remaining), Optional.of(describeWriteError(e)));
    }
  }

  private static CertifiedSolution solveAndWrite(
      Instance instance, Limits limits, Path file, Writer steps, Reader storedSteps) {
    CertifyingSolver solver = new CertifyingSolver(steps);
    Checked result = Checked.solve(solver, instance, limits.withThreads(1));
    if (solver.getFailureReason().isEmpty()) {
      try {
        steps.flush();
        TextFiles.write(
            file,
            out -> {
              out.write(CertificateMetadata.formatHeader(instance, result.answer()));
              storedSteps.transferTo(out);
            });
      } catch (IOException | InputException e) {
        return new CertifiedSolution(result, Optional.of(describeWriteError(e)));
      }
    }
    return new CertifiedSolution(result, solver.getFailureReason());
  }

  private static String describeWriteError(Exception e) {
    return e instanceof InputException
        ? String.valueOf(e.getMessage())
        : "cannot write the certificate: " + Throwables.getRootCause(e);
  }

  /**
   * Creates a temporary file in the parent directory of {@code file}, whose file system must store
   * the certificate anyway, or in {@code java.io.tmpdir} if {@code file} is not a regular file.
   */
  private static Path createTempFile(Path file) throws IOException {
    boolean isDevice = Files.exists(file) && !Files.isRegularFile(file);
    Path directory =
        isDevice
            ? Path.of(System.getProperty("java.io.tmpdir"))
            : requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory);
    }
    return Files.createTempFile(directory, ".rbsp-", ".tmp");
  }
}
