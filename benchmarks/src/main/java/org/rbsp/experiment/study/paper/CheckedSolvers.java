package org.rbsp.experiment.study.paper;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import java.util.Comparator;
import java.util.List;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

/** Calls the solvers through the public API and verifies each answer with the checker. */
final class CheckedSolvers {
  private CheckedSolvers() {}

  static Answer solve(String algorithm, Problem problem) {
    return Checked.solve(Solvers.solver(algorithm), problem, Limits.none()).answer();
  }

  static Answer evaluate(Instance instance, Shares leader) {
    return Checked.evaluate(Solvers.adversary("adversary-paper"), instance, leader, Limits.none())
        .answer();
  }

  /** Evaluates the binary decision that selects the item IDs in {@code leader}. */
  static Answer evaluate(Instance instance, List<String> leader) {
    return evaluate(instance, Shares.of(instance, Maps.toMap(leader, id -> Rational.ONE)));
  }

  /** Formats {@code shares} in file order, such as {@code {e1, e2=0.5}}. */
  static String formatShares(Instance instance, Shares shares) {
    return shares.byId(instance).entrySet().stream()
        .map(share -> share.getValue().equals(Rational.ONE) ? share.getKey() : share.toString())
        .collect(joining(", ", "{", "}"));
  }

  /** Returns the follower items sorted by ascending follower cost in {@code scenario}. */
  static List<Integer> getFollowerOrder(Instance instance, int scenario) {
    List<Rational> d = ((Scenarios) instance.uncertainty()).scenario(scenario);
    return instance.followerItems().stream().boxed().sorted(Comparator.comparing(d::get)).toList();
  }
}
