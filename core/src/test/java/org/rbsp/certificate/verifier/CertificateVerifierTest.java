package org.rbsp.certificate.verifier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.certificate.CertificateMetadata;
import org.rbsp.check.Checked;
import org.rbsp.contract.TestInstances;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Answer;
import org.rbsp.model.Constraint;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.model.TieBreak;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;
import org.rbsp.solver.binary.search.CertifyingSolver;
import org.rbsp.solver.bruteforce.BruteForce;

/** Compares the solver's certificates, both intact and mutated, with brute force. */
class CertificateVerifierTest {
  private record SolvedProof(Instance instance, Answer answer, String steps) {
    static SolvedProof of(Instance instance) {
      StringWriter steps = new StringWriter();
      CertifyingSolver solver = new CertifyingSolver(steps);
      Answer answer = Checked.solve(solver, instance, Limits.none()).answer();
      assertThat(solver.getFailureReason()).isEmpty();
      assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
      return new SolvedProof(instance, answer, steps.toString());
    }

    String toCertificate() {
      return CertificateMetadata.formatHeader(instance, answer) + steps;
    }
  }

  private static Optional<Rational> tryVerify(Instance instance, String text) {
    try {
      return Optional.of(
          CertificateVerifier.verify(instance, new ByteArrayInputStream(text.getBytes(UTF_8))));
    } catch (InvalidCertificateException e) {
      assertThat(e.getMessage()).matches("(?s)line \\d+: .+");
      return Optional.empty();
    }
  }

  private static String formatHeader(Instance instance, BitSet choice, Rational value) {
    Shares x = Shares.of(choice);
    return CertificateMetadata.formatHeader(
        instance, Answer.builder(x, List.of(), x, value).build());
  }

  private static Instance generateGreedyHardInstance(long seed, int n) {
    Uncertainty.Kind kind = List.of(Uncertainty.Kind.values()).get((int) (seed % 4));
    Instance instance = TestInstances.generateGreedyHard(seed, n, kind);
    return seed % 3 == 0 ? instance.withSense(Sense.MAX) : instance;
  }

  @Test
  void certifiesBruteForceOptimumOfAllVariants() {
    for (long seed = 0; seed < 1500; seed++) {
      Instance instance = TestInstances.generateSmall(seed * 7919);
      assertThat(tryVerify(instance, SolvedProof.of(instance).toCertificate()))
          .as("seed %s", seed)
          .contains(new BruteForce(instance).getOptimum());
    }
  }

  @Test
  void verifiesLargeProofsWithAllStepTypes() {
    Set<String> usedSteps = new TreeSet<>();
    for (long seed = 0; seed < 400; seed++) {
      Instance instance = generateGreedyHardInstance(seed, 30 + (int) (seed % 50));
      SolvedProof proof = SolvedProof.of(instance);
      assertThat(tryVerify(instance, proof.toCertificate()))
          .as("seed %s", seed)
          .contains(Solvers.auto().solve(instance, Limits.none()).value());
      proof.steps().lines().forEach(line -> usedSteps.add(line.replaceAll(" -?\\d.*", "")));
    }
    assertThat(usedSteps)
        .containsExactly(
            "alone",
            "count",
            "end",
            "filter",
            "fix",
            "node",
            "order",
            "row",
            "split count",
            "split item",
            "split length",
            "sum");
  }

  @Test
  void certifiesExactOptimumForExtremeCosts() {
    for (long seed = 0; seed < 200; seed++) {
      Supplier<Rational> extremeCosts = TestInstances.createExtremeCostSupplier(new Random(seed));
      Instance instance =
          TestInstances.generateGreedyHard(
              seed,
              14,
              List.of(Uncertainty.Kind.values()).get((int) (seed % 4)),
              cost -> cost.plus(extremeCosts.get()));
      assertThat(tryVerify(instance, SolvedProof.of(instance).toCertificate()))
          .as("seed %s", seed)
          .contains(Solvers.solver("enumeration").solve(instance, Limits.none()).value());
    }
  }

  @Test
  void worstCaseMatchesBruteForce() {
    for (long seed = 0; seed < 600; seed++) {
      Instance instance = TestInstances.generateSmall(seed * 104729);
      NormalForm form = new NormalForm(instance, SoundnessCondition::enforce);
      BruteForce oracle = new BruteForce(instance);
      for (BitSet choice : oracle.getFeasibleSelections()) {
        assertThat(oracle.computeWorstCase(choice))
            .as("seed %s", seed)
            .contains(WorstCaseEvaluator.evaluateWorstCase(form, choice).times(form.costUnit));
      }
    }
  }

  /**
   * The header is valid, but states the second-best value, so only the steps can cause the
   * rejection.
   */
  @Test
  void rejectsMutatedProofsOfSuboptimalDecision() {
    Random random = new Random(1);
    int attemptCount = 0;
    for (long seed = 0; seed < 500; seed++) {
      Instance instance =
          seed % 2 == 0
              ? TestInstances.generateSmall(seed)
              : TestInstances.generateGreedyHard(seed, 9, Uncertainty.Kind.DISCRETE);
      BruteForce oracle = new BruteForce(instance);
      Function<BitSet, Rational> value = choice -> oracle.computeWorstCase(choice).orElseThrow();
      Optional<BitSet> secondBest =
          oracle.getFeasibleSelections().stream()
              .filter(choice -> !value.apply(choice).equals(oracle.getOptimum()))
              .min(Comparator.comparing(value, instance.sense()::compare));
      String steps = SolvedProof.of(instance).steps();
      for (int mutationCount = 0;
          secondBest.isPresent() && mutationCount < 40;
          mutationCount++, attemptCount++) {
        String mutatedSteps = mutateSteps(steps, mutationCount % 4, random);
        assertThat(
                tryVerify(
                    instance,
                    formatHeader(instance, secondBest.get(), value.apply(secondBest.get()))
                        + mutatedSteps))
            .as(mutatedSteps)
            .isEmpty();
      }
    }
    assertThat(attemptCount).isGreaterThan(10_000);
  }

  private static String mutateSteps(String steps, int mutationCount, Random random) {
    List<String> lines = new ArrayList<>(steps.lines().toList());
    for (int i = 0; i < mutationCount && lines.size() > 1; i++) {
      int index = random.nextInt(lines.size() - 1);
      List<String> tokens = new ArrayList<>(Splitter.on(' ').splitToList(lines.get(index)));
      int tokenIndex = random.nextInt(tokens.size());
      switch (random.nextInt(6)) {
        case 0 -> lines.remove(index);
        case 1 -> lines.add(random.nextInt(lines.size()), lines.get(index));
        case 2 -> {
          Collections.swap(tokens, tokenIndex, random.nextInt(tokens.size()));
          lines.set(index, String.join(" ", tokens));
        }
        case 3 ->
            lines.add(
                index + 1,
                "row 1 "
                    + random.nextInt(3)
                    + " "
                    + random.nextInt(-60, 60)
                    + " "
                    + random.nextInt(3)
                    + "\nfix\nfilter 1");
        default -> {
          tokens.set(
              tokenIndex,
              random.nextBoolean()
                  ? "-" + tokens.get(tokenIndex)
                  : Integer.toString(random.nextInt(-1, 10)));
          lines.set(index, String.join(" ", tokens));
        }
      }
    }
    return String.join("\n", lines) + "\n";
  }

  @Test
  void acceptsOnlyTrueOptimaOnMutatedInstances() {
    int acceptedCount = 0;
    int suboptimalCount = 0;
    for (long seed = 0; seed < 400; seed++) {
      Instance original = TestInstances.generateSmall(seed * 31);
      SolvedProof proof = SolvedProof.of(original);
      Random random = new Random(seed);
      for (int i = 0; i < 6; i++) {
        Instance mutated = mutateInstance(original, random);
        BruteForce oracle = new BruteForce(mutated);
        for (BitSet choice : oracle.getFeasibleSelections()) {
          Rational value = oracle.computeWorstCase(choice).orElseThrow();
          Optional<Rational> bound =
              tryVerify(mutated, formatHeader(mutated, choice, value) + proof.steps());
          bound.ifPresent(proven -> assertThat(proven).isEqualTo(oracle.getOptimum()));
          acceptedCount += bound.isPresent() ? 1 : 0;
          suboptimalCount += value.equals(oracle.getOptimum()) ? 0 : 1;
        }
      }
    }
    assertThat(Math.min(acceptedCount, suboptimalCount)).isGreaterThan(500);
  }

  private static Instance mutateInstance(Instance instance, Random random) {
    String json = InstanceFiles.toJson(instance);
    List<MatchResult> numbers =
        Pattern.compile("(?<=[ \\[])-?\\d(?=[,\\]}])").matcher(json).results().toList();
    MatchResult number = TestInstances.pickRandom(random, numbers);
    try {
      return switch (random.nextInt(6)) {
        case 0 ->
            instance.withTieBreak(TestInstances.pickRandom(random, List.of(TieBreak.values())));
        case 1 -> instance.withSense(TestInstances.pickRandom(random, List.of(Sense.values())));
        case 2 ->
            instance.withConstraint(TestInstances.pickRandom(random, List.of(Constraint.values())));
        default ->
            (Instance)
                InstanceFiles.parse(
                    json.substring(0, number.start())
                        + random.nextInt(-1, 4)
                        + json.substring(number.end()));
      };
    } catch (InputException _) {
      return instance;
    }
  }

  @Test
  void rejectsCorruptBytesOrReturnsOptimum() {
    Random random = new Random(2);
    for (long seed = 0; seed < 40; seed++) {
      SolvedProof proof = SolvedProof.of(generateGreedyHardInstance(seed, 24));
      for (int i = 0; i < 300; i++) {
        StringBuilder text = new StringBuilder(proof.toCertificate());
        int index = random.nextInt(i % 2 == 0 ? text.indexOf("\n") : text.length());
        text.replace(
            index,
            index + random.nextInt(i % 10 == 0 ? 10_000 : 3),
            TestInstances.pickRandom(
                random,
                List.of(
                    "",
                    "\n",
                    " ",
                    "\0",
                    "é",
                    "-",
                    "[",
                    "]",
                    "{",
                    "\"",
                    "9".repeat(30),
                    "1e9",
                    "/0",
                    "null",
                    "\r")));
        tryVerify(proof.instance(), text.toString())
            .ifPresent(bound -> assertThat(bound).isEqualTo(proof.answer().value()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rejectsUnboundedLine(boolean isAfterHeader) {
    SolvedProof proof = SolvedProof.of(generateGreedyHardInstance(1, 10));
    byte[] prefix =
        (isAfterHeader
                ? CertificateMetadata.formatHeader(proof.instance(), proof.answer()) + "node "
                : "")
            .getBytes(UTF_8);
    InputStream digits =
        new InputStream() {
          @Override
          public int read() {
            return '1';
          }

          @Override
          public int read(byte[] bytes, int from, int length) {
            Arrays.fill(bytes, from, from + length, (byte) '1');
            return length;
          }
        };
    assertThatThrownBy(() ->
            CertificateVerifier.verify(
                proof.instance(),
                new SequenceInputStream(new ByteArrayInputStream(prefix), digits)))
        .hasMessageStartingWith(
            isAfterHeader ? "line 2: a token must have at most" : "line 1: the line is too long");
  }
}
