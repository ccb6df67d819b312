package org.rbsp.solver.binary.search;

import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.rbsp.number.Rational;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The leader's costs for the search: integers small enough that every sum of them is exact as a
 * {@code double}. Large costs are capped, then {@linkplain CostCompression compressed}, and rounded
 * down only if they are still too large.
 */
final class RescaledCosts {
  private static final int MAX_SUM_BITS = 50;

  /** Larger costs are rescaled, since the relaxation's tolerances grow with them. */
  private static final long MAX_UNSCALED_COST = 1 << 20;

  final long[] costs;

  /**
   * True if no cost was rounded. Otherwise the error is below 1 per item, and below b per
   * selection.
   */
  final boolean isExact;

  private final LongFunction<Rational> boundMapper;

  /** For {@link #ofCertifiable} costs, the number of certificate units per rescaled unit. */
  final Rational certificateScale;

  private RescaledCosts(long[] costs, boolean isExact, LongFunction<Rational> boundMapper) {
    this(costs, isExact, boundMapper, Rational.ONE);
  }

  private RescaledCosts(
      long[] costs,
      boolean isExact,
      LongFunction<Rational> boundMapper,
      Rational certificateScale) {
    this.certificateScale = certificateScale;
    this.costs = costs;
    this.isExact = isExact;
    this.boundMapper = boundMapper;
  }

  /** Returns the costs of {@code form} unchanged. Each must fit in a {@code long}. */
  static RescaledCosts ofUnscaled(StandardForm form) {
    return new RescaledCosts(form.getCosts().getLimbs(), true, Rational::of);
  }

  static boolean needsNoRescaling(StandardForm form) {
    return form.getCosts().getWidth() == 1
        && Arrays.stream(form.getCosts().getLimbs())
            .allMatch(cost -> Math.abs(cost) <= MAX_UNSCALED_COST);
  }

  static RescaledCosts of(SearchState search) {
    StandardForm form = search.getForm();
    if (needsNoRescaling(form)) {
      return ofUnscaled(form);
    }
    Rational minCost = form.getCosts().findMin().toRational();
    Rational minRemainingCost = minCost.times(Rational.of(form.getCapacity() - 1L));
    // A selection with an item at or above the cap cannot improve on the incumbent, even with b − 1
    // items of minimum cost. So lowering such a cost to the cap preserves the improving selections.
    Rational cap =
        search.hasChoice() ? search.getValue().minus(minRemainingCost).max(minCost) : null;
    List<BigInteger> cappedCosts = new ArrayList<>();
    for (int item = 0; item < form.size(); item++) {
      search.getDeadline().spend(8);
      Rational cost = form.getCosts().getRational(item);
      cappedCosts.add((cap == null ? cost : cap.min(cost)).numerator());
    }
    CostCompression compression =
        CostCompression.of(cappedCosts, form.getCapacity(), search.getDeadline());
    int discardedBits =
        Math.max(0, CostCompression.sum(compression.costs()).bitLength() - MAX_SUM_BITS);
    return new RescaledCosts(
        compression.costs().stream()
            .mapToLong(cost -> cost.shiftRight(discardedBits).longValueExact())
            .toArray(),
        discardedBits == 0,
        cost ->
            Rational.of(
                compression
                    .boundMapper()
                    .apply(BigInteger.valueOf(cost).shiftLeft(discardedBits))));
  }

  /**
   * Returns costs that a certificate can express: divided by their greatest common divisor, and
   * rounded down if they are too large, but neither capped nor compressed.
   */
  static RescaledCosts ofCertifiable(StandardForm form) {
    List<BigInteger> originalCosts =
        IntStream.range(0, form.size())
            .mapToObj(item -> form.getCosts().getRational(item).numerator())
            .toList();
    BigInteger divisor =
        originalCosts.stream().reduce(BigInteger.ZERO, BigInteger::gcd).max(BigInteger.ONE);
    BigInteger absoluteSum =
        CostCompression.sum(Lists.transform(originalCosts, BigInteger::abs)).divide(divisor);
    int discardedBits = Math.max(0, absoluteSum.bitLength() - MAX_SUM_BITS);
    Rational unit = Rational.of(divisor.shiftLeft(discardedBits));
    return new RescaledCosts(
        originalCosts.stream()
            .mapToLong(cost -> cost.divide(divisor).shiftRight(discardedBits).longValueExact())
            .toArray(),
        discardedBits == 0,
        // The search rounds its bounds up to its unit, which the verifier knows only if that is 1.
        cost -> Rational.of(discardedBits == 0 ? cost : cost - 1).times(unit),
        Rational.of(BigInteger.ONE.shiftLeft(discardedBits)));
  }

  /** Converts a lower bound in rescaled costs to one in the standard form's costs. */
  Rational restoreBound(long cost) {
    return boundMapper.apply(cost);
  }
}
