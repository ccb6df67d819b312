package org.rbsp.solver.binary.search;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.rbsp.number.Rational;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.binary.GreedyPrefixSolver;
import org.rbsp.solver.binary.SearchState;

/**
 * The best choice so far and the lower bound, in {@link RescaledCosts}. It forwards each
 * improvement to the {@link SearchState}, which stores both as exact numbers. Thread-safe.
 */
public final class Incumbent {
  public final SearchState search;
  public final ActiveOrderPool orders;
  private final RescaledCosts rescaledCosts;

  /** The greatest common divisor of the costs, and so the minimum improvement. */
  private final long costGcd;

  private volatile long value = Long.MAX_VALUE;
  private volatile long bound;

  public Incumbent(SearchState search) {
    this(search, Runtime.getRuntime().maxMemory());
  }

  Incumbent(SearchState search, long heapBytes) {
    this(search, heapBytes, RescaledCosts.of(search));
  }

  Incumbent(SearchState search, long heapBytes, RescaledCosts rescaledCosts) {
    this.search = search;
    this.rescaledCosts = rescaledCosts;
    orders = new ActiveOrderPool(search.getForm(), rescaledCosts, search.getDeadline(), heapBytes);
    costGcd =
        !rescaledCosts.isExact
            ? 1
            : Math.max(
                1, Arrays.stream(rescaledCosts.costs).map(Math::abs).reduce(0, LongMath::gcd));
    long minCost = orders.sumCostsWithSign(-1);
    // The search's bound is valid here only if the costs were not rescaled.
    Optional<Rational> existingBound =
        search.getBound().filter(_ -> RescaledCosts.needsNoRescaling(search.getForm()));
    bound =
        existingBound
            .map(provenBound -> provenBound.max(Rational.of(minCost)).longValueExact())
            .orElse(minCost);
    search.raiseBound(rescaledCosts.restoreBound(bound));
    if (search.hasChoice()) {
      value = orders.activateWorstOrder(getBestChoice());
    }
  }

  /**
   * Runs greedy and then {@code improver}. If memory runs out, the best choice and the bound are
   * kept.
   */
  static void improveGreedy(SearchState search, Consumer<Incumbent> improver) {
    new GreedyPrefixSolver().runSearch(search);
    try {
      if (!search.isSolved()) {
        improver.accept(new Incumbent(search));
      }
    } catch (OutOfMemoryError _) {
      search.recordOutOfMemory();
      System.getLogger("org.rbsp")
          .log(
              System.Logger.Level.WARNING,
              "the search ran out of memory and terminated without a proof of optimality");
    }
  }

  /** Returns the worst-case cost of the best choice, or {@code Long.MAX_VALUE} if there is none. */
  public long getValue() {
    return value;
  }

  /**
   * Returns the maximum cost of an improving choice. With rounded costs this is {@link #value} + b:
   * rounding may have reduced the incumbent's cost by almost b, and an improving choice's by 0.
   */
  public long getCutoff() {
    return rescaledCosts.isExact
        ? value - costGcd
        : value == Long.MAX_VALUE ? value - 1 : value + orders.getCapacity();
  }

  /** Returns a lower bound on the cost of every improving choice. */
  public long getBound() {
    return bound;
  }

  public boolean isExact() {
    return rescaledCosts.isExact;
  }

  public boolean isSolved() {
    return search.isSolved();
  }

  public BitSet getBestChoice() {
    return orders.toChoice(search.getBestChoice());
  }

  /** Records that every improving choice costs at least {@code provenBound}. */
  public void raiseBound(double provenBound) {
    if (provenBound > (double) bound) {
      synchronized (this) {
        bound = roundUpBound(provenBound);
        if (bound > getCutoff()) {
          search.markOptimal();
        } else {
          search.raiseBound(rescaledCosts.restoreBound(bound));
        }
      }
    }
  }

  /**
   * Returns the minimum attainable cost that is at least {@code provenBound} and {@link #bound}.
   */
  private long roundUpBound(double provenBound) {
    long ceiling = (long) Math.ceil(Math.min(Math.max(provenBound, (double) bound), 0x1p61));
    return LongMath.divide(ceiling, costGcd, RoundingMode.CEILING) * costGcd;
  }

  void recordRootBound(double provenBound) {
    Rational minCost = rescaledCosts.restoreBound(roundUpBound(provenBound));
    Rational rootBound = search.getBound().orElse(minCost).max(minCost).min(search.getValue());
    search
        .getTreeStatistics()
        .recordRootBound(search.getForm().toOriginal(rootBound.times(search.getForm().getUnit())));
  }

  /**
   * Makes {@code choice} the incumbent if it is feasible and better. The active orders reject most
   * choices quickly. The others are evaluated against the full uncertainty set.
   */
  public void offerChoice(BitSet choice) {
    if (orders.computeWorstCost(choice, getCutoff()) > getCutoff()) {
      return;
    }
    synchronized (this) {
      if (rescaledCosts.isExact) {
        long cost = orders.activateWorstOrder(choice);
        if (cost < value) {
          search.offerChoice(orders.toItems(choice), rescaledCosts.restoreBound(cost));
          value = cost;
        }
      } else if (!orders.isRefuted(choice, value - orders.getCapacity(), search)) {
        long cost = orders.activateWorstOrder(choice);
        FollowerResponse worstResponse = orders.findWorstResponse(choice);
        BitSet items = orders.toItems(choice);
        if (search.isImprovedBy(search.getForm().getCosts().sum(items).add(worstResponse.cost()))) {
          search.offerChoice(items, worstResponse);
          value = cost;
        }
      }
    }
  }
}
