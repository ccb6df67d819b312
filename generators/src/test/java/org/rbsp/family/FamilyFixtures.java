package org.rbsp.family;

import com.google.common.base.Splitter;
import com.google.common.collect.ContiguousSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.number.Rational;

/** Generates test instances from a specification such as {@code "uniform n=5 shared=0"}. */
public final class FamilyFixtures {
  private FamilyFixtures() {}

  public static Family parseFamily(String specification) {
    return Families.named(Splitter.on(' ').splitToList(specification).getFirst());
  }

  public static Map<String, String> parseValues(String specification) {
    int spaceIndex = specification.indexOf(' ');
    return spaceIndex < 0
        ? Map.of()
        : Splitter.on(' ')
            .withKeyValueSeparator('=')
            .split(specification.substring(spaceIndex + 1));
  }

  public static Instance generateInstance(String specification, long seed) {
    return (Instance) parseFamily(specification).generate(parseValues(specification), seed);
  }

  public static Instance generateInstance(String specification) {
    return generateInstance(specification, 1);
  }

  public static long getLeaderCost(Instance instance, int item) {
    return instance.costs().get(item).longValueExact();
  }

  /**
   * Returns the cost of {@code item} in each scenario, its interval endpoints, or its possible
   * values.
   */
  public static List<Long> getFollowerCosts(Instance instance, int item) {
    List<Rational> costs =
        switch (instance.uncertainty()) {
          case Scenarios scenarios ->
              scenarios.getAll().stream().map(scenario -> scenario.get(item)).toList();
          case ProductSet set -> set.valuesOf(item);
          case Budgeted _ ->
              throw new IllegalArgumentException("budgeted uncertainty is not supported");
        };
    return costs.stream().map(Rational::longValueExact).toList();
  }

  public static List<Long> listLeaderCosts(Instance instance, Owner owner) {
    return IntStream.range(0, instance.size())
        .filter(item -> instance.owner(item) == owner)
        .mapToObj(item -> getLeaderCost(instance, item))
        .toList();
  }

  public static List<Long> listFollowerCosts(Instance instance) {
    return instance.followerItems().stream()
        .boxed()
        .flatMap(item -> getFollowerCosts(instance, item).stream())
        .toList();
  }

  public static Set<Long> createRange(long low, long high) {
    return ContiguousSet.closed(low, high);
  }
}
