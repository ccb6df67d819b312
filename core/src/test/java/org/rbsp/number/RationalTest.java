package org.rbsp.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Compares the {@code long} fast paths with reference {@code BigInteger} arithmetic. */
class RationalTest {
  @Provide
  Arbitrary<Rational> generateRationals() {
    Arbitrary<BigInteger> integers =
        Arbitraries.randomValue(random ->
            new BigInteger(random.nextInt(70), random)
                .subtract(BigInteger.valueOf(random.nextInt(2))));
    Arbitrary<Rational> decimals =
        Arbitraries.randomValue(
            random -> Rational.of(BigDecimal.valueOf(random.nextLong() >> 4, random.nextInt(30))));
    return Arbitraries.oneOf(
        decimals,
        Combinators.combine(integers, integers.filter(integer -> integer.signum() != 0))
            .as((p, q) -> Rational.of(p, q)));
  }

  @Property(tries = 3000, seed = "1")
  void arithmeticIsExact(
      @ForAll("generateRationals") Rational a, @ForAll("generateRationals") Rational b) {
    BigInteger left = a.numerator().multiply(b.denominator());
    BigInteger right = b.numerator().multiply(a.denominator());
    BigInteger commonDenominator = a.denominator().multiply(b.denominator());
    assertThat(a.plus(b)).isEqualTo(Rational.of(left.add(right), commonDenominator));
    assertThat(a.minus(b)).isEqualTo(Rational.of(left.subtract(right), commonDenominator));
    assertThat(a.times(b))
        .isEqualTo(Rational.of(a.numerator().multiply(b.numerator()), commonDenominator));
    assertThat(Integer.signum(a.compareTo(b))).isEqualTo(left.compareTo(right));
    assertThat(Rational.parse(a.toString())).isEqualTo(a);
    assertThat(a.minus(a.floor())).isGreaterThanOrEqualTo(Rational.ZERO).isLessThan(Rational.ONE);
  }

  @Property(tries = 1000, seed = "2")
  void rationalArrayPreservesValuesAndOrder(
      @ForAll("generateRationals") Rational a, @ForAll("generateRationals") Rational b) {
    RationalArray array = RationalArray.copyOf(List.of(a, b));
    assertThat(array).containsExactly(a, b);
    assertThat(array.negate()).containsExactly(a.negate(), b.negate());
    assertThat(Integer.signum(array.compare(0, 1))).isEqualTo(Integer.signum(a.compareTo(b)));
    assertThat(array.sum(BitSet.valueOf(new long[] {3}))).isEqualTo(a.plus(b));
  }

  @Example
  void formatsTerminatingFractionsAsDecimals() {
    assertThat(Rational.of(-3, 8)).hasToString("-0.375");
    assertThat(Rational.of(2, 6)).hasToString("1/3");
    assertThat(Rational.parse("1.5e3")).hasToString("1500");
  }
}
