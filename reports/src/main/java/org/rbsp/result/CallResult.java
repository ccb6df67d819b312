package org.rbsp.result;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Rational;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.ser.std.ToStringSerializer;

/**
 * The checked result of one call of an algorithm on an instance. A call that ran out of time or
 * memory may still have a value. The component names are JSON keys of stored results.
 *
 * @param value present if the worst case of the decision is proven
 * @param tolerance present if the call returned an answer
 * @param guarantee the approximation factor that the algorithm guarantees on this instance
 * @param method the algorithm that produced the answer, such as the one that {@code auto} selected
 * @param ownSeconds the time that a program reports itself
 * @param leader the share of each selected item, by item ID; CSV tables omit it
 * @param capacity the leader's decision in a knapsack problem
 * @param stderr the tail of a program's standard error
 * @param claimed whether only a program or plug-in asserts the bound or the optimality
 * @param attained false if {@code bound} is an infimum or supremum that no decision attains
 */
public record CallResult(
    String instance,
    String algorithm,
    long seed,
    @JsonSerialize(using = ToStringSerializer.class)
        @JsonDeserialize(using = CallStatusDeserializer.class)
        CallStatus status,
    @RationalStrings Optional<Rational> value,
    @RationalStrings Optional<Rational> bound,
    @RationalStrings Optional<Rational> tolerance,
    @RationalStrings Optional<Rational> guarantee,
    String method,
    OptionalDouble seconds,
    OptionalDouble ownSeconds,
    String message,
    @RationalStrings Map<String, Rational> leader,
    @RationalStrings Optional<Rational> capacity,
    ImprovementTrace trace,
    String stderr,
    OptionalDouble cpuSeconds,
    OptionalLong peakBytes,
    boolean claimed,
    boolean attained,
    @RationalStrings Map<String, Rational> stats) {

  /** Binds the rationals in a container to JSON strings, which preserve them exactly. */
  @Retention(RetentionPolicy.RUNTIME)
  @JacksonAnnotationsInside
  @JsonSerialize(contentUsing = ToStringSerializer.class)
  @JsonDeserialize(contentUsing = RationalDeserializer.class)
  @interface RationalStrings {}

  static final class RationalDeserializer extends ValueDeserializer<Rational> {
    @Override
    public @Nullable Rational deserialize(JsonParser parser, DeserializationContext context) {
      return parser.getString().isEmpty() ? null : Rational.parseComputed(parser.getString());
    }
  }

  static final class CallStatusDeserializer extends ValueDeserializer<CallStatus> {
    @Override
    public CallStatus deserialize(JsonParser parser, DeserializationContext context) {
      return CallStatus.parse(parser.getString());
    }
  }

  public static CallResult ofFailure(
      String algorithm, long seed, CallStatus status, String message) {
    return ofValue(algorithm, seed, Optional.empty(), Optional.empty(), OptionalDouble.empty())
        .withStatus(status, message, false);
  }

  /** Creates the result for an exact value and a bound whose decision is not available. */
  public static CallResult ofValue(
      String algorithm,
      long seed,
      Optional<Rational> value,
      Optional<Rational> bound,
      OptionalDouble seconds) {
    return new CallResult(
        "",
        algorithm,
        seed,
        value.equals(bound) ? CallStatus.OPTIMAL : CallStatus.FEASIBLE,
        value,
        bound,
        value.map(_ -> Rational.ZERO),
        Optional.empty(),
        "",
        seconds,
        OptionalDouble.empty(),
        "",
        Map.of(),
        Optional.empty(),
        ImprovementTrace.EMPTY,
        "",
        OptionalDouble.empty(),
        OptionalLong.empty(),
        false,
        true,
        Map.of());
  }

  public CallResult withStatus(CallStatus status, String message, boolean claimed) {
    return new CallResult(
        instance,
        algorithm,
        seed,
        status,
        value,
        bound,
        tolerance,
        guarantee,
        method,
        seconds,
        ownSeconds,
        message,
        leader,
        capacity,
        trace,
        stderr,
        cpuSeconds,
        peakBytes,
        claimed,
        attained,
        stats);
  }

  /** Returns a copy with the instance name and the data of the call's process. */
  public CallResult withProcessData(
      String instance, String stderr, OptionalDouble cpuSeconds, OptionalLong peakBytes) {
    return new CallResult(
        instance,
        algorithm,
        seed,
        status,
        value,
        bound,
        tolerance,
        guarantee,
        method,
        seconds,
        ownSeconds,
        message,
        leader,
        capacity,
        trace,
        stderr,
        cpuSeconds,
        peakBytes,
        claimed,
        attained,
        stats);
  }

  /** Returns a copy with the status {@code TIME_LIMIT} if the call finished after the limit. */
  public CallResult withTimeLimit(double limitSeconds) {
    return status.isFinished() && seconds.orElse(0) > limitSeconds
        ? withStatus(CallStatus.TIME_LIMIT, message, claimed)
        : this;
  }

  /** Returns the value to compare: the bound if that is a proven, unattained optimum. */
  public Optional<Rational> selectComparedValue() {
    return attained ? value : bound;
  }

  /** Returns true if the call asserts that {@link #selectComparedValue} is optimal. */
  public boolean provesOptimality() {
    return status == CallStatus.OPTIMAL || !attained;
  }

  /** Returns true if the algorithm rounded the costs. */
  public boolean hasTolerance() {
    return tolerance.filter(amount -> amount.signum() != 0).isPresent();
  }

  /** Returns false after a crash or an out-of-memory error, which need not recur. */
  public boolean canBeReused() {
    return status != CallStatus.ERROR && status != CallStatus.OUT_OF_MEMORY;
  }
}
