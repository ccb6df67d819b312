package org.rbsp.reduction;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;

/**
 * Reduces partitioning into bins of equal load to an interval instance. The optimum is {@link
 * #threshold} if a partition exists, and otherwise greater by 1.
 */
public final class PartitionReduction {
  private final List<Long> numbers;
  private final int binCount;
  private final Rational binLoad;
  private final StagedIntervalGadget gadget = new StagedIntervalGadget();
  private final Instance instance;

  private PartitionReduction(List<Long> numbers, int binCount) {
    this.numbers = numbers;
    this.binCount = binCount;
    Rational sum = StagedIntervalGadget.sum(numbers);
    binLoad = sum.dividedBy(Rational.of(binCount));
    List<Rational> weights =
        IntStream.rangeClosed(1, binCount)
            .mapToObj(k -> sum.times(Rational.of(binCount)).plus(Rational.of((long) binCount - k)))
            .toList();
    IntStream.range(0, binCount)
        .forEach(j ->
            gadget.addStage(
                Rational.ZERO, binLoad.times(Rational.sum(weights.subList(j, binCount)))));
    for (int i = 1; i <= numbers.size(); i++) {
      Rational number = Rational.of(numbers.get(i - 1));
      for (int k = 1; k <= binCount; k++) {
        gadget.addItem("n" + i + "." + k, weights.get(k - 1).times(number), k, binCount - 1 + i);
      }
      gadget.addStage(weights.getFirst().times(number).plus(Rational.ONE), Rational.of(-1));
    }
    instance = gadget.buildInstance();
  }

  /**
   * Reduces {@code numbers}, which must be distinct and positive, with a sum divisible by {@code
   * binCount}. Otherwise throws an {@link InputException}.
   */
  public static PartitionReduction of(List<Long> numbers, int binCount) {
    validateInput(numbers, binCount);
    return new PartitionReduction(StagedIntervalGadget.validateAndSort(numbers), binCount);
  }

  /** Returns the reduction that produces {@code instance}, if there is one. */
  @Internal
  public static Optional<PartitionReduction> recognize(Instance instance) {
    int sharedCount = instance.leaderItems().cardinality();
    return instance.ids().indexOf("n1.1") == 0
        ? ReductionRecognizer.verifyReconstruction(
            instance,
            () -> reconstructReduction(instance, sharedCount),
            PartitionReduction::instance)
        : Optional.empty();
  }

  private static PartitionReduction reconstructReduction(Instance instance, int sharedCount) {
    int binCount = (int) instance.ids().stream().takeWhile(id -> id.startsWith("n1.")).count();
    return of(
        IntStream.range(0, sharedCount / binCount)
            .mapToObj(i ->
                ReductionRecognizer.computeCostDifference(instance, binCount * i, binCount * i + 1))
            .toList(),
        binCount);
  }

  static void validateInput(List<Long> numbers, int binCount) {
    StagedIntervalGadget.checkSize(
        (long) binCount * numbers.size() + binCount + numbers.size(),
        (long) binCount + numbers.size());
    Rational sum = StagedIntervalGadget.sum(StagedIntervalGadget.validateAndSort(numbers));
    if (binCount < 2 || !sum.dividedBy(Rational.of(binCount)).isInteger()) {
      throw new InputException(
          "bins must be at least 2 and divide the sum of the numbers (%s), got %s"
              .formatted(sum, binCount));
    }
  }

  public Instance instance() {
    return instance;
  }

  @Override
  public String toString() {
    return "partition of " + numbers.size() + " numbers into " + binCount + " bins";
  }

  public Rational threshold() {
    return gadget.getThreshold();
  }

  /**
   * Returns the numbers in each bin if {@code answer} gives equal loads, as it does when its value
   * equals the threshold.
   */
  public Optional<List<List<Long>>> bins(Answer answer) {
    BitSet choice = answer.leader().wholeItems();
    return Optional.of(
            IntStream.range(0, binCount)
                .mapToObj(k ->
                    IntStream.range(0, numbers.size())
                        .filter(i -> choice.nextSetBit(binCount * i) == binCount * i + k)
                        .mapToObj(numbers::get)
                        .toList())
                .toList())
        .filter(partition ->
            partition.stream().allMatch(bin -> StagedIntervalGadget.sum(bin).equals(binLoad)));
  }
}
