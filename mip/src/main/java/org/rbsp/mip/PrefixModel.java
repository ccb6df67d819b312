package org.rbsp.mip;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rbsp.algorithm.Deadline;
import org.rbsp.mip.LinearModel.LinearExpression;
import org.rbsp.mip.LinearModel.Relation;
import org.rbsp.number.Rational;
import org.rbsp.solver.binary.search.ActiveOrderPool;
import org.rbsp.solver.binary.search.FollowerOrder;
import org.rbsp.solver.binary.search.PresolvedProblem;
import org.rbsp.solver.binary.search.SearchNode;

/**
 * The leader's problem as one integer program. Binary x selects the leader's items. In each order,
 * binary z(j) ≥ z(j + 1) define a prefix, and w = max(x, z) indicates the selected shared items.
 * Exactly b items are selected, and their cost is at most t, which is minimised.
 *
 * <p>Variable i is the x of the leader's i-th cheapest item, and t is the next variable.
 */
final class PrefixModel {
  final LinearModel model = new LinearModel();

  /** The index of the variable t. */
  final int objectiveVariable;

  private final ActiveOrderPool orders;
  private final SearchNode node;

  /** For each order with a cost row, the variables that select an item. */
  private final List<IntArrayList> selectionVariables = new ArrayList<>();

  /**
   * Models the choices of {@code presolved}, with t in [{@code minObjective}, {@code
   * maxObjective}].
   */
  PrefixModel(
      ActiveOrderPool orders,
      PresolvedProblem presolved,
      long minObjective,
      long maxObjective,
      Deadline deadline) {
    this.orders = orders;
    node = presolved.node();
    for (int leaderIndex = 0; leaderIndex < orders.getLeaderItemCount(); leaderIndex++) {
      deadline.spend(1);
      model.addVariable(
          "x" + (orders.getItem(leaderIndex) + 1),
          node.isChosen(leaderIndex) ? 1 : 0,
          node.isChosen(leaderIndex) || node.isFree(leaderIndex) ? 1 : 0);
    }
    objectiveVariable = model.addVariable("t", minObjective, maxObjective);
    for (int orderIndex = 0; orderIndex < orders.getActiveCount(); orderIndex++) {
      deadline.spend(orders.getLeaderItemCount() + orders.getCapacity());
      if (presolved.costRelevantOrders().get(orderIndex)) {
        addPrefix(orderIndex, deadline);
      } else {
        addLengthRange(orderIndex);
      }
    }
  }

  /**
   * Returns the complete model of all orders, with t between the sums of all negative and of all
   * positive costs.
   */
  static PrefixModel ofAllOrders(ActiveOrderPool orders, Deadline deadline) {
    orders.activateAll();
    return new PrefixModel(
        orders,
        PresolvedProblem.ofAllOrders(orders),
        orders.sumCostsWithSign(-1),
        orders.sumCostsWithSign(1),
        deadline);
  }

  /** Renames the objective variable to s, adds a variable t, and returns the indices of t and s. */
  List<Integer> splitObjective() {
    model.variables.set(
        objectiveVariable, new LinearModel.Variable("s", Long.MIN_VALUE, Long.MAX_VALUE));
    return List.of(model.addVariable("t", Long.MIN_VALUE, Long.MAX_VALUE), objectiveVariable);
  }

  /**
   * Returns the rows of a model of all orders, with the exact {@code costs} of the items in place
   * of the integer ones, which may be rounded.
   */
  List<ExportedRow> exportRows(List<Rational> costs, Relation costRelation) {
    List<ExportedRow> rows = new ArrayList<>();
    int orderIndex = 0;
    for (LinearModel.LinearRow row : model.constraints) {
      rows.add(
          row.isCost()
              ? exportCostRow(row.name(), orderIndex++, costs, costRelation)
              : ExportedRow.of(row));
    }
    return rows;
  }

  private ExportedRow exportCostRow(
      String name, int orderIndex, List<Rational> costs, Relation relation) {
    int[] items = orders.getItemsInOrder(orderIndex);
    int minLength = node.getMinLength(orderIndex);
    IntArrayList variables = IntArrayList.of(objectiveVariable);
    List<Rational> coefficients = new ArrayList<>(List.of(Rational.ONE.negate()));
    int position = minLength;
    for (int variable : selectionVariables.get(orderIndex)) {
      Rational cost =
          costs.get(variable < objectiveVariable ? orders.getItem(variable) : items[position++]);
      if (cost.signum() != 0) {
        variables.add(variable);
        coefficients.add(cost);
      }
    }
    Rational prefixCost =
        Rational.sum(Arrays.stream(items, 0, minLength).mapToObj(costs::get).toList());
    return new ExportedRow(name, variables, coefficients, relation, prefixCost.negate());
  }

  private void addPrefix(int orderIndex, Deadline deadline) {
    FollowerOrder order = orders.get(orderIndex);
    int minLength = node.getMinLength(orderIndex);
    int maxLength = node.getMaxLength(orderIndex);
    LinearExpression countSum = new LinearExpression();
    LinearExpression costSum = new LinearExpression().addTerm(-1, objectiveVariable);
    for (int position = minLength, previousZ = -1; position < maxLength; position++) {
      deadline.spend(8);
      String name = (orderIndex + 1) + "_" + (position + 1);
      int z = model.addVariable("z" + name, 0, 1);
      if (previousZ >= 0) {
        model.addConstraint(
            "prefix" + name,
            new LinearExpression().addTerm(1, previousZ).addTerm(-1, z),
            node.isLengthAllowed(orderIndex, position) ? Relation.AT_LEAST : Relation.EQUAL,
            0);
      }
      previousZ = z;
      int selectionVariable =
          order.getLeaderIndexAt(position) < 0
              ? z
              : addMaxVariable(name, order.getLeaderIndexAt(position), z);
      countSum.addTerm(1, selectionVariable);
      costSum.addTerm(order.getCostAt(position), selectionVariable);
    }
    for (int leaderIndex = 0; leaderIndex < orders.getLeaderItemCount(); leaderIndex++) {
      if (order.getPosition(leaderIndex) >= maxLength) {
        countSum.addTerm(1, leaderIndex);
        costSum.addTerm(orders.getCost(leaderIndex), leaderIndex);
      }
    }
    model.addConstraint(
        "count" + (orderIndex + 1), countSum, Relation.EQUAL, orders.getCapacity() - minLength);
    selectionVariables.add(countSum.variables);
    model.addCostConstraint("cost" + (orderIndex + 1), costSum, -order.getPrefixCost(minLength));
  }

  private int addMaxVariable(String name, int x, int z) {
    int w = model.addVariable("w" + name, 0, 1);
    model.addConstraint(
        "wx" + name, new LinearExpression().addTerm(1, w).addTerm(-1, x), Relation.AT_LEAST, 0);
    model.addConstraint(
        "wz" + name, new LinearExpression().addTerm(1, w).addTerm(-1, z), Relation.AT_LEAST, 0);
    model.addConstraint(
        "wxz" + name,
        new LinearExpression().addTerm(1, w).addTerm(-1, x).addTerm(-1, z),
        Relation.AT_MOST,
        0);
    return w;
  }

  /**
   * Requires that some allowed length fills the capacity, which holds if the shortest does not
   * exceed the capacity and the longest reaches it.
   */
  private void addLengthRange(int orderIndex) {
    int minLength = node.getMinLength(orderIndex);
    int maxLength = node.getMaxLength(orderIndex);
    LinearExpression sumOutsideMinPrefix = sumOutsidePrefix(orderIndex, minLength);
    if (sumOutsideMinPrefix.variables.size() > orders.getCapacity() - minLength) {
      model.addConstraint(
          "short" + (orderIndex + 1),
          sumOutsideMinPrefix,
          Relation.AT_MOST,
          orders.getCapacity() - minLength);
    }
    model.addConstraint(
        "long" + (orderIndex + 1),
        sumOutsidePrefix(orderIndex, maxLength),
        Relation.AT_LEAST,
        orders.getCapacity() - maxLength);
  }

  private LinearExpression sumOutsidePrefix(int orderIndex, int length) {
    LinearExpression sum = new LinearExpression();
    for (int leaderIndex = 0; leaderIndex < orders.getLeaderItemCount(); leaderIndex++) {
      sum.addTerm(orders.get(orderIndex).getPosition(leaderIndex) >= length ? 1 : 0, leaderIndex);
    }
    return sum;
  }
}
