package org.rbsp.reduction;

import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.number.Internal;
import org.rbsp.number.RationalArray;

/**
 * Recognises the instances that a reduction produces. An instance file does not record its origin,
 * so a reduction reconstructs its input from the items. The reconstruction is accepted only if it
 * reduces to an equal instance.
 */
@Internal
public final class ReductionRecognizer {
  private ReductionRecognizer() {}

  /**
   * Returns the reconstructed reduction if it produces {@code instance}. On other instances, {@code
   * reconstruction} may throw.
   */
  public static <R> Optional<R> verifyReconstruction(
      Instance instance, Supplier<R> reconstruction, Function<R, Instance> instanceGetter) {
    try {
      return Optional.of(reconstruction.get())
          .filter(reduction ->
              listProperties(instanceGetter.apply(reduction)).equals(listProperties(instance)));
    } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException _) {
      return Optional.empty();
    }
  }

  /**
   * Returns all properties except the ids and the tie-break, which do not affect the reductions.
   */
  private static List<Object> listProperties(Instance instance) {
    return List.of(
        instance.capacity(),
        instance.sense(),
        instance.decisions(),
        instance.constraint(),
        instance.leaderItems(),
        instance.followerItems(),
        instance.costs(),
        instance.uncertainty().kind(),
        switch (instance.uncertainty()) {
          case Scenarios scenarios -> scenarios.getAll();
          case Budgeted _ -> List.of();
          case ProductSet set -> set.values();
        });
  }

  /**
   * Returns, for each scenario but the last, which of the first {@code itemCount} items come after
   * {@code markerItem}.
   */
  public static List<Set<Integer>> findItemsAfterMarker(
      Instance instance, int markerItem, int itemCount) {
    List<RationalArray> scenarioCosts =
        switch (instance.uncertainty()) {
          case Scenarios scenarios -> scenarios.getAll();
          default -> List.of();
        };
    return scenarioCosts.subList(0, scenarioCosts.size() - 1).stream()
        .<Set<Integer>>map(d ->
            IntStream.range(0, itemCount)
                .filter(item -> instance.sense().compare(d.get(item), d.get(markerItem)) > 0)
                .boxed()
                .collect(ImmutableSet.toImmutableSet()))
        .toList();
  }

  static long computeCostDifference(Instance instance, int firstItem, int secondItem) {
    return instance.costs().get(firstItem).minus(instance.costs().get(secondItem)).longValueExact();
  }
}
