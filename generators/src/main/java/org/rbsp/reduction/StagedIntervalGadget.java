package org.rbsp.reduction;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Owner;
import org.rbsp.model.SizeLimits;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/**
 * Builds interval instances in which the adversary selects one of several linear conditions on the
 * leader's choice X. The adversary selects stage j by cutting the follower's order at 3j. With the
 * level t and the allowance a of that stage, the cost is
 *
 * <pre>
 * T − a + Σ (c − t) over the items of X active only later + Σ min(c − t, 0) over the active ones
 * </pre>
 */
final class StagedIntervalGadget {
  private record Item(String id, Rational cost, int firstStage, int lastStage) {}

  private record Stage(Rational level, Rational allowance) {}

  private final List<Item> items = new ArrayList<>();
  private final List<Stage> stages = new ArrayList<>();

  /** Returns {@code numbers} in ascending order. Throws unless they are distinct and positive. */
  static List<Long> validateAndSort(List<Long> numbers) {
    List<Long> sorted = numbers.stream().sorted().distinct().toList();
    if (numbers.isEmpty() || sorted.size() < numbers.size() || sorted.getFirst() < 1) {
      throw new InputException(
          "numbers must be a nonempty list of distinct positive integers, got "
              + OptionNames.quote(numbers.toString()));
    }
    return sorted;
  }

  static void checkSize(long capacity, long stageCount) {
    SizeLimits.checkSize(LongMath.saturatedMultiply(capacity + 1, stageCount), 0);
  }

  static Rational sum(List<Long> numbers) {
    return Rational.sum(Lists.transform(numbers, Rational::of));
  }

  /**
   * Adds a shared item that is active from {@code firstStage} to {@code lastStage}. These items
   * come first in the instance.
   */
  void addItem(String id, Rational cost, int firstStage, int lastStage) {
    items.add(new Item(id, cost, firstStage, lastStage));
  }

  void addStage(Rational level, Rational allowance) {
    stages.add(new Stage(level, allowance));
  }

  /** Returns the threshold T. */
  Rational getThreshold() {
    return stages.getFirst().allowance;
  }

  /**
   * Builds the instance, with capacity for all shared items and offsets. The first stage must have
   * the level 0 and no active item.
   */
  Instance buildInstance() {
    int lastStage = stages.size() - 1;
    int capacity = items.size() + lastStage;
    Instance.Builder builder =
        Instance.builder().uncertainty(Uncertainty.Kind.INTERVAL).capacity(capacity);
    items.forEach(item ->
        builder.item(
            item.id, Owner.BOTH, item.cost, createInterval(item.firstStage, item.lastStage)));
    for (int j = 0; j <= lastStage; j++) {
      for (int filler = 1; filler <= capacity; filler++) {
        builder.item(
            "fill" + j + "." + filler,
            Owner.FOLLOWER,
            stages.get(j).level,
            createInterval(j, lastStage));
      }
      if (j > 0) {
        builder.item(
            "offset" + j,
            Owner.FOLLOWER,
            computeCostWithoutOffsets(j - 1, capacity)
                .minus(computeCostWithoutOffsets(j, capacity)),
            List.of(Rational.of(3L * j - 1)));
      }
    }
    return builder.build();
  }

  private static List<Rational> createInterval(int firstStage, int lastStage) {
    return List.of(Rational.of(3L * firstStage), Rational.of(3L * lastStage + 1));
  }

  /**
   * Returns h(j), the cost of stage {@code j} for an empty X plus its allowance. The offsets make
   * that sum T for all stages.
   */
  private Rational computeCostWithoutOffsets(int j, int capacity) {
    Stage stage = stages.get(j);
    return Rational.sum(
            items.stream()
                .filter(item -> item.firstStage <= j)
                .map(item ->
                    item.lastStage < j
                        ? item.cost.minus(stage.level)
                        : item.cost.minus(stage.level).max(Rational.ZERO))
                .toList())
        .plus(stage.level.times(Rational.of((long) capacity - j)))
        .plus(stage.allowance);
  }
}
