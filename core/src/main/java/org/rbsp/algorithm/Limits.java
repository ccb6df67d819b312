package org.rbsp.algorithm;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;

/** The immutable resource limits, seed and listeners for one call of an algorithm. */
public final class Limits {
  private static final Limits NONE =
      new Limits(null, 1, (_, _) -> {}, 1, _ -> {}, null, Rational.of(1, 1_000_000));

  /**
   * CP-SAT rejects more than 10,000 workers, and each built-in worker needs memory and a native
   * thread.
   */
  private static final int MAX_THREADS = 1024;

  /** A listener that is notified when the incumbent value or the bound of a search improves. */
  public interface Progress {
    void improved(Rational value, Rational bound);
  }

  private final @Nullable Duration timeLimit;
  private final int threads;
  private final Progress progress;
  private final long seed;
  private final Rational epsilon;
  private final Consumer<ProcessUsage> usageListener;
  private final @Nullable Consumer<String> traceListener;

  private Limits(
      @Nullable Duration timeLimit,
      int threads,
      Progress progress,
      long seed,
      Consumer<ProcessUsage> usageListener,
      @Nullable Consumer<String> traceListener,
      Rational epsilon) {
    this.epsilon = epsilon;
    this.traceListener = traceListener;
    this.seed = seed;
    this.usageListener = usageListener;
    this.timeLimit = timeLimit;
    this.threads = threads;
    this.progress = progress;
  }

  /** Returns limits with one thread and no time limit. */
  public static Limits none() {
    return NONE;
  }

  /** Returns limits with one thread and the wall-clock limit {@code timeLimit}. */
  public static Limits of(Duration timeLimit) {
    checkArgument(!timeLimit.isNegative(), "timeLimit must not be negative, got %s", timeLimit);
    return new Limits(
        timeLimit, 1, NONE.progress, NONE.seed, NONE.usageListener, null, NONE.epsilon);
  }

  /**
   * Parses a duration such as {@code 500ms}, {@code 30s}, {@code 1.5m} or {@code 2h}. The default
   * unit is seconds.
   */
  public static Duration parseDuration(String text) {
    Matcher matcher =
        Pattern.compile("(\\d{1,6}(?:\\.\\d{1,9})?)\\s*(ms|s|min|m|h|)")
            .matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!matcher.matches()) {
      throw new InputException(
          "'"
              + text
              + "' is not a duration; expected a number and a unit, such as 500ms, 30s, 5m or 2h");
    }
    Duration unit =
        switch (matcher.group(2)) {
          case "ms" -> Duration.ofMillis(1);
          case "m", "min" -> Duration.ofMinutes(1);
          case "h" -> Duration.ofHours(1);
          default -> Duration.ofSeconds(1);
        };
    return Duration.ofNanos(
        new BigDecimal(matcher.group(1)).multiply(BigDecimal.valueOf(unit.toNanos())).longValue());
  }

  /** Returns a copy with the thread limit {@code threadCount}, capped at 1,024. */
  public Limits withThreads(int threadCount) {
    if (threadCount < 1) {
      throw new InputException("the number of threads must be at least 1, got " + threadCount);
    }
    return new Limits(
        timeLimit,
        Math.min(threadCount, MAX_THREADS),
        progress,
        seed,
        usageListener,
        traceListener,
        epsilon);
  }

  /** Returns a copy whose time limit is reduced by {@code elapsed}. */
  @Internal
  public Limits minusElapsed(Duration elapsed) {
    Duration remainingTime =
        timeLimit == null ? null : Comparators.max(Duration.ZERO, timeLimit.minus(elapsed));
    return new Limits(
        remainingTime, threads, progress, seed, usageListener, traceListener, epsilon);
  }

  public Limits withProgress(Progress listener) {
    return new Limits(timeLimit, threads, listener, seed, usageListener, traceListener, epsilon);
  }

  public Limits withSeed(long newSeed) {
    return new Limits(timeLimit, threads, progress, newSeed, usageListener, traceListener, epsilon);
  }

  /**
   * Returns a copy with the maximum gap between the value and an infimum that no decision attains.
   */
  public Limits withEpsilon(Rational newEpsilon) {
    if (newEpsilon.signum() <= 0) {
      throw new InputException("epsilon must be positive, got " + newEpsilon);
    }
    return new Limits(timeLimit, threads, progress, seed, usageListener, traceListener, newEpsilon);
  }

  /** Returns the maximum gap to an unattained infimum; the default is 10⁻⁶. */
  public Rational epsilon() {
    return epsilon;
  }

  /**
   * Returns a copy whose {@code listener} is notified after each external program call, including
   * failed ones.
   */
  @Internal
  public Limits withUsageListener(Consumer<ProcessUsage> listener) {
    return new Limits(timeLimit, threads, progress, seed, listener, traceListener, epsilon);
  }

  @Internal
  public Consumer<ProcessUsage> getUsageListener() {
    return usageListener;
  }

  /**
   * Returns a copy whose {@code listener} receives the trace of a paper algorithm, line by line.
   */
  @Internal
  public Limits withTraceListener(Consumer<String> listener) {
    return new Limits(timeLimit, threads, progress, seed, usageListener, listener, epsilon);
  }

  @Internal
  public Optional<Consumer<String>> getTraceListener() {
    return Optional.ofNullable(traceListener);
  }

  /** Returns the seed for randomised algorithms; the default is 1. */
  public long seed() {
    return seed;
  }

  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  public int threads() {
    return threads;
  }

  public Progress progress() {
    return progress;
  }

  /** Starts the time limit for an algorithm that runs on the calling thread. */
  public Deadline start() {
    return new Deadline(
        timeLimit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeLimit));
  }
}
