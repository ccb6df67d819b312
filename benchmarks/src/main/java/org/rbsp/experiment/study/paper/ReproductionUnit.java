package org.rbsp.experiment.study.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.rbsp.experiment.study.StudyKind;
import org.rbsp.experiment.study.UnbatchedUnit;
import org.rbsp.experiment.study.UnitResult;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.paper.FigureColumn;
import org.rbsp.result.paper.PaperColumn;

/** One part of {@code rbsp reproduce}, run as a unit of an experiment. */
public record ReproductionUnit(String description, Supplier<UnitResult> resultSupplier)
    implements UnbatchedUnit {
  public static final StudyKind KIND =
      new StudyKind(
          "reproduce",
          reader ->
              reader.getRoot().getBoolean("reproduce")
                  ? List.of(() -> List.copyOf(createUnits(PaperFiles.BUILT_IN)))
                  : List.of());

  /** Creates one unit per item of {@code paper.csv}, and one for {@code figures.csv}. */
  static List<UnbatchedUnit> createUnits(PaperFiles files) {
    List<UnbatchedUnit> units = new ArrayList<>();
    for (ReproductionTarget target : ReproductionTarget.values()) {
      units.add(new ReproductionUnit(target.getTitle(), () -> compareWithPaper(target, files)));
    }
    units.add(
        new ReproductionUnit(
            "the points of all figures",
            () ->
                new UnitResult(
                    FigureColumn.FILE,
                    ReproductionTables.createFigureTable(files),
                    UnitResult.UnitStatus.DONE,
                    List.of(),
                    Optional.empty())));
    return units;
  }

  private static UnitResult compareWithPaper(ReproductionTarget target, PaperFiles files) {
    CsvTable rows = ReproductionTables.createPaperTable(files, target);
    List<String> mismatches = ReproductionTables.findMismatches(rows);
    return new UnitResult(
        PaperColumn.FILE,
        rows,
        UnitResult.UnitStatus.DONE,
        mismatches,
        mismatches.isEmpty() ? Optional.empty() : Optional.of(target.loadInstance(files)));
  }

  @Override
  public String getStudyLabel() {
    return KIND.key();
  }

  @Override
  public String describe() {
    return description;
  }

  @Override
  public List<String> getKeyParts() {
    return List.of(getStudyLabel(), description);
  }

  @Override
  public UnitResult run() {
    return resultSupplier.get();
  }
}
