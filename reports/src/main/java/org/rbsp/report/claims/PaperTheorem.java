package org.rbsp.report.claims;

import static org.rbsp.report.claims.ClaimType.CORRECT;
import static org.rbsp.report.claims.ClaimType.RATIO;
import static org.rbsp.report.claims.ClaimType.REDUCTION;
import static org.rbsp.report.claims.ClaimType.RUNNING_TIME;
import static org.rbsp.report.claims.ClaimType.TIGHTNESS;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;

/**
 * A theorem or corollary of the paper, or one of rbsp's extensions of it.
 *
 * @param algorithm the algorithm that implements the theorem
 * @param kinds the problem kinds that the theorem covers, as in the column "kind"
 * @param claimTypes the asserted properties; brute force can check the first
 */
public record PaperTheorem(
    String name, String subject, String algorithm, List<String> kinds, List<ClaimType> claimTypes) {
  private static final String MAXIMIZATION_THEOREM = "Beyond 3";
  private static final String ALL_UNCERTAINTY_KINDS = "discrete|interval|uncorrelated";
  private static final String PRODUCT_UNCERTAINTY_KINDS = "interval|uncorrelated";
  private static final String ALL_ITEM_SET_KINDS = "disjoint|nested|overlapping";
  private static final String SHARED_ITEM_SET_KINDS = "nested|overlapping";

  public static final ImmutableList<PaperTheorem> PAPER_THEOREMS =
      ImmutableList.of(
          ofExactAlgorithm(
              "Theorem 2", "No uncertainty, disjoint", "greedy-paper", "binary certain disjoint"),
          ofExactAlgorithm(
              "Theorem 4", "No uncertainty, nested", "greedy-paper", "binary certain nested"),
          ofExactAlgorithm(
              "Corollary 5",
              "No uncertainty",
              "greedy-paper",
              "binary certain " + ALL_ITEM_SET_KINDS),
          ofExactAlgorithm(
              "Theorem 6",
              "Adversary, discrete",
              "adversary-paper",
              "binary discrete " + ALL_ITEM_SET_KINDS),
          ofExactAlgorithm(
              "Theorem 8",
              "Adversary, intervals",
              "adversary-paper",
              "binary interval " + ALL_ITEM_SET_KINDS),
          of(
              "Theorem 9",
              "Uncorrelated sets act as intervals",
              "adversary-paper",
              "binary uncorrelated " + ALL_ITEM_SET_KINDS,
              REDUCTION,
              RUNNING_TIME),
          ofExactAlgorithm(
              "Theorem 11",
              "Disjoint leader, any adversary",
              "greedy-blackbox",
              "binary " + ALL_UNCERTAINTY_KINDS + " disjoint"),
          ofExactAlgorithm(
              "Corollary 13",
              "Disjoint leader, discrete",
              "greedy-paper",
              "binary discrete disjoint"),
          ofExactAlgorithm(
              "Corollary 14",
              "Disjoint leader, intervals",
              "greedy-paper",
              "binary " + PRODUCT_UNCERTAINTY_KINDS + " disjoint"),
          of(
              "Theorem 15",
              "NP-hardness by vertex cover",
              "enumeration",
              "binary discrete nested",
              REDUCTION),
          ofApproximation(
              "Theorem 16", "Factor 2, any adversary", "greedy-blackbox", ALL_UNCERTAINTY_KINDS),
          ofApproximation("Corollary 17", "Factor 2, discrete", "greedy-paper", "discrete"),
          ofApproximation(
              "Corollary 18", "Factor 2, intervals", "greedy-paper", PRODUCT_UNCERTAINTY_KINDS),
          ofExactAlgorithm(
              "Theorem 21",
              "Enumeration, any adversary",
              "enumeration",
              "binary " + ALL_UNCERTAINTY_KINDS + " " + ALL_ITEM_SET_KINDS),
          ofExactAlgorithm(
              "Corollary 22",
              "Enumeration, discrete",
              "enumeration",
              "binary discrete " + ALL_ITEM_SET_KINDS),
          ofExactAlgorithm(
              "Corollary 23",
              "Enumeration, intervals",
              "enumeration",
              "binary " + PRODUCT_UNCERTAINTY_KINDS + " " + ALL_ITEM_SET_KINDS),
          ofExactAlgorithm(
              "Theorem 24", "Few scenarios", "prefixes", "binary discrete " + ALL_ITEM_SET_KINDS),
          ofExactAlgorithm(
              "Theorem 27",
              "Continuous adversary, discrete",
              "adversary-paper",
              "continuous discrete disjoint"),
          ofExactAlgorithm(
              "Theorem 28",
              "Continuous leader, discrete",
              "envelope-paper",
              "continuous discrete disjoint"),
          ofExactAlgorithm(
              "Theorem 29",
              "Continuous adversary, intervals",
              "adversary-paper",
              "continuous interval disjoint"),
          ofExactAlgorithm(
              "Theorem 30",
              "Continuous leader, intervals",
              "envelope-paper",
              "continuous interval disjoint"),
          ofExactAlgorithm(
              "Theorem 31",
              "Continuous adversary, uncorrelated",
              "adversary-paper",
              "continuous uncorrelated disjoint"),
          ofExactAlgorithm(
              "Theorem 32",
              "Continuous leader, uncorrelated",
              "envelope-paper",
              "continuous uncorrelated disjoint"),
          ofExactAlgorithm(
              "Theorem 35", "Knapsack adversary", "adversary-paper", "knapsack uncorrelated"),
          ofExactAlgorithm(
              "Theorem 36", "Knapsack leader", "envelope-paper", "knapsack uncorrelated"));

  /** The extensions, numbered as in docs/background/beyond.md. */
  public static final ImmutableList<PaperTheorem> EXTENSIONS =
      ImmutableList.of(
          of(
              "Beyond 1",
              "Shared intervals are NP-hard",
              "exact",
              "binary interval nested",
              REDUCTION),
          of(
              "Beyond 2",
              "No factor below 2, by hitting sets",
              "exact",
              "binary discrete nested",
              REDUCTION),
          of(
              MAXIMIZATION_THEOREM,
              "Factor 2 when maximising",
              "greedy",
              "binary " + ALL_UNCERTAINTY_KINDS + "|budgeted " + SHARED_ITEM_SET_KINDS,
              RATIO,
              TIGHTNESS),
          of(
              "Beyond 4",
              "Shared fractions are NP-hard",
              "exact-continuous",
              "continuous discrete nested",
              REDUCTION),
          of(
              "Beyond 5",
              "Shared fractions, exactly",
              "exact-continuous",
              "continuous " + ALL_UNCERTAINTY_KINDS + " " + SHARED_ITEM_SET_KINDS,
              CORRECT),
          of(
              "Beyond 6",
              "Factor 2, shared fractions",
              "greedy",
              "continuous " + ALL_UNCERTAINTY_KINDS + " " + SHARED_ITEM_SET_KINDS,
              RATIO),
          ofExactAlgorithm(
              "Beyond 7",
              "Adversary, budget",
              "adversary",
              "binary budgeted " + ALL_ITEM_SET_KINDS),
          ofExactAlgorithm(
              "Beyond 8", "Disjoint leader, budget", "greedy", "binary budgeted disjoint"),
          of(
              "Beyond 9",
              "Factor 2, budget",
              "greedy",
              "binary budgeted " + SHARED_ITEM_SET_KINDS,
              RATIO),
          of(
              "Beyond 10",
              "Fractional leader, binary follower",
              "exact-mixed",
              "continuous-leader certain|budgeted|"
                  + ALL_UNCERTAINTY_KINDS
                  + " "
                  + SHARED_ITEM_SET_KINDS,
              CORRECT));

  public static List<PaperTheorem> getAllTheorems() {
    return ImmutableList.copyOf(Iterables.concat(PAPER_THEOREMS, EXTENSIONS));
  }

  public boolean isExtension() {
    return EXTENSIONS.contains(this);
  }

  public boolean isMaximization() {
    return name.equals(MAXIMIZATION_THEOREM);
  }

  private static PaperTheorem ofExactAlgorithm(
      String name, String subject, String algorithm, String kinds) {
    return of(name, subject, algorithm, kinds, CORRECT, RUNNING_TIME);
  }

  /** Excludes disjoint instances, which are solved exactly and so do not test the factor. */
  private static PaperTheorem ofApproximation(
      String name, String subject, String algorithm, String uncertaintyKinds) {
    return of(
        name,
        subject,
        algorithm,
        "binary " + uncertaintyKinds + " " + SHARED_ITEM_SET_KINDS,
        RATIO,
        RUNNING_TIME,
        TIGHTNESS);
  }

  /** Each space-separated token of {@code kinds} may list alternatives separated by {@code |}. */
  private static PaperTheorem of(
      String name, String subject, String algorithm, String kinds, ClaimType... claimTypes) {
    List<List<String>> alternatives =
        Splitter.on(' ').splitToStream(kinds).map(Splitter.on('|')::splitToList).toList();
    return new PaperTheorem(
        name,
        subject,
        algorithm,
        Lists.cartesianProduct(alternatives).stream().map(kind -> String.join(" ", kind)).toList(),
        List.of(claimTypes));
  }
}
