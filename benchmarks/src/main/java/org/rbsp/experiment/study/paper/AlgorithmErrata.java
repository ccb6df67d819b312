package org.rbsp.experiment.study.paper;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rbsp.model.Answer;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

/**
 * The errata in the paper's algorithms. The paper prints a rule rather than a number, so the
 * printed value is the result of applying that rule literally to a small instance.
 */
final class AlgorithmErrata {
  private AlgorithmErrata() {}

  /** Requires the instance of Figure 1, whose leader items are sorted by ascending cost. */
  static List<ReproducedValue> reproduceAlgorithm1(Instance continuousInstance) {
    Instance instance = continuousInstance.withDecisions(Decisions.BINARY);
    List<String> leaderItems = List.of("e1", "e2", "e3", "e4");
    List<Rational> prefixValues =
        IntStream.rangeClosed(1, leaderItems.size())
            .mapToObj(k -> CheckedSolvers.evaluate(instance, leaderItems.subList(0, k)).value())
            .toList();
    return List.of(
        ReproducedValue.of(
                "value returned on the instance of Figure 1",
                Collections.max(prefixValues),
                CheckedSolvers.solve("greedy-paper", instance).value())
            .withErratum(
                -4,
                "The last line takes the argmax, but the leader minimises. The argmin gives -4, the"
                    + " lowest point of Figure 1(e)."));
  }

  /** The follower's capacity is 1/2. The head e1 is optimal, and e2 is the fractional item. */
  static List<ReproducedValue> reproduceAlgorithm3(Instance instance) {
    ProductSet intervals = (ProductSet) instance.uncertainty();
    int head = instance.ids().indexOf("e1");
    int fractionalItem = instance.ids().indexOf("e2");
    Rational epsilon =
        instance.followerItems().stream()
            .filter(e -> isInInterval(intervals, e, intervals.low(head)))
            .mapToObj(e -> intervals.high(head).minus(intervals.low(e)))
            .reduce(Rational::min)
            .orElseThrow()
            .dividedBy(Rational.of(2));
    Rational printedCost = intervals.low(head).plus(epsilon);
    Answer answer =
        CheckedSolvers.evaluate(instance, Shares.of(instance, Map.of("e3", Rational.of(1, 2))));
    Rational computedCost = answer.scenario().get(fractionalItem);
    return List.of(
        ReproducedValue.of(
                "the split item's cost is within its interval",
                isInInterval(intervals, fractionalItem, printedCost) ? "yes" : "no",
                isInInterval(intervals, fractionalItem, computedCost) ? "yes" : "no")
            .withErratum(
                "yes",
                "With the head e1, the printed epsilon gives d(e2) = "
                    + printedCost
                    + ", outside ["
                    + intervals.low(fractionalItem)
                    + ", "
                    + intervals.high(fractionalItem)
                    + "]. We place the split item between its neighbours in the follower's order,"
                    + " here at "
                    + computedCost
                    + "."));
  }

  private static boolean isInInterval(ProductSet intervals, int item, Rational cost) {
    return intervals.low(item).compareTo(cost) <= 0 && cost.compareTo(intervals.high(item)) <= 0;
  }

  /** Checks that the four sets before Theorem 24 partition the leader items (prefix length b). */
  static List<ReproducedValue> reproduceTheorem24(Instance instance) {
    Set<Integer> leaderItems = ImmutableSet.copyOf(instance.leaderItems().stream().iterator());
    Set<Integer> firstPrefix =
        Set.copyOf(CheckedSolvers.getFollowerOrder(instance, 0).subList(0, instance.capacity()));
    Set<Integer> secondPrefix =
        Set.copyOf(CheckedSolvers.getFollowerOrder(instance, 1).subList(0, instance.capacity()));
    Set<Integer> b1Items = Sets.difference(leaderItems, Sets.union(firstPrefix, secondPrefix));
    Set<Integer> b2Items =
        Sets.difference(Sets.intersection(leaderItems, firstPrefix), secondPrefix);
    Set<Integer> b3Items =
        Sets.difference(Sets.intersection(leaderItems, secondPrefix), firstPrefix);
    Set<Integer> remainingItems =
        Sets.difference(leaderItems, Sets.union(b1Items, Sets.union(b2Items, b3Items)));
    return List.of(
        ReproducedValue.of(
                "the leader's items left for b4",
                formatItems(instance, Sets.intersection(leaderItems, firstPrefix)),
                formatItems(instance, remainingItems))
            .withErratum(
                formatItems(
                    instance,
                    Sets.intersection(leaderItems, Sets.intersection(firstPrefix, secondPrefix))),
                "The set for b4 intersects the first prefix with itself, and so repeats the items"
                    + " for b2. The second prefix is meant."));
  }

  private static String formatItems(Instance instance, Set<Integer> items) {
    BitSet bits = new BitSet();
    items.forEach(bits::set);
    return CheckedSolvers.formatShares(instance, Shares.of(bits));
  }
}
