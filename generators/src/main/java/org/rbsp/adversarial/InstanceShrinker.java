package org.rbsp.adversarial;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.rbsp.adversarial.CandidateInstance.Item;
import org.rbsp.model.Owner;

/** Simplifies a candidate while its ratio does not decrease. */
final class InstanceShrinker {
  private InstanceShrinker() {}

  /**
   * Shrinks {@code start}. Terminates because each step removes an element or decreases a number.
   */
  static RatioEvaluation shrinkCandidate(
      RatioEvaluator evaluator, HillClimbing.EvaluatedCandidate start) {
    CandidateInstance current = start.candidate();
    RatioEvaluation worstEvaluation = start.evaluation();
    for (boolean hasShrunk = true; hasShrunk; ) {
      hasShrunk = false;
      List<CandidateInstance> simplifications = listSimplifications(current);
      // After a success, resume at the same index, so that failed steps are retried only in the
      // next pass.
      for (int index = 0;
          index < simplifications.size() && !evaluator.isTimeExhausted(0);
          index++) {
        RatioEvaluation evaluation =
            evaluator.evaluateCandidate(simplifications.get(index)).orElse(null);
        if (evaluation != null && RatioEvaluation.compare(evaluation, worstEvaluation) >= 0) {
          current = simplifications.get(index--);
          worstEvaluation = evaluation;
          simplifications = listSimplifications(current);
          hasShrunk = true;
        }
      }
    }
    return worstEvaluation;
  }

  private static List<CandidateInstance> listSimplifications(CandidateInstance candidate) {
    List<CandidateInstance> simplifications = new ArrayList<>();
    for (int index = 0; index < candidate.size(); index++) {
      simplifications.add(candidate.withoutItem(index));
      simplifications.add(candidate.withoutItem(index).withCapacity(candidate.capacity() - 1));
    }
    for (int costIndex = 0;
        costIndex < candidate.getCostsPerItem() && candidate.getCostsPerItem() > 1;
        costIndex++) {
      simplifications.add(candidate.withoutFollowerCost(costIndex));
    }
    simplifications.add(candidate.withCapacity(candidate.capacity() - 1));
    for (int divisor : new int[] {computeCostGcd(candidate), 2, 3}) {
      simplifications.add(candidate.mapItems(item -> item.withCost(item.cost() / divisor)));
    }
    simplifications.add(rankFollowerCosts(candidate));
    for (int index = 0; index < candidate.size(); index++) {
      for (Item item : listSimplifications(candidate.items().get(index))) {
        simplifications.add(candidate.withItem(index, item));
      }
    }
    return simplifications.stream()
        .filter(simplification -> !simplification.equals(candidate))
        .distinct()
        .toList();
  }

  private static List<Item> listSimplifications(Item item) {
    List<Item> simplifications = new ArrayList<>();
    if (item.owner() == Owner.BOTH) {
      simplifications.add(item.withOwner(Owner.FOLLOWER));
      simplifications.add(item.withOwner(Owner.LEADER));
    }
    listSmallerValues(item.cost()).forEach(cost -> simplifications.add(item.withCost(cost)));
    List<Integer> costs = item.followerCosts();
    simplifications.add(
        item.withFollowerCosts(Collections.nCopies(costs.size(), Collections.min(costs))));
    for (int costIndex = 0; costIndex < costs.size(); costIndex++) {
      for (int cost : listSmallerValues(costs.get(costIndex))) {
        simplifications.add(item.withFollowerCost(costIndex, cost));
      }
    }
    return simplifications;
  }

  /**
   * Returns 0, then values converging to {@code number}, so that shrinking takes logarithmically
   * many steps.
   */
  private static List<Integer> listSmallerValues(int number) {
    return Stream.iterate(number, gap -> gap > 0, gap -> gap / 2).map(gap -> number - gap).toList();
  }

  private static int computeCostGcd(CandidateInstance candidate) {
    return Math.max(1, candidate.items().stream().mapToInt(Item::cost).reduce(0, IntMath::gcd));
  }

  /** Replaces the follower's costs by their ranks 0, 1, 2, .... */
  private static CandidateInstance rankFollowerCosts(CandidateInstance candidate) {
    List<Integer> distinctCosts =
        candidate.items().stream()
            .flatMap(item -> item.followerCosts().stream())
            .distinct()
            .sorted()
            .toList();
    return candidate.mapItems(item ->
        item.withFollowerCosts(item.followerCosts().stream().map(distinctCosts::indexOf).toList()));
  }
}
