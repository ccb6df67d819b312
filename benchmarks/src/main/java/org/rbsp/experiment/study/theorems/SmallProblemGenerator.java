package org.rbsp.experiment.study.theorems;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.stream.Stream;
import org.rbsp.family.SeededRandom;
import org.rbsp.graph.Graph;
import org.rbsp.measurement.workload.ProblemClassifier;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.TieBreak;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/** Generates random problems that have many ties and are small enough for brute force. */
final class SmallProblemGenerator {
  private final SeededRandom random;

  SmallProblemGenerator(SeededRandom random) {
    this.random = random;
  }

  /** Generates a problem that {@link ProblemClassifier} classifies as exactly {@code kind}. */
  Problem generateProblem(String kind, boolean allowNegativeCosts) {
    List<String> kindTokens = Splitter.on(' ').splitToList(kind);
    int minCost = allowNegativeCosts && random.nextBoolean() ? -5 : 0;
    return Stream.<Problem>generate(() ->
            kindTokens.getFirst().equals("knapsack")
                ? generateKnapsack(minCost)
                : generateSelectionInstance(kindTokens, minCost))
        .filter(problem -> ProblemClassifier.classify(problem).equals(kind))
        .findFirst()
        .orElseThrow();
  }

  private Instance generateSelectionInstance(List<String> kindTokens, int minCost) {
    boolean isDeterministic = kindTokens.get(1).equals("certain");
    Uncertainty.Kind uncertaintyKind =
        isDeterministic
            ? Uncertainty.Kind.DISCRETE
            : OptionNames.parseEnum(Uncertainty.Kind.class, "set", kindTokens.get(1));
    List<Owner> owners =
        switch (kindTokens.get(2)) {
          case "disjoint" -> List.of(Owner.LEADER, Owner.FOLLOWER, Owner.FOLLOWER);
          case "nested" -> List.of(Owner.BOTH, Owner.FOLLOWER);
          default -> List.of(Owner.values());
        };
    // Brute force enumerates a grid if the leader may select fractions of shared items.
    boolean usesGridSearch =
        kindTokens.get(0).startsWith("continuous") && !kindTokens.get(2).equals("disjoint");
    int n =
        (int)
            (usesGridSearch
                ? random.between(3, 4)
                : random.between(4, uncertaintyKind == Uncertainty.Kind.DISCRETE ? 8 : 6));
    int scenarioCount = isDeterministic ? 1 : (int) random.between(2, 3);
    Instance.Builder builder =
        Instance.builder().uncertainty(uncertaintyKind).capacity(random.between(1, n - 1));
    if (uncertaintyKind == Uncertainty.Kind.BUDGETED) {
      builder.budget(random.between(1, 3));
    }
    for (int item = 0; item < n; item++) {
      Owner owner = item == 0 ? Owner.FOLLOWER : chooseRandom(owners);
      builder.item(
          "e" + item,
          owner,
          generateInteger(minCost, 9),
          owner == Owner.LEADER
              ? List.of()
              : generateFollowerCosts(uncertaintyKind, scenarioCount));
    }
    return builder
        .build()
        .withTieBreak(chooseRandom(List.of(TieBreak.values())))
        .withDecisions(OptionNames.parseEnum(Decisions.class, "decisions", kindTokens.get(0)));
  }

  private List<Rational> generateFollowerCosts(
      Uncertainty.Kind uncertaintyKind, int scenarioCount) {
    return switch (uncertaintyKind) {
      case DISCRETE -> generateIntegers(scenarioCount, 0, 5);
      case INTERVAL -> {
        Rational low = generateInteger(0, 3);
        yield List.of(low, low.plus(generateInteger(0, 2)));
      }
      case BUDGETED -> generateIntegers(3, 0, 5).stream().sorted().toList();
      case UNCORRELATED -> {
        long low = random.between(0, 3);
        yield generateIntegers(random.between(1, 3), low, low + 2);
      }
    };
  }

  private Knapsack generateKnapsack(int minCost) {
    Knapsack.Builder builder = Knapsack.builder();
    for (long item = random.between(3, 5); item > 0; item--) {
      builder.item(
          "e" + item,
          generateInteger(1, 3),
          generateInteger(minCost, 9),
          generateIntegers(random.between(1, 3), 1, 6));
    }
    Knapsack knapsack = builder.build().withTieBreak(chooseRandom(List.of(TieBreak.values())));
    Rational capacityStep = knapsack.totalSize().dividedBy(Rational.of(7));
    return knapsack.withCapacity(
        capacityStep.times(generateInteger(0, 3)), capacityStep.times(generateInteger(3, 7)));
  }

  Graph generateGraph(int maxVertexCount) {
    int vertexCount = (int) random.between(3, maxVertexCount);
    Graph.Builder builder = Graph.builder(vertexCount).edge(0, 1);
    for (int v = 2; v < vertexCount; v++) {
      for (int u = 0; u < v; u++) {
        if (random.nextBoolean()) {
          builder.edge(u, v);
        }
      }
    }
    return builder.build();
  }

  private List<Rational> generateIntegers(long count, long low, long high) {
    return Stream.generate(() -> generateInteger(low, high)).limit(count).toList();
  }

  private Rational generateInteger(long low, long high) {
    return Rational.of(random.between(low, high));
  }

  private <T> T chooseRandom(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
