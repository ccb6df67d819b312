package org.rbsp.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import java.util.List;
import java.util.Set;
import org.rbsp.graph.ContinuousCoverReduction;
import org.rbsp.graph.VertexCoverReduction;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.number.Rational;
import org.rbsp.reduction.HittingSetReduction;
import org.rbsp.reduction.PartitionReduction;
import org.rbsp.reduction.SubsetSumReduction;

/** Maps an answer back to the source problem of a reduction, and formats the result as text. */
final class ReductionFormatter {

  private static final int MAX_LISTED_NAMES = 200;
  private static final Joiner COMMA_JOINER = Joiner.on(", ");

  private ReductionFormatter() {}

  /**
   * Formats the vertex cover, or returns "" if options changed the problem so that Theorem 15 does
   * not apply.
   */
  static String formatSourceSolution(
      VertexCoverReduction reduction, Problem solvedProblem, Answer answer) {
    Instance reducedInstance = reduction.instance();
    if (!(solvedProblem instanceof Instance instance)
        || instance.capacity() != reducedInstance.capacity()
        || instance.sense() != reducedInstance.sense()
        || instance.decisions() != reducedInstance.decisions()
        || instance.constraint() != reducedInstance.constraint()) {
      return "";
    }
    List<String> cover = reduction.cover(answer);
    int addedCount = cover.size() - answer.leader().items().cardinality();
    return "\nreduced from a "
        + reduction.graph()
        + "\nvertex cover of size "
        + cover.size()
        + (addedCount == 0 ? "" : " (the leader's items are no cover; " + addedCount + " added)")
        + formatList(cover.stream().limit(MAX_LISTED_NAMES).toList())
        + (cover.size() > MAX_LISTED_NAMES
            ? ", ... and " + (cover.size() - MAX_LISTED_NAMES) + " more"
            : "")
        + "\n";
  }

  /**
   * Formats the source solution, or returns "" if no built-in reduction recognises {@code problem}.
   */
  static String formatSourceSolution(Problem problem, Answer reported, boolean isClaimed) {
    // An unconfirmed bound must not rule out a solution of the source problem.
    Answer answer = isClaimed ? reported.toBuilder().bound(null).build() : reported;
    if (!(problem instanceof Instance instance)) {
      return "";
    }
    return SubsetSumReduction.recognize(instance)
        .map(reduction -> formatSubset(reduction, answer))
        .or(() ->
            PartitionReduction.recognize(instance).map(reduction -> formatBins(reduction, answer)))
        .or(() ->
            HittingSetReduction.recognize(instance)
                .map(reduction -> formatHittingSet(reduction, answer)))
        .or(() ->
            ContinuousCoverReduction.readBack(instance)
                .map(graph -> formatVertexCover(graph, answer)))
        .map(lines -> "\nreduced from " + lines + "\n")
        .orElse("");
  }

  private static String formatSubset(SubsetSumReduction reduction, Answer answer) {
    return reduction
        + "\n"
        + reduction
            .subset(answer)
            .map(subset ->
                "subset: " + (subset.isEmpty() ? "none of them" : COMMA_JOINER.join(subset)))
            .orElse(formatMissingSolution("such subset", reduction.threshold(), answer));
  }

  private static String formatBins(PartitionReduction reduction, Answer answer) {
    return "a "
        + reduction
        + "\n"
        + reduction
            .bins(answer)
            .map(bins ->
                bins.stream().map(bin -> "bin: " + COMMA_JOINER.join(bin)).collect(joining("\n")))
            .orElse(
                formatMissingSolution("partition into equal loads", reduction.threshold(), answer));
  }

  private static String formatMissingSolution(
      String solutionName, Rational threshold, Answer answer) {
    return answer.bound().filter(bound -> bound.compareTo(threshold) > 0).isPresent()
        ? "there is no " + solutionName + ", as the optimum is above " + threshold
        : "this answer shows no " + solutionName + "; one would have the value " + threshold;
  }

  private static String formatHittingSet(HittingSetReduction reduction, Answer answer) {
    Set<Integer> hittingSet = reduction.hittingSet(answer);
    long weight = hittingSet.stream().mapToLong(reduction.hypergraph().weights()::get).sum();
    List<Integer> vertexNumbers = hittingSet.stream().map(vertex -> vertex + 1).toList();
    return "a "
        + reduction.hypergraph()
        + "\nhitting set of weight "
        + weight
        + formatList(vertexNumbers);
  }

  private static String formatVertexCover(ContinuousCoverReduction reduction, Answer answer) {
    List<String> cover = reduction.cover(answer);
    return "a " + reduction.graph() + "\nvertex cover of size " + cover.size() + formatList(cover);
  }

  private static String formatList(List<?> names) {
    return names.isEmpty() ? "" : ": " + COMMA_JOINER.join(names);
  }
}
