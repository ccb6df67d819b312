package org.rbsp.solver.binary;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Scope;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.solver.adversary.FollowerOrders;
import org.rbsp.solver.adversary.IntervalEndpoints;
import org.rbsp.solver.adversary.ScenarioOrders;
import org.rbsp.solver.adversary.WorstCaseCurve;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The optimised implementations of Corollaries 13, 14, 17 and 18. They use radix sort, and with
 * intervals they avoid one pass per head. docs/background/proofs/faster-forms.md proves their
 * running times.
 */
public final class GreedyPrefixSolver extends PrefixSolver {
  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public String summary() {
    return "the best cheapest-first prefix of the leader's items, in its fastest form";
  }

  @Override
  public List<Claim> claims() {
    return Stream.of(
            createClaims(DISCRETE, "U*n*log(n)", "Corollary 13", "U*n*log(n)", "Corollary 17"),
            createClaims(
                PRODUCT,
                "n*log(n)^2",
                "Theorem 11, monotone heads",
                "n^2",
                "Theorem 16, heads on demand"),
            createClaims(
                BUDGETED,
                "n^2*log(n)",
                "Theorem 11, scenarios on demand",
                "n^2*log(n)",
                "Theorem 16, scenarios on demand"))
        .flatMap(claims -> claims)
        .flatMap(GreedyPrefixSolver::expandToBothSenses)
        .toList();
  }

  /** Returns {@code claim} and, if it has the factor 2, its counterpart for maximisation. */
  public static Stream<Claim> expandToBothSenses(Claim claim) {
    return claim.guarantee() != Guarantee.FACTOR_TWO
        ? Stream.of(claim)
        : Stream.of(
            new Claim(
                claim.scope().and(Scope.MAXIMISING), Guarantee.HALF, claim.bound(), "Beyond 3"),
            claim);
  }

  @Override
  protected void findBestPrefix(SearchState search) {
    Runnable strategy =
        switch (search.getForm().getInstance().uncertainty().kind()) {
          case DISCRETE -> () -> solveByScenarios(search);
          case INTERVAL, UNCORRELATED ->
              search.getForm().getInstance().isDisjoint()
                  ? () -> solveByWorstCaseCurve(search)
                  : () -> solveByOrderGeneration(search);
          case BUDGETED -> () -> solveByOrderGeneration(search);
        };
    strategy.run();
  }

  /** Implements Corollary 13, with the scenarios distributed over the threads. */
  private static void solveByScenarios(SearchState search) {
    StandardForm form = search.getForm();
    Deadline deadline = search.getDeadline();
    Supplier<LeaderPrefixes> prefixSupplier =
        Suppliers.memoize(() -> new LeaderPrefixes(form, deadline));
    Supplier<ScenarioOrders> orderSupplier =
        Suppliers.memoize(() -> new ScenarioOrders(form, IndexSorter.RADIX, deadline));
    ParallelLoop.runTasks(
        search.getThreadCount(),
        2,
        taskIndex -> requireNonNull((taskIndex == 0 ? prefixSupplier : orderSupplier).get()));
    LeaderPrefixes prefixes = prefixSupplier.get();
    ScenarioOrders orders = orderSupplier.get();
    PrefixWorstCaseCosts worstCosts = new PrefixWorstCaseCosts(prefixes, form);
    try {
      ParallelLoop.runTasks(
          search.getThreadCount(),
          orders.size(),
          scenario ->
              worstCosts.addOrder(
                  scenario, prefixes.evaluateOrder(orders.getOrder(scenario, deadline))));
    } catch (Deadline.Reached timeout) {
      worstCosts.offerBestPrefix(prefixes, search);
      throw timeout;
    }
    int bestPrefix = worstCosts.findBestPrefix();
    BitSet choice = prefixes.getChoice(bestPrefix);
    search.offerChoice(
        choice,
        orders.computeResponse(
            worstCosts.getWorstLabel(bestPrefix), choice, prefixes.getFollowerCount(bestPrefix)));
    worstCosts.raiseBound(search);
  }

  /** Solves a disjoint instance, where the response depends only on the follower's item count. */
  private static void solveByWorstCaseCurve(SearchState search) {
    LeaderPrefixes prefixes = new LeaderPrefixes(search.getForm(), search.getDeadline());
    IntervalEndpoints endpoints = new IntervalEndpoints(search.getForm(), search.getDeadline());
    int maxFollowerCount = prefixes.getFollowerCount(0);
    int minFollowerCount = prefixes.getFollowerCount(prefixes.getPrefixCount() - 1);
    MultiLimbArray leaderCosts = prefixes.computeLeaderCosts();
    WorstCaseCurve curve =
        new WorstCaseCurve(
            endpoints,
            minFollowerCount,
            maxFollowerCount,
            followerCount -> leaderCosts.get(maxFollowerCount - followerCount),
            search.getDeadline());
    MultiLimbArray costs = leaderCosts.createZeroArray(prefixes.getPrefixCount());
    MultiLimbSum total = costs.createZero();
    for (int prefix = 0; prefix < prefixes.getPrefixCount(); prefix++) {
      costs.set(
          prefix,
          total
              .set(leaderCosts, prefix)
              .add(curve.getCosts(), maxFollowerCount - prefix - minFollowerCount));
    }
    int bestPrefix = costs.findMinIndex();
    int followerCount = prefixes.getFollowerCount(bestPrefix);
    search.offerChoice(
        prefixes.getChoice(bestPrefix),
        endpoints.computeResponse(curve.getWorstCut(followerCount), new BitSet(), followerCount));
  }

  /**
   * Queries the adversary only for the prefix with the minimum cost against the known orders, and
   * evaluates the returned order on all prefixes. This typically takes few queries, and at most one
   * per prefix.
   */
  private static void solveByOrderGeneration(SearchState search) {
    LeaderPrefixes prefixes = new LeaderPrefixes(search.getForm(), search.getDeadline());
    FollowerOrders orders = FollowerOrders.create(search.getForm(), search.getDeadline());
    PrefixWorstCaseCosts worstCosts = new PrefixWorstCaseCosts(prefixes, search.getForm());
    int n = search.getForm().size();
    // A query takes O(n log n) and a head O(n), so after this many queries, evaluating all heads is
    // as fast.
    int remainingQueries = 1 + n / IntMath.log2(n + 2, RoundingMode.CEILING);
    for (int bestPrefix = 0;
        search.isImprovedBy(worstCosts.getCost(bestPrefix));
        bestPrefix = worstCosts.findBestPrefix()) {
      search.getDeadline().check();
      BitSet choice = prefixes.getChoice(bestPrefix);
      int followerCount = prefixes.getFollowerCount(bestPrefix);
      int worstLabel = orders.findWorstLabel(choice, followerCount, search.getDeadline());
      search.offerChoice(choice, orders.computeResponse(worstLabel, choice, followerCount));
      for (int label :
          --remainingQueries == 0 && orders.isEnumerable()
              ? orders.getLabels()
              : new int[] {worstLabel}) {
        worstCosts.addOrder(
            label, prefixes.evaluateOrder(orders.getOrder(label, search.getDeadline())));
      }
      worstCosts.raiseBound(search);
    }
  }
}
