package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.adversarial.RatioEvaluation;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.number.Rational;

class AdversarialSearchCommandTest {
  private final StringWriter err = new StringWriter();

  @Test
  void reportsValueAndOptimumOfWrittenInstance(@TempDir Path directory) {
    Path file = directory.resolve("a.json");
    String[] args = {
      "generate", "hardest", "--algorithm=greedy", "--effort=1000", "-o", file.toString()
    };
    assertThat(Rbsp.run(new PrintWriter(new StringWriter()), new PrintWriter(err), args)).isZero();
    Problem problem = InstanceFiles.read(file);
    assertThat(err.toString())
        .contains(
            "(value "
                + Solvers.solver("greedy").solve(problem, Limits.none()).value()
                + ", optimum "
                + Solvers.solver("enumeration").solve(problem, Limits.none()).value()
                + ")");
  }

  @Test
  void solverErrorYieldsExitStatusOne() {
    Instance instance = Instance.builder().capacity(0).build();
    RatioEvaluation evaluation =
        new RatioEvaluation(instance, Rational.of(3), Rational.ONE, Optional.of("it is broken"));
    assertThat(AdversarialSearchFormatter.printResult(evaluation, new PrintWriter(err)))
        .isEqualTo(1);
    assertThat(err.toString()).isEqualToIgnoringNewLines("rbsp: it is broken");
  }
}
