package org.rbsp.certificate.verifier;

import static org.rbsp.certificate.verifier.NormalForm.HIGH;
import static org.rbsp.certificate.verifier.NormalForm.LOW;
import static org.rbsp.certificate.verifier.NormalForm.NOMINAL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/** Computes the worst-case cost of a feasible decision X. */
final class WorstCaseEvaluator {
  private WorstCaseEvaluator() {}

  static Rational evaluateWorstCase(NormalForm form, BitSet x) {
    List<Integer> availableItems =
        form.followerItems.stream().filter(e -> !x.get(e)).boxed().toList();
    int responseSize = Math.max(0, form.b - x.cardinality());
    Rational responseCost =
        form.instance.uncertainty().kind() == Uncertainty.Kind.DISCRETE
            ? evaluateDiscrete(form, availableItems, responseSize)
            : evaluateThresholds(form, availableItems, responseSize);
    return responseCost.plus(sumCosts(form, x.stream().boxed()));
  }

  private static Rational sumCosts(NormalForm form, Stream<Integer> items) {
    return items.map(e -> form.c[e]).reduce(Rational.ZERO, Rational::plus);
  }

  private static Rational evaluateDiscrete(
      NormalForm form, List<Integer> availableItems, int responseSize) {
    NormalForm.PreferenceKey[] keys = new NormalForm.PreferenceKey[form.n];
    List<Rational> costs = new ArrayList<>();
    for (int scenario = 0; scenario < form.getScenarioCount(); scenario++) {
      for (int e : availableItems) {
        keys[e] = form.getKey(e, scenario, NOMINAL);
      }
      costs.add(
          sumCosts(
              form,
              availableItems.stream()
                  .sorted(Comparator.comparing(e -> keys[e]))
                  .limit(responseSize)));
    }
    return Collections.max(costs);
  }

  /**
   * Returns the worst response cost for a non-discrete set. A response consists of the items whose
   * keys precede some threshold, so this sorts all low, nominal and high keys and tries each
   * threshold. An item with one key before the threshold is selected if the adversary moves it in;
   * one with two is selected unless moved out. The adversary moves in the items of highest cost,
   * and moves out those of lowest cost.
   */
  private static Rational evaluateThresholds(
      NormalForm form, List<Integer> availableItems, int responseSize) {
    record Level(NormalForm.PreferenceKey key, int rank) {}

    List<Integer> itemsByCost =
        availableItems.stream().sorted(Comparator.comparing(e -> form.c[e])).toList();
    List<Level> levels = new ArrayList<>();
    for (int rank = 0; rank < availableItems.size(); rank++) {
      for (int level = LOW; level <= HIGH; level++) {
        levels.add(new Level(form.getKey(itemsByCost.get(rank), 0, level), rank));
      }
    }
    levels.sort(Comparator.comparing(Level::key));
    // Entry k in [0, 3] holds the ranks of the items with k keys before the threshold.
    List<BitSet> ranksByKeyCount = Stream.generate(BitSet::new).limit(4).toList();
    int[] keyCounts = new int[availableItems.size()];
    int nominalDeficit = responseSize;
    Rational nominalCost = Rational.ZERO;
    Rational worstCost = responseSize == 0 ? Rational.ZERO : null;
    for (Level level : levels) {
      ranksByKeyCount.get(keyCounts[level.rank]).clear(level.rank);
      ranksByKeyCount.get(++keyCounts[level.rank]).set(level.rank);
      if (keyCounts[level.rank] == 2) {
        nominalDeficit--;
        nominalCost = nominalCost.plus(form.c[itemsByCost.get(level.rank)]);
      }
      // Move an item in unless too many are selected, and otherwise move one out. This visits every
      // pair of move counts that yields the required number of items.
      Rational cost = nominalCost;
      int lastRankIn = availableItems.size();
      int lastRankOut = -1;
      for (int deficit = nominalDeficit, moveCount = 0;
          moveCount <= form.getBudget() && Math.abs(deficit) <= form.getBudget();
          moveCount++) {
        worstCost =
            deficit == 0 && (worstCost == null || cost.compareTo(worstCost) > 0) ? cost : worstCost;
        boolean isMoveIn = deficit >= 0;
        int rank =
            isMoveIn
                ? ranksByKeyCount.get(1).previousSetBit(lastRankIn - 1)
                : ranksByKeyCount.get(2).nextSetBit(lastRankOut + 1);
        if (rank < 0) {
          break;
        }
        Rational movedCost = form.c[itemsByCost.get(rank)];
        cost = isMoveIn ? cost.plus(movedCost) : cost.minus(movedCost);
        deficit += isMoveIn ? -1 : 1;
        lastRankIn = isMoveIn ? rank : lastRankIn;
        lastRankOut = isMoveIn ? lastRankOut : rank;
      }
    }
    return worstCost == null ? Rational.ZERO : worstCost;
  }
}
