package org.rbsp.cli;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rbsp.certificate.CertificateMetadata;
import org.rbsp.certificate.verifier.CertificateVerifier;
import org.rbsp.certificate.verifier.InvalidCertificateException;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.number.Rational;
import org.rbsp.storage.verification.ResultDirectoryVerifier;
import org.rbsp.storage.verification.VerificationReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description = "Check a certificate of optimality, or a result directory.",
    sortOptions = false)
final class VerifyCommand implements Callable<Integer> {
  private static final int MAX_PRINTED_ERRORS = 20;

  @ParentCommand private Rbsp rbsp;
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "PATH",
      description = "An instance or a graph; or a result directory.")
  private Path inputPath;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "CERTIFICATE",
      description = "From 'solve --certificate'.")
  private @Nullable Path certificate;

  @Mixin private ProblemOptions problemOptions;

  @Override
  public Integer call() {
    if (certificate != null) {
      return verifyCertificateFile(certificate);
    } else if (Files.isRegularFile(inputPath)) {
      throw new InputException(
          inputPath + ": expected an instance and its certificate, or a result directory");
    }
    List<OptionSpec> options = spec.commandLine().getParseResult().matchedOptions();
    if (!options.isEmpty()) {
      throw new InputException(
          options.getFirst().longestName()
              + " applies only to an instance file, not to a result directory");
    }
    return verifyDirectory();
  }

  private int verifyCertificateFile(Path file) {
    if (!(problemOptions.readProblem(inputPath).problem() instanceof Instance instance)) {
      return reportFailure(file + ": certificates require a selection instance, got a knapsack");
    } else if (!file.toString().equals("-")
        && (!Files.isReadable(file) || Files.isDirectory(file))) {
      throw new InputException(
          file + (Files.exists(file) ? ": cannot read the file" : ": no such file"));
    }
    try {
      Rational optimum = TextFiles.readBytes(file, bytes -> verifyCertificate(instance, bytes));
      spec.commandLine()
          .getOut()
          .println("verified: the decision has the value " + optimum + ", and none is better");
      return 0;
    } catch (InputException e) {
      return reportFailure(String.valueOf(e.getMessage()));
    }
  }

  private static Rational verifyCertificate(Instance instance, InputStream bytes)
      throws IOException {
    String header = CertificateMetadata.peekHeader(bytes);
    try {
      return CertificateVerifier.verify(instance, bytes);
    } catch (InvalidCertificateException e) {
      throw new InputException(
          e.getMessage() + CertificateMetadata.describeMismatch(instance, header), e);
    }
  }

  private int verifyDirectory() {
    VerificationReport report =
        ResultDirectoryVerifier.verifyDirectory(inputPath, rbsp.getRegistry());
    PrintWriter out = spec.commandLine().getOut();
    report.passedChecks().forEach(line -> out.println("checked: " + line));
    report
        .skippedChecks()
        .forEach(line -> out.println("not checked: " + line.replaceAll("\\p{Cntrl}+", " ")));
    List<String> errors = report.errors();
    if (errors.isEmpty()) {
      out.println("no error in what was checked");
      return 0;
    }
    out.flush();
    errors.stream().limit(MAX_PRINTED_ERRORS).forEach(this::reportFailure);
    return reportFailure(inputPath + ": " + errors.size() + " error(s)");
  }

  @CanIgnoreReturnValue
  private int reportFailure(String message) {
    return new CommandFailure(CommandFailure.CHECK_FAILED, message)
        .printError(spec.commandLine().getErr());
  }
}
