package org.rbsp.cli;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Evaluator;
import org.rbsp.model.Answer;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.TieBreak;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;
import org.rbsp.report.page.TextTable;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.solver.DeterministicProblems;

/**
 * Formats the output of {@code --explain}: the follower's order and the value in other scenarios.
 */
final class AnswerExplainer {
  private static final int HEAD_ROW_COUNT = 3;
  private static final int CUTOFF_CONTEXT_ROWS = 5;
  private static final int MAX_SCENARIO_ROWS = 8;

  private final Problem problem;
  private final Answer answer;

  private AnswerExplainer(Problem problem, Answer answer) {
    this.problem = problem;
    this.answer = answer;
  }

  static String explainAnswer(Problem problem, Answer answer) {
    AnswerExplainer explainer = new AnswerExplainer(problem, answer);
    return "\n"
        + explainer.formatFollowerOrder()
        + "\n"
        + explainer.formatScenarios()
        + explainer.formatNominalValue();
  }

  /**
   * Formats the nominal value, unless the scenario table has it (budgeted sets) or costs are
   * certain.
   */
  private String formatNominalValue() {
    return problem.uncertainty().kind() == Uncertainty.Kind.BUDGETED
            || problem.uncertainty().isCertain()
        ? ""
        : "In the nominal scenario, with each d at its mean, this decision gives "
            + AnswerFormatter.formatNumber(
                evaluateInScenario(DeterministicProblems.computeNominalCosts(problem)))
            + ".\n";
  }

  private Rational getLeaderShare(int item) {
    return answer.decision() instanceof Shares leader ? leader.share(item) : Rational.ZERO;
  }

  private Rational getItemSize(int item) {
    return problem instanceof Knapsack knapsack ? knapsack.sizes().get(item) : Rational.ONE;
  }

  /**
   * Compares items by {@code costs} per size. Items of size 0 have no such ratio, and sort first.
   */
  private Comparator<Integer> compareByCostPerSize(List<Rational> costs) {
    return Comparator.<Integer>comparingInt(item -> getItemSize(item).signum())
        .thenComparing(
            item ->
                getItemSize(item).signum() == 0
                    ? Rational.ZERO
                    : costs.get(item).dividedBy(getItemSize(item)),
            problem.sense()::compare);
  }

  private String formatFollowerOrder() {
    Comparator<Integer> preference = compareByCostPerSize(answer.scenario());
    Comparator<Integer> tieBreaker =
        problem.tieBreak() == TieBreak.PESSIMISTIC
            ? compareByCostPerSize(problem.costs()).reversed()
            : compareByCostPerSize(problem.costs());
    List<Integer> order =
        (problem instanceof Instance instance
                ? instance.followerItems().stream()
                : IntStream.range(0, problem.size()))
            .boxed()
            .sorted(
                preference
                    .thenComparing(tieBreaker)
                    .thenComparing(answer.follower()::share, Comparator.reverseOrder()))
            .toList();
    int cutoffIndex =
        1
            + IntStream.range(0, order.size())
                .filter(index -> answer.follower().share(order.get(index)).signum() > 0)
                .max()
                .orElse(-1);
    TextTable table = new TextTable();
    table.addRow(
        "place", "item", problem instanceof Knapsack ? "d / size" : "d", "c", "selected by");
    IntPredicate isShown =
        index ->
            order.size() <= 3 * CUTOFF_CONTEXT_ROWS
                || index < HEAD_ROW_COUNT
                || (index >= cutoffIndex - CUTOFF_CONTEXT_ROWS
                    && index < cutoffIndex + CUTOFF_CONTEXT_ROWS);
    for (int index = 0; index <= order.size(); index++) {
      if (index == cutoffIndex) {
        table.addRow("-- he stops here: " + formatCutoffReason());
      }
      if (index < order.size() && isShown.test(index)) {
        int item = order.get(index);
        boolean isTied =
            (index > 0 && preference.compare(order.get(index - 1), item) == 0)
                || (index + 1 < order.size()
                    && preference.compare(item, order.get(index + 1)) == 0);
        table.addRow(
            Integer.toString(index + 1),
            Ascii.truncate(problem.ids().get(item), 30, "..."),
            AnswerFormatter.formatNumber(answer.scenario().get(item))
                + (problem instanceof Knapsack
                    ? " / " + AnswerFormatter.formatNumber(getItemSize(item))
                    : "")
                + (isTied ? " (tie)" : ""),
            AnswerFormatter.formatNumber(problem.costs().get(item)),
            (formatShare("leader", getLeaderShare(item))
                    + formatShare("follower", answer.follower().share(item)))
                .strip());
      } else if (index < order.size() && isShown.test(index - 1)) {
        table.addRow("...");
      }
    }
    return "The follower's order in the worst scenario"
        + (answer.worstCaseProven() ? "" : " found")
        + ", "
        + (problem.sense() == Sense.MIN ? "lowest" : "highest")
        + " first.\nIn a tie he takes what is "
        + (problem.tieBreak() == TieBreak.PESSIMISTIC ? "worst" : "best")
        + " for the leader.\n"
        + table;
  }

  private static String formatShare(String player, Rational share) {
    return share.signum() == 0
        ? ""
        : share.equals(Rational.ONE)
            ? player
            : player + " " + AnswerFormatter.formatNumber(share) + " ";
  }

  private String formatCutoffReason() {
    if (!(problem instanceof Instance instance)) {
      return "the capacity is filled";
    }
    Rational leaderTotal = answer.leader().total();
    Rational followerTotal = answer.follower().total();
    return "her "
        + leaderTotal
        + " and his "
        + followerTotal
        + (leaderTotal.plus(followerTotal).equals(Rational.of(instance.capacity()))
            ? " make b = " + instance.capacity()
            : " respect b = " + instance.capacity() + ", and no further item pays for him");
  }

  private String formatScenarios() {
    return switch (problem.uncertainty()) {
      case Scenarios set -> formatScenarios(set);
      case ProductSet set -> formatScenarios(set);
      case Budgeted set -> formatScenarios(set);
    };
  }

  private String formatScenarios(Scenarios set) {
    return formatScenarioTable(
        "What each scenario costs the leader",
        IntStream.range(0, set.count())
            .mapToObj(index -> Map.entry("scenario " + (index + 1), set.scenario(index)))
            .toList());
  }

  private String formatScenarios(ProductSet set) {
    return formatScenarioTable(
        "The adversary makes the items that harm the leader attractive to the follower",
        List.of(
            Map.entry("this scenario", answer.scenario()),
            Map.entry("every d at its lowest", getEndpointScenario(set, set::low)),
            Map.entry("every d at its highest", getEndpointScenario(set, set::high))));
  }

  private String formatScenarios(Budgeted set) {
    return formatScenarioTable(
        formatDeviations(set),
        List.of(
            Map.entry("this scenario", answer.scenario()),
            Map.entry("every d nominal", set.createScenario(item -> 1))));
  }

  private String formatDeviations(Budgeted set) {
    List<String> deviations =
        IntStream.range(0, problem.size())
            .filter(item -> !answer.scenario().get(item).equals(set.nominal(item)))
            .mapToObj(item ->
                problem.ids().get(item)
                    + " to "
                    + AnswerFormatter.formatNumber(answer.scenario().get(item)))
            .toList();
    return "Of its budget of "
        + set.budget()
        + " the adversary spends "
        + deviations.size()
        + (deviations.isEmpty()
            ? ""
            : " (" + ReportNumbers.abbreviateWithSemicolons(deviations) + ")");
  }

  private List<Rational> getEndpointScenario(ProductSet set, IntFunction<Rational> endpoint) {
    return IntStream.range(0, problem.size())
        .mapToObj(item -> set.valuesOf(item).isEmpty() ? Rational.ZERO : endpoint.apply(item))
        .toList();
  }

  private String formatScenarioTable(
      String title, List<Map.Entry<String, List<Rational>>> scenarios) {
    List<Map.Entry<String, Rational>> valuesWorstFirst =
        scenarios.stream()
            .map(scenario -> Map.entry(scenario.getKey(), evaluateInScenario(scenario.getValue())))
            .sorted(
                Map.Entry.comparingByValue(
                    (first, second) -> problem.sense().compare(second, first)))
            .toList();
    TextTable table = new TextTable();
    for (Map.Entry<String, Rational> scenario :
        Iterables.limit(valuesWorstFirst, MAX_SCENARIO_ROWS)) {
      table.addRow(
          scenario.getKey(),
          AnswerFormatter.formatNumber(scenario.getValue()),
          scenario.getValue().equals(answer.value()) && answer.worstCaseProven() ? "worst" : "");
    }
    if (valuesWorstFirst.size() > MAX_SCENARIO_ROWS) {
      table.addRow(
          "... and "
              + (valuesWorstFirst.size() - MAX_SCENARIO_ROWS)
              + " more, the best of them "
              + AnswerFormatter.formatNumber(valuesWorstFirst.getLast().getValue()));
    }
    return title + ":\n" + table;
  }

  /**
   * Returns the value of the answer's decision if the follower's costs are exactly {@code costs}.
   */
  private Rational evaluateInScenario(List<Rational> costs) {
    return Evaluator.of(DeterministicProblems.create(problem, costs)).value(answer.decision());
  }
}
