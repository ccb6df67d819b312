package org.rbsp.solver.bruteforce;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

/**
 * The infimum for a continuous leader and a binary follower under an equality constraint, computed
 * by enumeration.
 *
 * <p>Fix the leader's integral items, the fractional items and the sum of the shares. The
 * worst-case value is then linear in the shares, so its infimum is at a vertex, where each share is
 * 0 or 1. The infimum is attained only if the function is constant, and then equal fractional
 * shares attain it.
 */
public record MixedBruteForce(Rational infimum, boolean isAttained) {
  public static MixedBruteForce of(Instance instance) {
    FractionalBruteForce evaluator = new FractionalBruteForce(instance);
    List<Rational> attainedValues = new ArrayList<>();
    List<Rational> limitValues = new ArrayList<>();
    Shares emptyShares = Shares.of(new BitSet());
    for (Set<Integer> support :
        Sets.powerSet(ImmutableSet.copyOf(instance.leaderItems().stream().iterator()))) {
      for (Set<Integer> integralItems : Sets.powerSet(support)) {
        Set<Integer> fractionalItems = Sets.difference(support, integralItems);
        Shares vertex = emptyShares.with(Maps.toMap(integralItems, _ -> Rational.ONE));
        for (int fractionalSum = fractionalItems.isEmpty() ? 0 : 1;
            fractionalSum < Math.max(1, fractionalItems.size());
            fractionalSum++) {
          Rational equalShare = Rational.of(fractionalSum, Math.max(1, fractionalItems.size()));
          Shares centroid = vertex.with(Maps.toMap(fractionalItems, _ -> equalShare));
          for (Rational value : evaluator.computeWorstCase(centroid).stream().toList()) {
            attainedValues.add(value);
            Rational followerItemsCost = value.minus(centroid.total(instance.costs()));
            for (Set<Integer> roundedUpItems : Sets.combinations(fractionalItems, fractionalSum)) {
              limitValues.add(
                  followerItemsCost.plus(
                      vertex
                          .with(Maps.toMap(roundedUpItems, _ -> Rational.ONE))
                          .total(instance.costs())));
            }
          }
        }
      }
    }
    Rational infimum = Collections.min(limitValues, instance.sense()::compare);
    return new MixedBruteForce(infimum, attainedValues.contains(infimum));
  }
}
