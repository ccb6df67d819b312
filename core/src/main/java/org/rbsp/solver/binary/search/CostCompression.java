package org.rbsp.solver.binary.search;

import com.google.common.math.BigIntegerMath;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.rbsp.algorithm.Deadline;

/**
 * Smaller, nonnegative costs that rank the selections of b items like the original costs. All
 * selections have the same size, so the minimum cost can be subtracted and a common divisor
 * factored out. Then the gaps between magnitude layers are reduced: 3·10²⁰ + 5 and 7·10²⁰ + 2 can
 * become 305 and 702.
 *
 * @param boundMapper maps a lower bound on a selection's compressed cost to one on its original
 *     cost, and the compressed cost itself to the original cost
 */
record CostCompression(List<BigInteger> costs, UnaryOperator<BigInteger> boundMapper) {
  /** The maximum number of levels in the upper layer. */
  private static final BigInteger MAX_LEVELS = BigInteger.ONE.shiftLeft(24);

  /** A layer is split off only if that reduces the costs by at least this factor. */
  private static final int MIN_COMPRESSION_FACTOR = 16;

  static CostCompression of(List<BigInteger> costs, int b, Deadline deadline) {
    deadline.check();
    BigInteger minCost = Collections.min(costs);
    BigInteger gcd = BigInteger.ZERO;
    for (int item = 0; item < costs.size() && !gcd.equals(BigInteger.ONE); item++) {
      deadline.spend(8);
      BigInteger shiftedCost = costs.get(item).subtract(minCost);
      gcd = gcd.signum() != 0 && shiftedCost.mod(gcd).signum() == 0 ? gcd : gcd.gcd(shiftedCost);
    }
    BigInteger divisor = gcd.max(BigInteger.ONE);
    List<BigInteger> reducedCosts =
        mapValues(costs, cost -> cost.subtract(minCost).divide(divisor), deadline);
    CostCompression inner =
        splitUpperLayer(reducedCosts, b, deadline)
            .orElse(new CostCompression(reducedCosts, cost -> cost));
    return new CostCompression(
        inner.costs,
        cost ->
            inner
                .boundMapper
                .apply(cost)
                .multiply(divisor)
                .add(minCost.multiply(BigInteger.valueOf(b))));
  }

  /**
   * Splits off the upper layer by writing levelCount·c = maxCost·q + r. If Σ|r| is far below
   * maxCost, selections are ranked by Σq first and Σr second. So the r are compressed separately,
   * and q needs only a weight above their sum.
   */
  private static Optional<CostCompression> splitUpperLayer(
      List<BigInteger> costs, int b, Deadline deadline) {
    BigInteger maxCost = Collections.max(costs);
    BigInteger levelCount = findLevelCount(costs, maxCost, deadline);
    if (levelCount.signum() == 0 || levelCount.compareTo(maxCost) >= 0) {
      return Optional.empty();
    }
    List<BigInteger> remainders =
        mapValues(
            costs, cost -> computeSignedRemainder(cost.multiply(levelCount), maxCost), deadline);
    if (!isNegligible(sum(mapValues(remainders, BigInteger::abs, deadline)), levelCount, maxCost)) {
      return Optional.empty();
    }
    CostCompression inner = of(remainders, b, deadline);
    BigInteger weight = sum(inner.costs).add(BigInteger.ONE);
    BigInteger minRemainderSum = sum(mapValues(remainders, BigInteger.ZERO::min, deadline));
    List<BigInteger> layeredCosts = new ArrayList<>();
    for (int e = 0; e < costs.size(); e++) {
      BigInteger q = costs.get(e).multiply(levelCount).subtract(remainders.get(e)).divide(maxCost);
      layeredCosts.add(q.multiply(weight).add(inner.costs.get(e)));
    }
    UnaryOperator<BigInteger> boundMapper =
        cost -> {
          // A selection of at least this cost has the same Σq and no smaller Σr, or a larger Σq.
          BigInteger q = BigIntegerMath.divide(cost, weight, RoundingMode.FLOOR);
          BigInteger r =
              inner.boundMapper.apply(cost.mod(weight)).min(minRemainderSum.add(maxCost));
          return BigIntegerMath.divide(
              q.multiply(maxCost).add(r), levelCount, RoundingMode.CEILING);
        };
    return Optional.of(new CostCompression(layeredCosts, boundMapper));
  }

  /**
   * Finds, by continued fractions, a number of equidistant levels from 0 to {@code maxCost} such
   * that each cost is near a level. Returns 0 if it finds none.
   */
  private static BigInteger findLevelCount(
      List<BigInteger> costs, BigInteger maxCost, Deadline deadline) {
    BigInteger levelCount = BigInteger.valueOf(maxCost.signum());
    for (int item = 0; item < costs.size() && levelCount.signum() > 0; item++) {
      deadline.spend(8);
      // Euclid's algorithm: factor·levelCount·cost is a multiple of maxCost, up to the remainder.
      BigInteger[] factors = {BigInteger.ZERO, BigInteger.ONE};
      BigInteger[] remainders = {
        maxCost, computeSignedRemainder(costs.get(item).multiply(levelCount), maxCost).abs()
      };
      while (!isNegligible(
          remainders[1].multiply(BigInteger.valueOf(costs.size())),
          levelCount.multiply(factors[1]),
          maxCost)) {
        BigInteger[] division = remainders[0].divideAndRemainder(remainders[1]);
        factors = new BigInteger[] {factors[1], factors[0].add(division[0].multiply(factors[1]))};
        remainders = new BigInteger[] {remainders[1], division[1]};
      }
      levelCount = levelCount.multiply(factors[1]);
      levelCount = levelCount.compareTo(MAX_LEVELS) > 0 ? BigInteger.ZERO : levelCount;
    }
    return levelCount;
  }

  private static boolean isNegligible(
      BigInteger remainderSum, BigInteger levelCount, BigInteger maxCost) {
    return remainderSum
            .multiply(levelCount)
            .multiply(BigInteger.valueOf(MIN_COMPRESSION_FACTOR))
            .compareTo(maxCost)
        < 0;
  }

  /** Returns the signed distance of {@code number} from the nearest multiple of {@code modulus}. */
  private static BigInteger computeSignedRemainder(BigInteger number, BigInteger modulus) {
    BigInteger remainder = number.mod(modulus);
    return remainder.shiftLeft(1).compareTo(modulus) > 0 ? remainder.subtract(modulus) : remainder;
  }

  static BigInteger sum(List<BigInteger> numbers) {
    return numbers.stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static List<BigInteger> mapValues(
      List<BigInteger> numbers, UnaryOperator<BigInteger> function, Deadline deadline) {
    List<BigInteger> results = new ArrayList<>(numbers.size());
    for (BigInteger number : numbers) {
      deadline.spend(8);
      results.add(function.apply(number));
    }
    return results;
  }
}
