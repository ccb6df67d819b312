package org.rbsp.experiment.study.paper;

import java.util.List;
import java.util.Map;
import org.rbsp.files.InstanceFiles;
import org.rbsp.graph.GraphFiles;
import org.rbsp.graph.VertexCoverReduction;
import org.rbsp.model.Instance;
import org.rbsp.result.paper.FigureColumn;
import org.rbsp.result.paper.PaperColumn;

/** The reproduced parts of the paper, in the paper's order. Each uses one instance. */
public enum ReproductionTarget {
  ALGORITHM_1("Algorithm 1", "figure-1.json"),
  REMARK_10("Remark 10", "remark-10.json"),
  THEOREM_15("Theorem 15", "theorem-15.col"),
  EXAMPLE_19("Example 19", "example-19.json"),
  EXAMPLE_20("Example 20", "example-20.json"),
  THEOREM_24("Theorem 24", "theorem-15.col"),
  EXAMPLE_25("Example 25", "example-25.json"),
  FIGURE_1("Figure 1", "figure-1.json"),
  FIGURE_2("Figure 2", "figure-2.json"),
  EXAMPLE_26("Example 26", "example-26.json"),
  FIGURE_3("Figure 3", "example-26.json"),
  ALGORITHM_3("Algorithm 3", "algorithm-3.json");

  private final String title;
  private final String fileName;

  ReproductionTarget(String title, String fileName) {
    this.title = title;
    this.fileName = fileName;
  }

  public String getTitle() {
    return title;
  }

  public Instance loadInstance(PaperFiles files) {
    return fileName.endsWith(".col")
        ? loadReduction(files).instance()
        : (Instance) InstanceFiles.parse(files.readText(fileName));
  }

  private VertexCoverReduction loadReduction(PaperFiles files) {
    return VertexCoverReduction.of(GraphFiles.parse(files.readText(fileName)));
  }

  /** Returns the rows of {@code paper.csv}. A solver exception is reported as a mismatch. */
  List<Map<PaperColumn, String>> createPaperRows(PaperFiles files) {
    List<ReproducedValue> values;
    try {
      values = reproduceValues(files);
    } catch (RuntimeException e) {
      values = List.of(ReproducedValue.of("it can be recomputed", "yes", "no: " + e));
    }
    return values.stream().map(value -> value.toRow(title, "examples/paper/" + fileName)).toList();
  }

  private List<ReproducedValue> reproduceValues(PaperFiles files) {
    Instance instance = loadInstance(files);
    return switch (this) {
      case ALGORITHM_1 -> AlgorithmErrata.reproduceAlgorithm1(instance);
      case ALGORITHM_3 -> AlgorithmErrata.reproduceAlgorithm3(instance);
      case THEOREM_24 -> AlgorithmErrata.reproduceTheorem24(instance);
      case REMARK_10 -> Remark10Reproduction.reproduceValues(instance);
      case THEOREM_15 -> Theorem15Reproduction.reproduceValues(loadReduction(files));
      case EXAMPLE_19 -> PaperExamples.reproduceExample19(instance);
      case EXAMPLE_20 -> PaperExamples.reproduceExample20(instance);
      case EXAMPLE_25 -> PaperExamples.reproduceExample25(instance);
      case EXAMPLE_26 -> PaperExamples.reproduceExample26(instance);
      case FIGURE_1, FIGURE_2, FIGURE_3 ->
          createPanels(files).stream().flatMap(FigurePanel::toReproducedValues).toList();
    };
  }

  /**
   * Returns the rows of {@code figures.csv}; empty on a failure, which {@link #createPaperRows}
   * reports.
   */
  List<Map<FigureColumn, String>> createFigureRows(PaperFiles files) {
    try {
      return createPanels(files).stream().flatMap(panel -> panel.toRows(title)).toList();
    } catch (RuntimeException e) {
      return List.of();
    }
  }

  /** Returns an empty list if this target is not a figure. */
  private List<FigurePanel> createPanels(PaperFiles files) {
    return switch (this) {
      case FIGURE_1 -> PaperFigures.createFigure1(loadInstance(files));
      case FIGURE_2 -> PaperFigures.createFigure2(loadInstance(files));
      case FIGURE_3 -> PaperFigures.createFigure3(loadInstance(files));
      default -> List.of();
    };
  }
}
