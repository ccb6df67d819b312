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
 * Reduces subset sum to an interval instance with shared items. The optimum is {@link #threshold}
 * if a subset sums to the target, and otherwise greater by 1.
 */
public final class SubsetSumReduction {
  private final List<Long> numbers;
  private final long target;
  private final StagedIntervalGadget gadget = new StagedIntervalGadget();
  private final Instance instance;

  private SubsetSumReduction(List<Long> numbers, long target) {
    this.numbers = numbers;
    this.target = target;
    Rational sum = StagedIntervalGadget.sum(numbers);
    gadget.addStage(Rational.ZERO, sum.times(sum).plus(Rational.of(target)));
    gadget.addStage(Rational.ZERO, sum.times(sum.minus(Rational.of(target))));
    for (int i = 1; i <= numbers.size(); i++) {
      Rational number = Rational.of(numbers.get(i - 1));
      Rational includedCost = sum.plus(Rational.ONE).times(number);
      gadget.addItem("out" + i, sum.times(number), 2, i + 1);
      gadget.addItem("in" + i, includedCost, 1, i + 1);
      gadget.addStage(includedCost.plus(Rational.ONE), Rational.of(-1));
    }
    instance = gadget.buildInstance();
  }

  /**
   * Reduces {@code numbers}, which must be distinct and positive, with a {@code target} from 0 to
   * their sum. Otherwise throws an {@link InputException}.
   */
  public static SubsetSumReduction of(List<Long> numbers, long target) {
    validateInput(numbers, target);
    return new SubsetSumReduction(StagedIntervalGadget.validateAndSort(numbers), target);
  }

  /** Returns the reduction that produces {@code instance}, if there is one. */
  @Internal
  public static Optional<SubsetSumReduction> recognize(Instance instance) {
    int sharedCount = instance.leaderItems().cardinality();
    return instance.ids().indexOf("out1") == 0
        ? ReductionRecognizer.verifyReconstruction(
            instance,
            () -> reconstructReduction(instance, sharedCount),
            SubsetSumReduction::instance)
        : Optional.empty();
  }

  private static SubsetSumReduction reconstructReduction(Instance instance, int sharedCount) {
    List<Long> numbers =
        IntStream.range(0, sharedCount / 2)
            .mapToObj(i -> ReductionRecognizer.computeCostDifference(instance, 2 * i + 1, 2 * i))
            .toList();
    // The cost of the first offset is linear in the target.
    int offsetItem = instance.ids().indexOf("offset1");
    Rational intercept = of(numbers, 0).instance.costs().get(offsetItem);
    Rational slope = of(numbers, 1).instance.costs().get(offsetItem).minus(intercept);
    return of(
        numbers,
        instance.costs().get(offsetItem).minus(intercept).dividedBy(slope).longValueExact());
  }

  static void validateInput(List<Long> numbers, long target) {
    StagedIntervalGadget.checkSize(3L * numbers.size() + 1, numbers.size() + 2L);
    Rational sum = StagedIntervalGadget.sum(StagedIntervalGadget.validateAndSort(numbers));
    if (target < 0 || Rational.of(target).compareTo(sum) > 0) {
      throw new InputException(
          "target must be from 0 to the sum of the numbers (%s), got %s".formatted(sum, target));
    }
  }

  public Instance instance() {
    return instance;
  }

  @Override
  public String toString() {
    return "subset sum with " + numbers.size() + " numbers and the target " + target;
  }

  public long target() {
    return target;
  }

  public Rational threshold() {
    return gadget.getThreshold();
  }

  /**
   * Returns the numbers that sum to the target if {@code answer} selects them, as it does when its
   * value equals the threshold.
   */
  public Optional<List<Long>> subset(Answer answer) {
    BitSet choice = answer.leader().wholeItems();
    return Optional.of(
            IntStream.range(0, numbers.size())
                .filter(i -> choice.get(2 * i + 1))
                .mapToObj(numbers::get)
                .toList())
        .filter(subset -> StagedIntervalGadget.sum(subset).equals(Rational.of(target)));
  }
}
