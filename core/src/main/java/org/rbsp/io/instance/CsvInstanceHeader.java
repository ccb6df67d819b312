package org.rbsp.io.instance;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.primitives.Booleans;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Uncertainty;

/** The column indices of a CSV instance. Names may differ in case, spaces and underscores. */
final class CsvInstanceHeader {
  static final int ABSENT = -1;

  private static final List<String> ITEM_COLUMNS =
      List.of("id", "owner", "size", "c", "d", "dmin", "dmax", "dvalues");
  private static final Pattern SCENARIO = Pattern.compile("d\\d{1,9}");
  private static final Pattern MISSPELLED_COST = Pattern.compile("d(\\d|min|max|value).*");
  private static final Pattern ROW_INDEX = Pattern.compile("|unnamed:\\d+");
  private static final Pattern ANNOTATION =
      Pattern.compile("index|(name|label|title|description|note|comment|remark).*");
  private static final String COST_COLUMNS = "d; d1, d2, ...; d_min and d_max; or d_values";

  final List<String> cells;
  final int idColumn;
  final int ownerColumn;
  final int sizeColumn;
  final int costColumn;
  final List<Integer> followerCostColumns;
  final Uncertainty.Kind kind;

  /** The columns that hold a setting of the whole problem. */
  final Map<ProblemSetting, Integer> settingColumns = new EnumMap<>(ProblemSetting.class);

  /** The columns that are neither parsed nor declared to be annotations. */
  final List<Integer> unknownColumns = new ArrayList<>();

  private final Map<String, Integer> columnsByName = new HashMap<>();

  CsvInstanceHeader(List<String> cells, boolean hasBudgetOption) {
    this.cells = cells;
    SortedMap<Integer, Integer> scenarioColumns = new TreeMap<>();
    for (int column = 0; column < cells.size(); column++) {
      String name = normalizeName(cells.get(column));
      Optional<ProblemSetting> setting = ProblemSetting.find(name);
      boolean isRowIndex =
          ROW_INDEX.matcher(name).matches() && columnsByName.isEmpty() && scenarioColumns.isEmpty();
      boolean isDuplicate = false;
      if (SCENARIO.matcher(name).matches()) {
        isDuplicate = scenarioColumns.put(Integer.parseInt(name.substring(1)), column) != null;
      } else if (ITEM_COLUMNS.contains(name) || name.equals("dnominal")) {
        isDuplicate = columnsByName.put(name, column) != null;
      } else if (setting.isPresent()) {
        isDuplicate = settingColumns.put(setting.get(), column) != null;
      } else if (MISSPELLED_COST.matcher(name).matches()) {
        throw new InputException(
            "the column %s may be a follower's cost, but the valid names are %s; rename the column"
                .formatted(OptionNames.quote(cells.get(column)), COST_COLUMNS));
      } else if (!isRowIndex && !ANNOTATION.matcher(name).matches()) {
        unknownColumns.add(column);
      }
      if (isDuplicate) {
        throw new InputException("duplicate column " + OptionNames.quote(cells.get(column)));
      }
    }
    idColumn = requireColumn("id");
    sizeColumn = columnsByName.getOrDefault("size", ABSENT);
    ownerColumn =
        isKnapsack() ? columnsByName.getOrDefault("owner", ABSENT) : requireColumn("owner");
    costColumn = requireColumn("c");
    boolean hasInterval = columnsByName.containsKey("dmin") || columnsByName.containsKey("dmax");
    boolean hasValues = columnsByName.containsKey("dvalues");
    if (Booleans.countTrue(
            columnsByName.containsKey("d"), !scenarioColumns.isEmpty(), hasInterval, hasValues)
        > 1) {
      throw new InputException(
          "the follower's costs must use exactly one of these column sets: " + COST_COLUMNS);
    } else if (isKnapsack() && (hasInterval || scenarioColumns.size() > 1)) {
      throw new InputException("a knapsack (column 'size') requires the column d or d_values");
    }
    if ((hasBudgetOption || settingColumns.containsKey(ProblemSetting.BUDGET)) && !isKnapsack()) {
      kind = Uncertainty.Kind.BUDGETED;
      followerCostColumns =
          List.of(requireColumn("d_min"), requireColumn("d_nominal"), requireColumn("d_max"));
    } else if (columnsByName.containsKey("dnominal")) {
      throw new InputException(
          "the column d_nominal requires a budget; specify --budget, or delete the column for"
              + " interval uncertainty");
    } else if (hasInterval) {
      kind = Uncertainty.Kind.INTERVAL;
      followerCostColumns = List.of(requireColumn("d_min"), requireColumn("d_max"));
    } else if (hasValues) {
      kind = Uncertainty.Kind.UNCORRELATED;
      followerCostColumns = List.of(requireColumn("d_values"));
    } else {
      kind = Uncertainty.Kind.DISCRETE;
      followerCostColumns =
          scenarioColumns.isEmpty()
              ? List.of(requireColumn("d"))
              : List.copyOf(scenarioColumns.values());
    }
  }

  /** Returns true if {@code cells} has three item column names, unlike a title or an edge. */
  static boolean isHeader(List<String> cells) {
    return cells.stream()
            .map(CsvInstanceHeader::normalizeName)
            .map(name -> SCENARIO.matcher(name).matches() ? "d" : name)
            .filter(ITEM_COLUMNS::contains)
            .distinct()
            .count()
        >= 3;
  }

  /** Normalizes {@code name}, and removes the comment marker that NumPy writes before a header. */
  private static String normalizeName(String name) {
    return OptionNames.normalize(CharMatcher.anyOf("#\"").removeFrom(name));
  }

  private int requireColumn(String name) {
    Integer column = columnsByName.get(normalizeName(name));
    if (column == null) {
      throw new InputException(
          (name.equals("d")
                  ? "missing column for the follower's cost (" + COST_COLUMNS + ")"
                  : "missing column '" + name + "'")
              + "; the columns are "
              + Ascii.truncate(String.join(", ", cells), 200, "...")
              + (name.equals("id")
                  ? "; if the ids are row names, as from R or pandas, name their column id"
                  : ""));
    }
    return column;
  }

  /** Returns true if {@code kind} stores all follower costs of an item in one cell. */
  static boolean hasValueList(Uncertainty.Kind kind) {
    return switch (kind) {
      case DISCRETE, INTERVAL, BUDGETED -> false;
      case UNCORRELATED -> true;
    };
  }

  boolean isKnapsack() {
    return sizeColumn != ABSENT;
  }

  boolean isItemColumn(int column) {
    return columnsByName.containsValue(column) || followerCostColumns.contains(column);
  }
}
