package org.rbsp.experiment.study.paper;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Collections2;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Shares;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/** Checks which orders and responses the adversary can enforce under uncorrelated uncertainty. */
final class Remark10Reproduction {
  private static final String DUMMY_ITEM_ID = "spare";

  private final Instance instance;

  private Remark10Reproduction(Instance instance) {
    this.instance = instance;
  }

  static List<ReproducedValue> reproduceValues(Instance instance) {
    Remark10Reproduction remark = new Remark10Reproduction(instance);
    List<List<String>> orders =
        Collections2.orderedPermutations(instance.ids()).stream()
            .filter(remark::canEnforceOrder)
            .toList();
    List<String> linearExtension = List.of("e2", "e1", "e3");
    return List.of(
        ReproducedValue.of("number of orders that the adversary can enforce", 2, orders.size()),
        ReproducedValue.of(
            "relations that hold in all of them",
            "e2 before e3",
            remark.formatCommonRelations(orders)),
        ReproducedValue.ofClaim(
            "the order e2, e1, e3 cannot be enforced", !orders.contains(linearExtension)),
        ReproducedValue.ofClaim(
            "every prefix of e2, e1, e3 can be enforced",
            IntStream.rangeClosed(0, linearExtension.size())
                .allMatch(k ->
                    remark.canEnforceResponse(
                        Set.copyOf(linearExtension.subList(0, k)), Uncertainty.Kind.UNCORRELATED))),
        ReproducedValue.ofClaim(
            "the convex hull allows the same responses",
            Sets.powerSet(ImmutableSet.copyOf(instance.ids())).stream()
                .allMatch(items ->
                    remark.canEnforceResponse(items, Uncertainty.Kind.UNCORRELATED)
                        == remark.canEnforceResponse(items, Uncertainty.Kind.INTERVAL))));
  }

  /** Sets c = 1 only on {@code response}, so that it is the worst case whenever it is feasible. */
  private boolean canEnforceResponse(Set<String> response, Uncertainty.Kind kind) {
    Instance probeInstance =
        createInstance(id -> response.contains(id) ? 1 : 0, kind).withCapacity(response.size());
    return CheckedSolvers.evaluate(probeInstance, List.of())
        .follower()
        .byId(probeInstance)
        .keySet()
        .equals(response);
  }

  /** With a follower capacity of 1.5 and three items, the response determines the full order. */
  private boolean canEnforceOrder(List<String> order) {
    Rational half = Rational.of(1, 2);
    Instance probeInstance =
        createInstance(id -> -order.indexOf(id), Uncertainty.Kind.UNCORRELATED)
            .withCapacity(2)
            .withDecisions(Decisions.CONTINUOUS);
    return CheckedSolvers.evaluate(
            probeInstance, Shares.of(probeInstance, Map.of(DUMMY_ITEM_ID, half)))
        .follower()
        .byId(probeInstance)
        .equals(Map.of(order.getFirst(), Rational.ONE, order.get(1), half));
  }

  /** Returns the remark's items with the given leader costs, plus one zero-cost leader item. */
  private Instance createInstance(ToIntFunction<String> leaderCost, Uncertainty.Kind kind) {
    ProductSet costSets = (ProductSet) instance.uncertainty();
    Instance.Builder builder = Instance.builder().capacity(0).uncertainty(kind);
    for (int item = 0; item < instance.size(); item++) {
      String id = instance.ids().get(item);
      builder.item(
          id,
          Owner.FOLLOWER,
          Rational.of(leaderCost.applyAsInt(id)),
          kind == Uncertainty.Kind.INTERVAL
              ? List.of(costSets.low(item), costSets.high(item))
              : costSets.valuesOf(item));
    }
    return builder.leaderItem(DUMMY_ITEM_ID, 0).build();
  }

  private String formatCommonRelations(List<List<String>> orders) {
    return Lists.cartesianProduct(instance.ids(), instance.ids()).stream()
        .filter(pair ->
            orders.stream()
                .allMatch(order -> order.indexOf(pair.get(0)) < order.indexOf(pair.get(1))))
        .map(pair -> String.join(" before ", pair))
        .collect(joining(", "));
  }
}
