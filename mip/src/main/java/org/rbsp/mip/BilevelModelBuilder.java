package org.rbsp.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.mip.LinearModel.LinearExpression;
import org.rbsp.mip.LinearModel.Relation;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.adversary.FollowerOrders;
import org.rbsp.solver.adversary.ScenarioOrders;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Builds the bilevel program of an instance with one scenario: x for leader items and y for
 * follower items. The follower's costs are ranks, so the best response is unique and the solver
 * breaks no ties.
 */
final class BilevelModelBuilder {
  private BilevelModelBuilder() {}

  static ExportedModel buildModel(StandardForm form) {
    Instance instance = form.getInstance();
    LinearModel model = new LinearModel();
    List<Rational> costs = new ArrayList<>();
    LinearExpression leaderSum = new LinearExpression();
    LinearExpression selectionSum = new LinearExpression();
    int[] x = new int[form.size()];
    for (int item : instance.leaderItems().stream().toArray()) {
      x[item] = model.addVariable("x" + (item + 1), 0, 1);
      costs.add(form.getExactCosts().get(item));
      leaderSum.addTerm(1, x[item]);
      selectionSum.addTerm(1, x[item]);
    }
    model.addConstraint("leader", leaderSum, Relation.AT_MOST, form.getCapacity());
    for (int item : instance.followerItems().stream().toArray()) {
      int y = model.addVariable("y" + (item + 1), 0, 1);
      costs.add(form.getExactCosts().get(item));
      selectionSum.addTerm(1, y);
      if (instance.owner(item) == Owner.BOTH) {
        model.addConstraint(
            "once" + (item + 1),
            new LinearExpression().addTerm(1, x[item]).addTerm(1, y),
            Relation.AT_MOST,
            1);
      }
    }
    List<String> followerVariables =
        Arrays.stream(computeFollowerOrder(form)).mapToObj(item -> "y" + (item + 1)).toList();
    if (followerVariables.isEmpty()) {
      // MibS crashes on a follower without variables, so add a dummy variable fixed to 0.
      followerVariables = List.of("y0");
      int y = model.addVariable("y0", 0, 1);
      costs.add(Rational.ZERO);
      selectionSum.addTerm(1, y);
      model.addConstraint("none", new LinearExpression().addTerm(1, y), Relation.AT_MOST, 0);
    }
    // Some versions of MibS abort on an equality constraint.
    model.addConstraint("atmost", selectionSum, Relation.AT_MOST, form.getCapacity());
    model.addConstraint("atleast", selectionSum, Relation.AT_LEAST, form.getCapacity());
    costs.forEach(cost ->
        ExportedModel.requireExact(
            cost, "multiply the costs by their common denominator, round them, or use --to lp"));
    return new ExportedModel(
        model.variables,
        model.constraints.stream().map(ExportedRow::of).toList(),
        Sense.MIN,
        costs::get,
        List.of(),
        createComments(form),
        followerVariables,
        model.constraints.stream().skip(1).map(row -> row.name()).toList());
  }

  private static int[] computeFollowerOrder(StandardForm form) {
    Deadline noDeadline = Deadline.never();
    return switch (form.getInstance().uncertainty()) {
      case Scenarios _ ->
          new ScenarioOrders(form, IndexSorter.RADIX, noDeadline).getOrder(0, noDeadline);
      case ProductSet set -> sortByCertainCosts(form, set);
      case Budgeted _ -> FollowerOrders.create(form, noDeadline).getOrder(0, noDeadline);
    };
  }

  private static int[] sortByCertainCosts(StandardForm form, ProductSet set) {
    RationalArray scenario =
        RationalArray.copyOf(
            IntStream.range(0, form.size())
                .mapToObj(item -> set.valuesOf(item).isEmpty() ? Rational.ZERO : set.low(item))
                .toList());
    return form.getInstance().followerItems().stream()
        .boxed()
        .sorted(form.createPreferenceOrder(scenario))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static ExportComments createComments(StandardForm form) {
    ExportComments comments = new ExportComments(form);
    if (form.getOriginal().sense() == Sense.MAX) {
      comments.addWarning(
          "MibS only minimises, so the instance's optimum is minus the one it reports");
    } else {
      comments.addComment("The optimum is the leader's optimum, in the instance's units.");
    }
    comments.checkCosts();
    comments.addComment(
        "The follower's costs in the AUX file are his ranks, with ties already broken.");
    comments.addItemIds("x", "leader", form.getInstance().leaderItems());
    comments.addItemIds("y", "follower", form.getInstance().followerItems());
    return comments;
  }
}
