package org.rbsp.experiment.study.paper;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rbsp.family.Families;
import org.rbsp.model.Answer;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

/** Recomputes the numbered examples; Examples 19 and 20 use n = 6 and ε = 0.01. */
final class PaperExamples {
  private static final String TWO_MINUS_EPSILON = "1.99";

  private PaperExamples() {}

  static List<ReproducedValue> reproduceExample19(Instance instance) {
    Answer answerX0 = CheckedSolvers.evaluate(instance, List.of());
    Answer answerX1 = CheckedSolvers.evaluate(instance, List.of("e1"));
    Answer answerX2 = CheckedSolvers.evaluate(instance, List.of("e1", "e2"));
    Answer optimalAnswer = CheckedSolvers.evaluate(instance, List.of("e2"));
    return ImmutableList.<ReproducedValue>builder()
        .add(
            ReproducedValue.of(
                "response Y0",
                "{e3, e4, e5, e6}",
                CheckedSolvers.formatShares(instance, answerX0.follower())),
            ReproducedValue.of(
                "response Y1",
                "{e2, e4, e5}",
                CheckedSolvers.formatShares(instance, answerX1.follower())),
            ReproducedValue.of(
                "response Y2",
                "{e4, e5}",
                CheckedSolvers.formatShares(instance, answerX2.follower())),
            ReproducedValue.of(
                    "response Y*",
                    "{e4, e5}",
                    CheckedSolvers.formatShares(instance, optimalAnswer.follower()))
                .withErratum(
                    "{e4, e5, e6}",
                    "Y* is printed up to e(n-1), which with X* makes n - 3 items where b is n - 2."
                        + " It runs to e(n), and the value 1 stands."),
            ReproducedValue.of("value of X0", 3, answerX0.value()))
        .addAll(reproduceTightness(instance, "example-19"))
        .add(
            ReproducedValue.of(
                "value of greedy-paper for epsilon = 0",
                2,
                CheckedSolvers.solve(
                        "greedy-paper",
                        Families.named("example-19").generate(Map.of("epsilon", "0"), 0))
                    .value()))
        .build();
  }

  static List<ReproducedValue> reproduceExample20(Instance instance) {
    return reproduceTightness(instance, "example-20");
  }

  private static List<ReproducedValue> reproduceTightness(Instance instance, String family) {
    Answer greedyAnswer = CheckedSolvers.solve("greedy-paper", instance);
    Answer optimalAnswer = CheckedSolvers.solve("enumeration", instance);
    Problem largeInstance =
        Families.named(family).generate(Map.of("n", "100", "epsilon", "0.001"), 0);
    return List.of(
        ReproducedValue.of(
            "value of X1",
            TWO_MINUS_EPSILON,
            CheckedSolvers.evaluate(instance, List.of("e1")).value()),
        ReproducedValue.of(
            "value of X2",
            TWO_MINUS_EPSILON,
            CheckedSolvers.evaluate(instance, List.of("e1", "e2")).value()),
        ReproducedValue.ofClaim(
            "greedy-paper returns X1 or X2",
            Set.of("{e1}", "{e1, e2}")
                .contains(CheckedSolvers.formatShares(instance, greedyAnswer.leader()))),
        ReproducedValue.of("value of greedy-paper", TWO_MINUS_EPSILON, greedyAnswer.value()),
        ReproducedValue.of(
            "optimal X*", "{e2}", CheckedSolvers.formatShares(instance, optimalAnswer.leader())),
        ReproducedValue.of("optimum", 1, optimalAnswer.value()),
        ReproducedValue.of(
            "ratio for n = 100, epsilon = 0.001",
            "1.999",
            CheckedSolvers.solve("greedy-paper", largeInstance)
                .value()
                .dividedBy(CheckedSolvers.solve("enumeration", largeInstance).value())));
  }

  static List<ReproducedValue> reproduceExample25(Instance instance) {
    List<ReproducedValue> values = new ArrayList<>();
    for (String epsilon : List.of("0.5", "0.001", "0.000000001")) {
      Answer answer = evaluateBlockingDecision(instance, Rational.parse(epsilon));
      values.add(
          ReproducedValue.of(
              "response for epsilon = " + epsilon,
              "{e3}",
              CheckedSolvers.formatShares(instance, answer.follower())));
      values.add(ReproducedValue.of("value for epsilon = " + epsilon, epsilon, answer.value()));
    }
    values.add(
        ReproducedValue.ofClaim(
            "epsilon = 0 does not attain the value 0",
            evaluateBlockingDecision(instance, Rational.ZERO).value().signum() > 0));
    Answer optimalAnswer = CheckedSolvers.solve("auto", instance);
    values.add(ReproducedValue.of("infimum", 0, optimalAnswer.bound().orElseThrow()));
    values.add(
        ReproducedValue.ofClaim("no decision attains the infimum", !optimalAnswer.attained()));
    return values;
  }

  private static Answer evaluateBlockingDecision(Instance instance, Rational epsilon) {
    return CheckedSolvers.evaluate(
        instance, Shares.of(instance, Map.of("e1", epsilon, "e2", Rational.ONE.minus(epsilon))));
  }

  static List<ReproducedValue> reproduceExample26(Instance instance) {
    List<ReproducedValue> values = new ArrayList<>();
    for (String algorithm : List.of("envelope-paper", "envelope")) {
      Answer answer = CheckedSolvers.solve(algorithm, instance);
      values.add(ReproducedValue.of("optimum by " + algorithm, "-0.5", answer.value()));
      values.add(ReproducedValue.of("optimal b_l by " + algorithm, "1.5", answer.leader().total()));
    }
    Instance binaryInstance = instance.withDecisions(Decisions.BINARY);
    List<String> leaderItems = List.of("e1", "e2", "e3");
    for (int leaderCount = 0; leaderCount <= leaderItems.size(); leaderCount++) {
      values.add(
          ReproducedValue.of(
              "value at b_l = " + leaderCount,
              0,
              CheckedSolvers.evaluate(binaryInstance, leaderItems.subList(0, leaderCount))
                  .value()));
    }
    values.add(
        ReproducedValue.of(
            "binary optimum", 0, CheckedSolvers.solve("enumeration", binaryInstance).value()));
    return values;
  }
}
