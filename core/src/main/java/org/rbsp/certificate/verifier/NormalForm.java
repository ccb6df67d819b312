package org.rbsp.certificate.verifier;

import static org.rbsp.certificate.verifier.SoundnessCondition.BINARY;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;

/**
 * An instance in which both players minimise, exactly b items are selected, and the leader's costs
 * are integers. Item indices start at 0 here, and at 1 in a certificate.
 */
final class NormalForm {
  static final int LOW = 0;
  static final int NOMINAL = 1;
  static final int HIGH = 2;

  /**
   * The follower prefers the item with the lower key. Items with equal keys have equal leader
   * costs.
   */
  record PreferenceKey(Rational d, Rational tieBreaker) implements Comparable<PreferenceKey> {
    @Override
    public int compareTo(PreferenceKey other) {
      int comparison = d.compareTo(other.d);
      return comparison != 0 ? comparison : tieBreaker.compareTo(other.tieBreaker);
    }
  }

  final Instance instance;
  final int n;
  final int b;
  final Rational[] c;
  final BitSet leaderItems;
  final BitSet followerItems;

  /** The original cost that corresponds to a normalised cost of 1; negative for maximisation. */
  final Rational costUnit;

  NormalForm(Instance instance, SoundnessCondition.ConditionChecker checker) {
    checker.require(instance.decisions() == Decisions.BINARY, BINARY);
    this.instance = instance;
    // Under an inequality constraint, the follower fills the slack with dummy items of cost 0.
    int originalSize = instance.size();
    n =
        switch (instance.constraint()) {
          case EXACTLY -> originalSize;
          case AT_MOST -> originalSize + instance.capacity();
          case AT_LEAST -> 2 * originalSize - instance.capacity();
        };
    b = instance.constraint() == Constraint.AT_LEAST ? originalSize : instance.capacity();
    leaderItems = instance.leaderItems();
    followerItems = instance.followerItems();
    followerItems.set(originalSize, n);
    costUnit = applySense(computeGcd(instance.costs()));
    c = new Rational[n];
    Arrays.setAll(
        c, e -> e < originalSize ? instance.costs().get(e).dividedBy(costUnit) : Rational.ZERO);
  }

  private static Rational computeGcd(List<Rational> costs) {
    BigInteger numeratorGcd = BigInteger.ZERO;
    BigInteger denominatorLcm = BigInteger.ONE;
    for (Rational cost : costs) {
      numeratorGcd = numeratorGcd.gcd(cost.numerator());
      denominatorLcm =
          denominatorLcm.multiply(
              cost.denominator().divide(cost.denominator().gcd(denominatorLcm)));
    }
    return Rational.of(numeratorGcd.max(BigInteger.ONE), denominatorLcm);
  }

  private Rational applySense(Rational number) {
    return instance.sense() == Sense.MIN ? number : number.negate();
  }

  /** Returns the number of scenarios of a discrete set, and 1 for any other set. */
  int getScenarioCount() {
    return switch (instance.uncertainty()) {
      case Scenarios set -> set.count();
      case ProductSet _ -> 1;
      case Budgeted _ -> 1;
    };
  }

  /** Returns the maximum number of items that may deviate from their nominal cost. */
  int getBudget() {
    return switch (instance.uncertainty()) {
      case Scenarios _ -> 0;
      case ProductSet _ -> n;
      case Budgeted set -> set.budget();
    };
  }

  /**
   * Returns the key of follower item {@code e} at {@code level} (low, nominal or high). In a
   * discrete scenario all levels are equal. An interval or uncorrelated set has no nominal cost, so
   * either endpoint serves.
   */
  PreferenceKey getKey(int e, int scenario, int level) {
    int originalLevel = instance.sense() == Sense.MIN ? level : HIGH - level;
    Rational d =
        e >= instance.size() || !followerItems.get(e)
            ? Rational.ZERO
            : switch (instance.uncertainty()) {
              case Scenarios set -> set.scenario(scenario).get(e);
              case ProductSet set -> originalLevel == LOW ? set.low(e) : set.high(e);
              case Budgeted set -> set.valuesOf(e).get(originalLevel);
            };
    return new PreferenceKey(
        applySense(d), instance.tieBreak() == TieBreak.OPTIMISTIC ? c[e] : c[e].negate());
  }
}
