package org.rbsp.io.instance;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.rbsp.io.DelimitedReader;
import org.rbsp.model.Budgeted;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Intervals;
import org.rbsp.model.Knapsack;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Uncertainty;
import org.rbsp.model.Uncorrelated;
import org.rbsp.number.Rational;

/**
 * Writes a problem as a table with one row per item. Each non-default setting except the capacity
 * is a constant column.
 */
public final class CsvInstanceWriter {
  private CsvInstanceWriter() {}

  public static void write(Problem problem, Writer out, char delimiter) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(delimiter).get();
    List<String> costNames = getCostColumnNames(problem.uncertainty());
    List<String> cells =
        new ArrayList<>(List.of("id", problem instanceof Knapsack ? "size" : "owner", "c"));
    cells.addAll(costNames);
    InstanceOverrides settings = InstanceOverrides.fromProblem(problem);
    List<String> settingCells = new ArrayList<>();
    for (ProblemSetting setting : EnumSet.complementOf(EnumSet.of(ProblemSetting.CAPACITY))) {
      setting
          .formatValue(settings)
          .ifPresent(value -> {
            cells.add(setting.getColumnName());
            settingCells.add(value);
          });
    }
    writeRow(format, cells, out);
    for (int item = 0; item < problem.size(); item++) {
      cells.clear();
      cells.add(problem.ids().get(item));
      cells.add(
          switch (problem) {
            case Instance instance -> OptionNames.formatEnum(instance.owner(item));
            case Knapsack knapsack -> knapsack.sizes().get(item).toString();
          });
      cells.add(problem.costs().get(item).toString());
      List<String> costs =
          Lists.transform(JsonInstanceWriter.getFollowerCosts(problem, item), Rational::toString);
      if (CsvInstanceHeader.hasValueList(problem.uncertainty().kind())) {
        cells.add(String.join("|", costs));
      } else {
        cells.addAll(costs.isEmpty() ? Collections.nCopies(costNames.size(), "") : costs);
      }
      cells.addAll(settingCells);
      writeRow(format, cells, out);
    }
  }

  private static List<String> getCostColumnNames(Uncertainty uncertainty) {
    return switch (uncertainty) {
      case Scenarios scenarios ->
          scenarios.count() == 1
              ? List.of("d")
              : IntStream.rangeClosed(1, scenarios.count()).mapToObj(s -> "d" + s).toList();
      case Intervals _ -> List.of("d_min", "d_max");
      case Uncorrelated _ -> List.of("d_values");
      case Budgeted _ -> List.of("d_min", "d_nominal", "d_max");
    };
  }

  private static void writeRow(CSVFormat format, List<String> cells, Writer out)
      throws IOException {
    StringBuilder row = new StringBuilder();
    format.printRecord(row, cells.toArray());
    if (row.length() > DelimitedReader.MAX_ROW_LENGTH) {
      throw new InputException(
          "a row would be longer than the limit of %s characters; write JSON instead"
              .formatted(DelimitedReader.MAX_ROW_LENGTH));
    }
    out.append(row);
  }
}
