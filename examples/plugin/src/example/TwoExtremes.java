package example;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.model.Answer;
import org.rbsp.model.Constraint;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;

/** Evaluates two decisions: the shortest and the longest feasible prefix of the items by cost. */
public final class TwoExtremes implements Solver {
  private static final Scope MIN_EXACTLY =
      new Scope(
          "min, exactly",
          problem ->
              problem instanceof Instance instance
                  && instance.sense() == Sense.MIN
                  && instance.constraint() == Constraint.EXACTLY);

  @Override
  public String name() {
    return "two-extremes";
  }

  @Override
  public String summary() {
    return "the better of the shortest and the longest cheapest-first prefix";
  }

  @Override
  public List<Claim> claims() {
    Scope scope = Scope.BINARY.and(Scope.DISJOINT).and(Scope.DISCRETE).and(MIN_EXACTLY);
    return List.of(new Claim(scope, Guarantee.NONE, "U*n+n*log(n)", "a sort, and Theorem 6"));
  }

  @Override
  public Answer solve(Problem problem, Limits limits) {
    requireClaim(problem);
    Instance instance = (Instance) problem;
    List<Integer> cheapestFirst =
        instance.leaderItems().stream()
            .boxed()
            .sorted(Comparator.comparing(instance.costs()::get))
            .toList();
    int minCount = Math.max(0, instance.capacity() - instance.followerItems().cardinality());
    int maxCount = Math.min(instance.capacity(), cheapestFirst.size());
    Answer shortest = evaluateItems(instance, cheapestFirst.subList(0, minCount), limits);
    Answer longest = evaluateItems(instance, cheapestFirst.subList(0, maxCount), limits);
    Answer better = shortest.value().compareTo(longest.value()) <= 0 ? shortest : longest;
    return better.toBuilder().algorithm(name()).build();
  }

  private static Answer evaluateItems(Instance instance, List<Integer> items, Limits limits) {
    BitSet selection = new BitSet();
    items.forEach(selection::set);
    return Solvers.adversary().evaluate(instance, Shares.of(selection), limits);
  }
}
