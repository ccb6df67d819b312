package org.rbsp.mip;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** A solver-independent model of integer variables and linear constraints. */
final class LinearModel {
  record Variable(String name, long lowerBound, long upperBound) {}

  enum Relation {
    AT_MOST,
    EQUAL,
    AT_LEAST
  }

  /**
   * The constraint {@code terms relation rightHandSide}. A cost row has scaled costs as
   * coefficients.
   */
  record LinearRow(
      String name, LinearExpression terms, Relation relation, long rightHandSide, boolean isCost) {}

  /** A sum of coefficient × variable, in which each variable occurs at most once. */
  static final class LinearExpression {
    final IntArrayList variables = new IntArrayList();
    final LongArrayList coefficients = new LongArrayList();

    @CanIgnoreReturnValue
    LinearExpression addTerm(long coefficient, int variable) {
      if (coefficient != 0) {
        variables.add(variable);
        coefficients.add(coefficient);
      }
      return this;
    }
  }

  final List<Variable> variables = new ArrayList<>();
  final List<LinearRow> constraints = new ArrayList<>();

  /** Adds a variable and returns its index. */
  @CanIgnoreReturnValue
  int addVariable(String name, long lowerBound, long upperBound) {
    variables.add(new Variable(name, lowerBound, upperBound));
    return variables.size() - 1;
  }

  void addConstraint(String name, LinearExpression terms, Relation relation, long rightHandSide) {
    constraints.add(new LinearRow(name, terms, relation, rightHandSide, false));
  }

  void addCostConstraint(String name, LinearExpression terms, long rightHandSide) {
    constraints.add(new LinearRow(name, terms, Relation.AT_MOST, rightHandSide, true));
  }
}
