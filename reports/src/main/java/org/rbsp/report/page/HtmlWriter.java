package org.rbsp.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.Writer;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;

/** Writes a page as offline HTML. Content is JSON that is inserted as text, never as markup. */
public final class HtmlWriter {
  private static final String ECHARTS_RESOURCE =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final Pattern PLACEHOLDER = Pattern.compile("/\\*\\{(\\w+)}\\*/");

  /** Keeps the page, including its scripts, under 5 MB. */
  private static final int MAX_DATA_BYTES = 3_500_000;

  private static final int MAX_ROW_LIMIT = 2000;
  private static final int MIN_ROW_LIMIT = 10;

  private HtmlWriter() {}

  public static void writePage(Page page, Writer out) throws IOException {
    String template = readResource("page.html");
    Matcher placeholder = PLACEHOLDER.matcher(template);
    int templateOffset = 0;
    while (placeholder.find()) {
      out.append(template, templateOffset, placeholder.start());
      out.write(
          switch (placeholder.group(1)) {
            case "data" -> toTruncatedJson(page);
            case "echarts" -> readResource(ECHARTS_RESOURCE);
            case "style" -> readResource("page.css");
            default -> readResource(placeholder.group(1) + ".js");
          });
      templateOffset = placeholder.end();
    }
    out.append(template, templateOffset, template.length());
  }

  private static String toTruncatedJson(Page page) throws IOException {
    IdentityHashMap<ReportTable, List<List<Integer>>> rankingCache = new IdentityHashMap<>();
    for (int rowLimit = MAX_ROW_LIMIT; ; rowLimit /= 2) {
      String data = toJson(new PageTruncator(rowLimit, rankingCache).truncatePage(page));
      if (data.length() <= MAX_DATA_BYTES || rowLimit / 2 < MIN_ROW_LIMIT) {
        return data;
      }
    }
  }

  /** Escapes {@code <}, so that the data cannot close the script element or open a comment. */
  private static String toJson(Page page) {
    return JsonMapper.builder()
        .enable(MapperFeature.INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY)
        .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
        .build()
        .writeValueAsString(page)
        .replace("<", "\\u003c");
  }

  private static String readResource(String name) throws IOException {
    return Resources.toString(Resources.getResource(HtmlWriter.class, name), UTF_8);
  }
}
