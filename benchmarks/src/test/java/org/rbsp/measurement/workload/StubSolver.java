package org.rbsp.measurement.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Linker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Scanner;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.model.Answer;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;

/** Solvers with known work or known failures, for testing the measurement infrastructure. */
public abstract class StubSolver implements Solver {
  static volatile Object sink;

  private final String name;
  private final String bound;
  private Answer answer;

  StubSolver(String name, String bound) {
    this.name = "control-" + name;
    this.bound = bound;
  }

  abstract void performWork(int n);

  @Override
  public String name() {
    return name;
  }

  @Override
  public String summary() {
    return "a control";
  }

  @Override
  public List<Claim> claims() {
    return List.of(new Claim(Scope.BINARY.and(Scope.DISCRETE), Guarantee.NONE, bound, "none"));
  }

  /** Caches the answer, so that a repeated call performs only the known work. */
  @Override
  public Answer solve(Problem problem, Limits limits) {
    performWork(problem.size());
    if (answer == null || answer.scenario().size() != problem.size()) {
      answer = Solvers.solver("greedy").solve(problem, limits);
    }
    return answer;
  }

  public static final class QuadraticSolver extends StubSolver {
    public QuadraticSolver() {
      super("pairs", "n*log(n)");
    }

    @Override
    void performWork(int n) {
      long sum = 0;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          sum += i ^ j;
        }
      }
      sink = sum;
    }
  }

  public static final class ArrayShiftSolver extends StubSolver {
    public ArrayShiftSolver() {
      super("shifts", "n*log(n)");
    }

    @Override
    void performWork(int n) {
      List<Integer> list = new ArrayList<>();
      IntStream.range(0, n).forEach(i -> list.add(0, i));
      sink = list;
    }
  }

  public static final class JdkSortSolver extends StubSolver {
    public JdkSortSolver() {
      super("jdk-sort", "n");
    }

    @Override
    void performWork(int n) {
      long[] numbers = new SplittableRandom(1).longs(n).toArray();
      Arrays.sort(numbers);
      sink = numbers;
    }
  }

  public static final class LibrarySortSolver extends StubSolver {
    public LibrarySortSolver() {
      super("library-sort", "n");
    }

    @Override
    void performWork(int n) {
      long[] numbers = new SplittableRandom(1).longs(n).toArray();
      LongArrays.quickSort(numbers);
      sink = numbers;
    }
  }

  /** Hashes and compares arrays, which the JDK implements outside {@code java.util}. */
  public static final class ArrayHashSolver extends StubSolver {
    private int[] first = {};
    private int[] second = {};

    public ArrayHashSolver() {
      super("arrays", "n");
    }

    @Override
    void performWork(int n) {
      if (first.length != n) {
        first = new int[n];
        second = new int[n];
      }
      sink = Arrays.equals(first, second) && Arrays.hashCode(first) == 0;
    }
  }

  static final class NativeMethodOwner {
    native void work();
  }

  static final class ForeignFunctionCaller {
    final Object linker = Linker.class;
  }

  /** Fails in a way that depends on the item count n. */
  public static final class FaultySolver extends StubSolver {
    public FaultySolver() {
      super("faulty", "n");
    }

    @Override
    void performWork(int n) {
      switch (n) {
        case 1 -> {
          while (true) {
            Thread.onSpinWait();
          }
        }
        case 2 -> sink = new long[1 << 28];
        case 3 -> throw new IllegalStateException("on purpose");
        case 6 -> sink = new NativeMethodOwner();
        case 7 -> Runtime.getRuntime().halt(137);
        case 12 ->
            CompletableFuture.runAsync(
                    () -> new QuadraticSolver().performWork(500), task -> new Thread(task).start())
                .join();
        case 13 -> sink = new ForeignFunctionCaller();
        default -> {}
      }
    }

    /** Suspends this JVM for 2 s, unless the file that the property {@code marker} names exists. */
    private static void suspendJvmOnce() {
      try {
        if (new File(System.getProperty("marker")).createNewFile()) {
          new ProcessBuilder("sh", "-c", "kill -STOP $PPID; sleep 2; kill -CONT $PPID")
              .start()
              .onExit()
              .join();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public Answer solve(Problem problem, Limits limits) {
      Answer correctAnswer = super.solve(problem, limits);
      return switch (problem.size()) {
        case 4 ->
            Answer.builder(
                    correctAnswer.decision(),
                    correctAnswer.scenario(),
                    correctAnswer.follower(),
                    correctAnswer.value().plus(Rational.ONE))
                .build();
        case 5 -> correctAnswer.toBuilder().status(Status.TIME_LIMIT).build();
        case 10 -> {
          System.out.println("{\"type\": \"Failed\", \"id\": 0, \"outcome\": \"error\"}");
          System.err.print("an unterminated log line");
          sink = new Scanner(System.in, UTF_8).hasNext();
          limits.progress().improved(correctAnswer.value(), limits.epsilon());
          yield correctAnswer;
        }
        case 11 -> null;
        case 14 -> {
          Deadline deadline = limits.start();
          suspendJvmOnce();
          deadline.check();
          yield correctAnswer;
        }
        default -> correctAnswer;
      };
    }
  }
}
