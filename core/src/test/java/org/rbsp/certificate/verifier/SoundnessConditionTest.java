package org.rbsp.certificate.verifier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbsp.algorithm.Limits;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Answer;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.number.Rational;
import org.rbsp.solver.binary.search.CertifyingSolver;
import org.rbsp.solver.bruteforce.BruteForce;
import org.rbsp.solver.bruteforce.FractionalBruteForce;

/** Tests each condition with a certificate of a false optimum that only this condition rejects. */
class SoundnessConditionTest {
  /**
   * The instance of docs/start/problem.md, with optimum 3. Its items are numbered 1 to 4; the
   * decision {a} costs 5.
   */
  private static final Instance SMALL =
      (Instance) InstanceFiles.read(Path.of("../examples/small.json"));

  /**
   * The leader may take p for 5. Otherwise the follower takes q for 1, as the budget forbids
   * lowering r.
   */
  private static final Instance ZERO_BUDGET =
      parseInstance(
          """
          {"capacity": 1, "uncertainty": "budgeted", "budget": 0, "items": [{"id": "p", "owner": "leader", "c": 5},
           {"id": "q", "owner": "follower", "c": 1, "d": [1, 1, 1]}, {"id": "r", "owner": "follower", "c": 9, "d": [0, 2, 2]}]}\
          """);

  /** The leader takes q or p, and the follower adds r, for a total of 2 or 6. */
  private static final Instance TWO_LEADER_ITEMS =
      parseInstance(
          """
          {"capacity": 2, "items": [{"id": "p", "owner": "leader", "c": 5}, {"id": "q", "owner": "leader", "c": 1},
           {"id": "r", "owner": "follower", "c": 1, "d": 1}]}\
          """);

  /** The follower takes q and r for 4. If the leader takes p, the total is 8. */
  private static final Instance TWO_FOLLOWER_ITEMS =
      parseInstance(
          """
          {"capacity": 2, "items": [{"id": "p", "owner": "leader", "c": 4}, {"id": "q", "owner": "follower", "c": 4, "d": -2},
           {"id": "r", "owner": "follower", "c": 0, "d": 0}]}\
          """);

  private record InvalidCertificate(Instance instance, String bound, String leader, String steps) {
    InputStream openStream() {
      String text =
          "{\"version\": 1, \"bound\": \""
              + bound
              + "\", \"leader\": ["
              + leader.replaceAll("\\w+", "\"$0\"")
              + "]};"
              + steps
              + ";end";
      return new ByteArrayInputStream(text.replace(';', '\n').getBytes(UTF_8));
    }
  }

  private static Instance parseInstance(String json) {
    return (Instance) InstanceFiles.parse(json);
  }

  private static InvalidCertificate createCounterexample(SoundnessCondition condition) {
    return switch (condition) {
      // With continuous decisions, Example 26 has the optimum −1/2.
      case BINARY ->
          certifyBinaryVariant(
              (Instance) InstanceFiles.read(Path.of("../examples/paper/example-26.json")));
      case LEADER_ITEMS ->
          new InvalidCertificate(
              TWO_FOLLOWER_ITEMS.withCapacity(1), "0", "r", "order 1 1 2;alone 1");
      case FEASIBLE -> new InvalidCertificate(TWO_LEADER_ITEMS, "1", "", "order 1 1 3;alone 1");
      case VALUE -> new InvalidCertificate(TWO_LEADER_ITEMS, "1", "q", "order 1 1 3;alone 1");
      case ORDER_ITEMS ->
          new InvalidCertificate(TWO_FOLLOWER_ITEMS, "8", "p", "order 1 2 2 1;alone 1");
      case ORDER_DISTINCT ->
          new InvalidCertificate(TWO_FOLLOWER_ITEMS, "8", "p", "order 1 2 2 2;alone 1");
      case ORDER_LENGTH ->
          new InvalidCertificate(TWO_FOLLOWER_ITEMS, "8", "p", "order 1 1 2;alone 1");
      case ORDER_PREFIXES -> new InvalidCertificate(ZERO_BUDGET, "5", "p", "order 1 1 3;alone 1");
      case BUDGET -> new InvalidCertificate(ZERO_BUDGET, "5", "p", "order 1 1 3 3 0;alone 1");
      case ROW_WEIGHT ->
          new InvalidCertificate(ZERO_BUDGET, "5", "p", "order 1 1 2;alone 1;row 1 -1 0 0 1 0;fix");
      case COUNT_WEIGHT ->
          new InvalidCertificate(
              SMALL, "5", "a", "split count 4 1;node 2;count 1 -1;fix;node 3;count 1 1;fix");
      case CLOSED -> new InvalidCertificate(SMALL, "5", "a", "node 1");
    };
  }

  private static InvalidCertificate certifyBinaryVariant(Instance continuous) {
    StringWriter steps = new StringWriter();
    Answer answer =
        new CertifyingSolver(steps)
            .solve(continuous.withDecisions(Decisions.BINARY), Limits.none());
    return new InvalidCertificate(
        continuous,
        answer.value().toString(),
        String.join(",", answer.leader().byId(continuous).keySet()),
        steps.toString().replace("\nend\n", ""));
  }

  @ParameterizedTest
  @EnumSource(SoundnessCondition.class)
  void omittingConditionAcceptsFalseOptimum(SoundnessCondition omitted) {
    InvalidCertificate certificate = createCounterexample(omitted);
    Rational acceptedBound =
        CertificateVerifier.verify(
            certificate.instance(),
            certificate.openStream(),
            (isSatisfied, checkedCondition) ->
                SoundnessCondition.enforce(
                    isSatisfied || checkedCondition == omitted, checkedCondition));
    Instance instance = certificate.instance();
    assertThat(acceptedBound)
        .isNotEqualTo(
            instance.decisions() == Decisions.BINARY
                ? new BruteForce(instance).getOptimum()
                : new FractionalBruteForce(instance).computeOptimum());
    assertThatThrownBy(() -> CertificateVerifier.verify(instance, certificate.openStream()))
        .isInstanceOf(InvalidCertificateException.class);
  }

  /** The file is also the compatibility fixture for version 1, so it must not change. */
  @Test
  void verifiesDocumentedVersion1Certificate() throws IOException {
    String text = Files.readString(Path.of("src/test/resources/certificate-v1.txt"));
    assertThat(CertificateVerifier.verify(SMALL, new ByteArrayInputStream(text.getBytes(UTF_8))))
        .isEqualTo(Rational.of(3));
    assertThat(Path.of("../docs/reference/certificate-format.md")).content(UTF_8).contains(text);
    assertThatThrownBy(() ->
            CertificateVerifier.verify(
                SMALL,
                new ByteArrayInputStream(
                    text.replace("\"version\":1", "\"version\":2").getBytes(UTF_8))))
        .hasMessageContaining("not a certificate of version 1");
  }
}
