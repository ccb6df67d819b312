package org.rbsp.result;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import java.util.Map;

/** The cell format of family parameters: {@code n=20 shared=0.5}, with percent-encoded spaces. */
public final class ParameterCellFormat {
  private ParameterCellFormat() {}

  public static String format(Map<String, String> parameters) {
    return Joiner.on(' ')
        .withKeyValueSeparator('=')
        .join(
            Maps.transformValues(
                parameters, value -> value.replace("%", "%25").replace(" ", "%20")));
  }

  public static Map<String, String> parse(String cell) {
    return Maps.transformValues(
        Splitter.on(' ')
            .omitEmptyStrings()
            .withKeyValueSeparator(Splitter.on('=').limit(2))
            .split(cell),
        value -> value.replace("%20", " ").replace("%25", "%"));
  }
}
