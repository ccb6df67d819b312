package org.rbsp.solver.continuous;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.math.sort.Quickselect;
import org.rbsp.model.Answer;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The follower's continuous selection problem for fixed leader shares, which is solved greedily.
 */
public final class ContinuousFollower {
  private final StandardForm form;
  private final Shares leader;
  private final Rational amount;
  private final int[] availableItems;
  private @Nullable ScenarioResponse cachedResponse;

  private record ScenarioResponse(RationalArray scenario, Shares response) {}

  /**
   * Creates the problem for feasible shares {@code leader} and the remaining capacity {@code
   * amount}.
   */
  public ContinuousFollower(StandardForm form, Shares leader, Rational amount) {
    this.form = form;
    this.leader = leader;
    this.amount = amount;
    availableItems = form.getAvailableItems(leader.wholeItems());
  }

  public StandardForm getForm() {
    return form;
  }

  Shares getLeaderShares() {
    return leader;
  }

  /** Returns b_f. */
  public Rational getAmount() {
    return amount;
  }

  /** Returns ⌊b_f⌋. */
  int getIntegralPart() {
    return amount.floor().intValueExact();
  }

  /** Returns b_f − ⌊b_f⌋. */
  Rational getFractionalPart() {
    return amount.minus(amount.floor());
  }

  /** Returns the items with a positive leader share. */
  public BitSet getLeaderItems() {
    return leader.items();
  }

  /**
   * Returns an answer builder whose witness is {@code scenario} and the follower's response to it.
   */
  public Answer.Builder createAnswerBuilder(List<Rational> scenario) {
    return form.createAnswerBuilder(leader, scenario, getResponse(RationalArray.copyOf(scenario)));
  }

  /**
   * Returns the scenario with the minimum cost for {@code integralItems}, the cost {@code delta}
   * for {@code splitItem}, and the maximum cost for all other items.
   */
  public RationalArray createSplitScenario(BitSet integralItems, int splitItem, Rational delta) {
    return FollowerResponse.createExtremeScenario(form.getInstance(), integralItems)
        .withEntry(splitItem, delta);
  }

  /**
   * Returns an interval scenario in which {@code splitItem} is ordered after {@code integralItems}
   * and before all other items. The midpoint of the admissible cost range achieves this unless
   * intervals share an endpoint; in that case an endpoint of {@code splitItem} does, by the
   * tie-breaking rule.
   */
  public RationalArray createSplitScenario(BitSet integralItems, int splitItem) {
    ProductSet productSet = (ProductSet) form.getInstance().uncertainty();
    Rational low = productSet.low(splitItem);
    Rational high = productSet.high(splitItem);
    for (int item : availableItems) {
      if (integralItems.get(item)) {
        low = low.max(productSet.low(item));
      } else {
        high = high.min(productSet.high(item));
      }
    }
    Rational expectedCost =
        computeCost(Shares.of(integralItems).with(Map.of(splitItem, getFractionalPart())));
    return Stream.of(
            low.plus(high).dividedBy(Rational.of(2)),
            productSet.low(splitItem),
            productSet.high(splitItem))
        .map(delta -> createSplitScenario(integralItems, splitItem, delta))
        .filter(scenario -> computeCost(getResponse(scenario)).equals(expectedCost))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the follower's optimal response to the costs {@code d}. */
  @SuppressWarnings("ReferenceEquality") // equals() would be as slow as recomputing the response.
  public Shares getResponse(RationalArray d) {
    // A constructed scenario is queried twice: for validation and for the answer.
    if (cachedResponse == null || cachedResponse.scenario != d) {
      cachedResponse = new ScenarioResponse(d, computeResponse(d));
    }
    return cachedResponse.response;
  }

  /** Computes the response in O(n + k log k), where k is the number of fractional leader shares. */
  private Shares computeResponse(RationalArray d) {
    IntComparator preference = form.createPreferenceOrder(d);
    int minPrefixLength = amount.floor().intValueExact();
    int maxPrefixLength =
        (int) Math.min(availableItems.length, minPrefixLength + leader.fractions().size() + 1L);
    Quickselect.moveToFront(availableItems, availableItems.length, maxPrefixLength, preference);
    Quickselect.moveToFront(availableItems, maxPrefixLength, minPrefixLength, preference);
    IntArrays.mergeSort(availableItems, minPrefixLength, maxPrefixLength, preference);

    BitSet integralItems = new BitSet();
    Map<Integer, Rational> fractionalShares = new TreeMap<>();
    Rational remainingAmount = amount;
    for (int i = 0; remainingAmount.signum() > 0; i++) {
      Rational share = Rational.ONE.minus(leader.share(availableItems[i])).min(remainingAmount);
      if (share.equals(Rational.ONE)) {
        integralItems.set(availableItems[i]);
      } else {
        fractionalShares.put(availableItems[i], share);
      }
      remainingAmount = remainingAmount.minus(share);
    }
    return Shares.of(integralItems).with(fractionalShares);
  }

  /** Returns the scaled leader cost of {@code selection}. */
  public Rational computeCost(Shares selection) {
    Rational cost = form.getCosts().sum(selection.wholeItems()).toRational();
    for (Map.Entry<Integer, Rational> fractionalShare : selection.fractions().entrySet()) {
      cost =
          cost.plus(
              fractionalShare
                  .getValue()
                  .times(form.getCosts().getRational(fractionalShare.getKey())));
    }
    return cost;
  }
}
