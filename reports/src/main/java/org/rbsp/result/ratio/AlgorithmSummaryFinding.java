package org.rbsp.result.ratio;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.ratio.PairedComparison.Conclusion;

/** Builds the finding that summarizes each algorithm's results and pairwise comparisons. */
final class AlgorithmSummaryFinding {
  private static final int MAX_LISTED_NAMES = 5;

  private AlgorithmSummaryFinding() {}

  static ReportFinding of(List<RatioSummary> summaries, List<PairedComparison> pairs) {
    List<String> descriptions =
        ResultRows.groupBy(summaries, RatioSummary::algorithm).values().stream()
            .map(RunCounts::of)
            .sorted(Comparator.comparingDouble(RunCounts::getBestFoundFraction).reversed())
            .map(counts -> counts.describeCounts() + describeComparisons(counts.algorithm, pairs))
            .toList();
    return new ReportFinding(
        ReportFinding.Severity.INFO,
        ReportNumbers.formatCount(descriptions.size()),
        descriptions.size() == 1
            ? "algorithm ran"
            : "algorithms were compared by their values"
                + (descriptions.size() > PairedComparison.MAX_ALGORITHMS_FOR_ALL_PAIRS
                    ? "; in a study of so many, only the first is tested against the others"
                    : ""),
        descriptions);
  }

  /** An algorithm's runs, the count that found the best value, and the unproven count of those. */
  private record RunCounts(
      String algorithm, List<RatioRow> runs, int bestFoundCount, int unprovenCount) {
    static RunCounts of(List<RatioSummary> summaries) {
      List<RatioRow> runs = new ArrayList<>();
      List<BestKnownValue> foundValues = new ArrayList<>();
      for (RatioSummary summary : summaries) {
        runs.addAll(ResultRows.filter(summary.runs(), RatioRow::isApplicable));
        summary.runs().stream()
            .filter(run -> summary.getBestKnown(run).isFoundBy(run))
            .forEach(run -> foundValues.add(summary.getBestKnown(run)));
      }
      int unprovenCount =
          ResultRows.filter(
                  foundValues, bestKnown -> bestKnown.proof() != BestKnownValue.ProofStatus.PROVEN)
              .size();
      return new RunCounts(
          summaries.getFirst().algorithm(), runs, foundValues.size(), unprovenCount);
    }

    double getBestFoundFraction() {
      return (double) bestFoundCount / Math.max(1, runs.size());
    }

    String describeCounts() {
      if (runs.isEmpty()) {
        return algorithm + " applies to none of its instances.";
      }
      return algorithm
          + (unprovenCount == 0 && bestFoundCount > 0
              ? " finds the optimum in "
              : " finds the best value known in ")
          + ReportNumbers.formatCountOfTotal(bestFoundCount, runs.size())
          + " runs"
          + formatClause(unprovenCount, "of them without a proof that it is optimal")
          + formatClause(ResultRows.filter(runs, RatioRow::isTimedOut).size(), "hit the time limit")
          + formatClause(ResultRows.filter(runs, run -> run.status().isFailure()).size(), "failed")
          + ".";
    }

    private static String formatClause(int count, String description) {
      return count == 0 ? "" : "; " + ReportNumbers.formatCount(count) + " " + description;
    }
  }

  private static String describeComparisons(String algorithm, List<PairedComparison> pairs) {
    List<String> defeatedAlgorithms = new ArrayList<>();
    List<String> superiorAlgorithms = new ArrayList<>();
    List<String> tiedAlgorithms = new ArrayList<>();
    List<String> undecidedAlgorithms = new ArrayList<>();
    ResultRows.groupBy(
            ResultRows.filter(
                pairs, pair -> List.of(pair.first(), pair.second()).contains(algorithm)),
            pair -> pair.first().equals(algorithm) ? pair.second() : pair.first())
        .forEach((opponent, studyComparisons) -> {
          int winCount =
              ResultRows.filter(studyComparisons, pair -> pair.isWonBy(algorithm)).size();
          int lossCount =
              ResultRows.filter(studyComparisons, pair -> pair.isWonBy(opponent)).size();
          if (winCount > 0) {
            defeatedAlgorithms.add(opponent + formatStudyCount(winCount, studyComparisons.size()));
          }
          if (lossCount > 0) {
            superiorAlgorithms.add(opponent + formatStudyCount(lossCount, studyComparisons.size()));
          }
          if (winCount + lossCount == 0) {
            boolean isAlwaysTied =
                studyComparisons.stream()
                    .allMatch(pair -> pair.getConclusion() == Conclusion.EQUAL);
            if (isAlwaysTied) {
              tiedAlgorithms.add(opponent);
            } else {
              undecidedAlgorithms.add(
                  opponent
                      + " ("
                      + countWins(algorithm, studyComparisons)
                      + ":"
                      + countWins(opponent, studyComparisons)
                      + ")");
            }
          }
        });
    return formatNameList("It beats", defeatedAlgorithms)
        + formatNameList("It loses to", superiorAlgorithms)
        + formatNameList("It always ties with", tiedAlgorithms)
        + formatNameList("The test is undecided against", undecidedAlgorithms);
  }

  /** Counts the instances on which {@code algorithm} has the better value. */
  private static long countWins(String algorithm, List<PairedComparison> studyComparisons) {
    return studyComparisons.stream()
        .mapToLong(pair -> pair.countBySign(pair.first().equals(algorithm) ? 1 : -1))
        .sum();
  }

  private static String formatStudyCount(int count, int totalCount) {
    return totalCount == 1
        ? ""
        : " in " + ReportNumbers.formatCountOfTotal(count, totalCount) + " studies";
  }

  private static String formatNameList(String prefix, List<String> names) {
    return names.isEmpty()
        ? ""
        : " " + prefix + " " + ReportNumbers.abbreviate(names, MAX_LISTED_NAMES) + ".";
  }
}
