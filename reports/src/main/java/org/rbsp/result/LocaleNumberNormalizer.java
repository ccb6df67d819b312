package org.rbsp.result;

import com.google.common.base.Splitter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbsp.io.DecimalParser;
import org.rbsp.io.DecimalSeparator;
import org.rbsp.io.TextRow;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.LenientCsvTable;

/** Restores rbsp's number format in a result table that a spreadsheet may have saved. */
final class LocaleNumberNormalizer {
  private static final Pattern INTEGER_WITH_ZERO_FRACTION = Pattern.compile("(-?\\d++)\\.0++");

  private final DecimalParser decimalParser;

  LocaleNumberNormalizer(LenientCsvTable table, int[] columns) {
    decimalParser = new DecimalParser(table.delimiter(), null);
    for (TextRow row : table.rows()) {
      IntStream.of(columns).mapToObj(row::get).forEach(decimalParser::observe);
    }
  }

  boolean hasDecimalCommas() {
    return decimalParser.getSeparator() == DecimalSeparator.COMMA;
  }

  /** Returns the number in {@code cell} in rbsp's format, and any other text unchanged. */
  String normalizeCell(String cell, String column, long line) {
    if (CellFormat.isPlainDecimal(cell) && !cell.contains(".")) {
      return cell;
    }
    // This column holds a space-separated list.
    if (column.equals("fork_seconds") && cell.contains(" ")) {
      return Splitter.on(' ')
          .splitToStream(cell)
          .map(part -> normalizeCell(part, column, line))
          .collect(Collectors.joining(" "));
    }
    if (!decimalParser.getSeparator().isNumber(DecimalSeparator.normalizeCell(cell))) {
      return cell;
    } else if (decimalParser.isAmbiguous(cell)) {
      throw ParsedResultTable.createCellError(
          line,
          column,
          cell,
          " may have a decimal mark or a thousands separator; save the table with commas between"
              + " cells, decimal points, and no thousands separators");
    }
    String number = decimalParser.normalize(cell);
    Matcher integer = INTEGER_WITH_ZERO_FRACTION.matcher(number);
    return integer.matches() ? integer.group(1) : number;
  }
}
