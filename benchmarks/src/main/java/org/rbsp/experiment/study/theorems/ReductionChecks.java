package org.rbsp.experiment.study.theorems;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.check.Checked;
import org.rbsp.family.SeededRandom;
import org.rbsp.graph.ContinuousCoverReduction;
import org.rbsp.graph.Graph;
import org.rbsp.model.Answer;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;
import org.rbsp.reduction.HittingSetReduction;
import org.rbsp.reduction.Hypergraph;
import org.rbsp.reduction.PartitionReduction;
import org.rbsp.reduction.SubsetSumReduction;

/** Checks rbsp's own reductions against brute force on small source problems. */
final class ReductionChecks {
  private ReductionChecks() {}

  static TheoremCheck.TestCase generateCase(
      String resultName, Solver solver, SeededRandom random, SmallProblemGenerator generator) {
    return switch (resultName) {
      case "Beyond 1" ->
          random.nextBoolean()
              ? generateSubsetSumCase(solver, random)
              : generatePartitionCase(solver, random);
      case "Beyond 2" -> generateHittingSetCase(solver, random);
      default -> createVertexCoverCase(solver, generator.generateGraph(4));
    };
  }

  /** Asserts the optimum of {@code instance} and the size of the decoded source solution. */
  private static TheoremCheck.TestCase createCase(
      Solver solver,
      Instance instance,
      Rational expectedOptimum,
      ToLongFunction<Answer> decodedSize,
      long expectedSize) {
    return new TheoremCheck.TestCase(
        instance,
        () -> {
          Answer answer = Checked.solve(solver, instance, Limits.none()).answer();
          Rational value = answer.value();
          boolean isContinuous = instance.decisions() == Decisions.CONTINUOUS;
          return List.of(
              new TheoremAssertion(
                  isContinuous ? value.plus(Rational.of(1, 4)).floor() : value, expectedOptimum),
              new TheoremAssertion(isContinuous ? value.ceiling() : value, expectedOptimum),
              new TheoremAssertion(
                  Rational.of(decodedSize.applyAsLong(answer)), Rational.of(expectedSize)));
        });
  }

  private static List<Long> generateDistinctNumbers(SeededRandom random, long count) {
    return Arrays.stream(random.permutation(9))
        .limit(count)
        .mapToObj(number -> number + 1L)
        .toList();
  }

  private static long sum(Collection<Long> numbers) {
    return numbers.stream().mapToLong(Long::longValue).sum();
  }

  private static TheoremCheck.TestCase generateSubsetSumCase(Solver solver, SeededRandom random) {
    List<Long> numbers = generateDistinctNumbers(random, random.between(1, 4));
    long target = random.between(0, sum(numbers));
    int solutionIndicator =
        Sets.powerSet(ImmutableSet.copyOf(numbers)).stream()
                .anyMatch(subset -> sum(subset) == target)
            ? 1
            : 0;
    SubsetSumReduction reduction = SubsetSumReduction.of(numbers, target);
    return createCase(
        solver,
        reduction.instance(),
        reduction.threshold().plus(Rational.of(1L - solutionIndicator)),
        answer -> reduction.subset(answer).stream().count(),
        solutionIndicator);
  }

  private static TheoremCheck.TestCase generatePartitionCase(Solver solver, SeededRandom random) {
    int binCount = (int) random.between(2, 3);
    List<Long> numbers =
        Stream.generate(() -> generateDistinctNumbers(random, random.between(2, 5)))
            .filter(candidate -> sum(candidate) % binCount == 0)
            .findFirst()
            .orElseThrow();
    int solutionIndicator =
        Lists.cartesianProduct(
                    Collections.nCopies(
                        numbers.size(), IntStream.range(0, binCount).boxed().toList()))
                .stream()
                .anyMatch(binAssignment ->
                    IntStream.range(0, binCount)
                        .allMatch(bin ->
                            binCount
                                    * IntStream.range(0, numbers.size())
                                        .filter(i -> binAssignment.get(i) == bin)
                                        .mapToLong(numbers::get)
                                        .sum()
                                == sum(numbers)))
            ? 1
            : 0;
    PartitionReduction reduction = PartitionReduction.of(numbers, binCount);
    return createCase(
        solver,
        reduction.instance(),
        reduction.threshold().plus(Rational.of(1L - solutionIndicator)),
        answer -> reduction.bins(answer).stream().count(),
        solutionIndicator);
  }

  private static TheoremCheck.TestCase generateHittingSetCase(Solver solver, SeededRandom random) {
    List<Long> weights = generateDistinctNumbers(random, random.between(1, 6));
    List<Set<Integer>> subsets =
        List.copyOf(Sets.powerSet(ContiguousSet.closedOpen(0, weights.size())));
    List<Set<Integer>> edges =
        Stream.generate(() -> subsets.get(1 + random.nextInt(subsets.size() - 1)))
            .limit(random.between(1, 5))
            .toList();
    ToLongFunction<Set<Integer>> totalWeight = set -> set.stream().mapToLong(weights::get).sum();
    long minWeight =
        subsets.stream()
            .filter(set -> edges.stream().noneMatch(edge -> Collections.disjoint(edge, set)))
            .mapToLong(totalWeight)
            .min()
            .orElseThrow();
    Sense sense = random.nextBoolean() ? Sense.MIN : Sense.MAX;
    HittingSetReduction reduction = HittingSetReduction.of(new Hypergraph(weights, edges), sense);
    return createCase(
        solver,
        reduction.instance(),
        Rational.of(sense == Sense.MIN ? sum(weights) + minWeight : 2 * sum(weights) - minWeight),
        answer -> totalWeight.applyAsLong(reduction.hittingSet(answer)),
        minWeight);
  }

  private static TheoremCheck.TestCase createVertexCoverCase(Solver solver, Graph graph) {
    ContinuousCoverReduction reduction = ContinuousCoverReduction.of(graph);
    int minCoverSize = TheoremAssertion.computeMinCoverSize(graph);
    return createCase(
        solver,
        reduction.instance(),
        Rational.of(minCoverSize),
        answer -> reduction.cover(answer).size(),
        minCoverSize);
  }
}
