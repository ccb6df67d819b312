package org.rbsp.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.rbsp.report.page.HtmlWriter;
import org.rbsp.report.page.Page;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.scaling.ScalingCsv;

/** Tests user interactions with a report in headless Chromium. */
class ReportInteractionIT {
  private static final String LONG_NAME_PREFIX =
      "mine(temperature=0.95 restarts=10 neighbourhood=swap steps=";
  private static final List<String> ASCENDING_CELLS =
      List.of("-3 (-5 to -1)", "< 1", "1", "3/2", "9 (8 to 10)", "10 (2 to 18)", "infinite");

  @TempDir static Path directory;
  private static ChromeDriver browser;

  /** On 700 instances greedy has the value 11 and both variants 10; one outlier has ratio 2.478. */
  @BeforeAll
  static void writeReport() throws IOException {
    browser = ChromiumLauncher.startBrowser(directory);
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    StringBuilder csv =
        new StringBuilder(
            "study,instance,algorithm,status,value,optimum,ratio,seconds,replay,family,parameters,"
                + "guarantee,kind\n");
    for (int i = 0; i < 700; i++) {
      csv.append(
          String.format(
              Locale.ROOT,
              """
              s,i%1$d,greedy,feasible,11,10,1.1,1,echo %1$d,,,,
              s,i%1$d,%2$s50),feasible,10,10,1,1,echo %1$d,,,,
              s,i%1$d,%2$s500),feasible,10,10,1,1,echo %1$d,,,,
              """,
              i,
              LONG_NAME_PREFIX));
    }
    csv.append(
        "tight,outlier,greedy,feasible,2478,1000,2.478,1,echo worst,example-19,epsilon=0.1 n=6,2,"
            + "binary discrete nested\n");
    ResultFixtures.writeFile(directory, "ratios.csv", csv.toString());
    ScalingCsv.toTable(ResultFixtures.createQuadraticRows("greedy-paper", "n^2"))
        .write(directory.resolve(ScalingCsv.FILE));
    ReportTable mixedTable =
        ReportTable.ofSummary(
            "Mixed", List.of("cell"), Lists.transform(Lists.reverse(ASCENDING_CELLS), List::of));
    List<Section> sections =
        ImmutableList.<Section>builder()
            .addAll(Report.of(directory).page().sections())
            .add(new Section("mixed", "Mixed", "", List.of(), List.of(), List.of(mixedTable)))
            .build();
    try (Writer out = Files.newBufferedWriter(directory.resolve("report.html"))) {
      HtmlWriter.writePage(new Page("Report", "", sections), out);
    }
  }

  @AfterAll
  static void quitBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void openAtDesktopWidth() {
    openReport(1200);
  }

  private static void openReport(int width) {
    browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "screen"));
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    browser.get(directory.resolve("report.html").toUri().toString());
    findElement("body[data-drawn]");
  }

  private static WebElement findElement(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<String> getElementTexts(String selector) {
    return Lists.transform(browser.findElements(By.cssSelector(selector)), WebElement::getText);
  }

  /** Counts the {@code selector} elements that overflow their closest {@code ancestor}. */
  private static Object countOverflowingElements(String selector, String ancestor) {
    return browser.executeScript(
        """
        return [...document.querySelectorAll(arguments[0])].filter(node => {
          const [a, b] = [node, node.closest(arguments[1])].map(it => it.getBoundingClientRect());
          return a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
        }).length\
        """,
        selector,
        ancestor);
  }

  @Test
  void showsAlgorithmFindingsFirst() {
    assertThat(getElementTexts("nav a")).startsWith("Attention", "Findings");
    assertThat(findElement("#findings").getRect().getY()).isLessThan(400);
    assertThat(findElement("#findings").getText())
        .contains(
            LONG_NAME_PREFIX
                + "50) finds the optimum in 700 of 700 runs. It beats greedy. It always ties");
    assertThat(getElementTexts("#pairs td[data-label=conclusion]"))
        .containsExactly("second is better", "second is better", "always equal");
  }

  @Test
  void highlightsAndRetainsRatioAboveTwo() {
    assertThat(getElementTexts(".finding.ERROR"))
        .anyMatch(text -> text.contains("2.478 on a tight example"));
    assertThat(findElement("#tightness svg").getDomProperty("textContent")).contains("above 2");
    assertThat(getElementTexts("#claims details[open] tr"))
        .filteredOn(row -> row.contains("2.478"))
        .isNotEmpty()
        .allMatch(row -> row.contains("contradicted"));
    findElement("#ratios details:not([open]) summary").click();
    findElement("#ratios input").sendKeys("outlier");
    assertThat(getElementTexts("#ratios td[data-label=ratio]")).containsExactly("2.478");
  }

  @Test
  void linksRunningTimeClaimToChart() {
    findElement("#claims a[href*=greedy-paper]").click();
    assertThat(findElement("figure:target").getText())
        .contains("greedy-paper: time", "against O(n²): time tight, exponent 2.00");
  }

  @Test
  void sortsCellsNumerically() {
    findElement("#mixed th button").click();
    assertThat(getElementTexts("#mixed td")).isEqualTo(ASCENDING_CELLS);
  }

  @Test
  void copiesReplayCommandByKeyboard() {
    openReport(800);
    findElement("#ratios details:not([open]) summary").click();
    findElement("#ratios input").sendKeys("outlier");
    assertThat(countOverflowingElements("#ratios .replay", ".scroll")).isEqualTo(0L);
    findElement("#ratios .replay").sendKeys(Keys.ENTER);
    browser.switchTo().activeElement().sendKeys(Keys.ENTER);
    assertThat(findElement(".copy").getText()).isEqualTo("Copied");
    assertThat(countOverflowingElements(".command pre", ".scroll")).isEqualTo(0L);
    findElement("#ratios input").sendKeys(Keys.chord(Keys.CONTROL, "v"));
    assertThat(findElement("#ratios input").getDomProperty("value")).contains("echo worst");
  }

  @Test
  void showsInstanceNameInTooltip() {
    WebElement canvas = findElement("#chart-distribution-of-the-ratio .canvas");
    browser.executeScript(
        "echarts.getInstanceByDom(arguments[0]).dispatchAction({type: 'showTip', seriesIndex: 1,"
            + " dataIndex: 0})",
        canvas);
    assertThat(findElement(".tooltip").getDomProperty("textContent")).startsWith("i0greedy");
  }

  @Test
  void showsCompleteLabelsInNarrowViewport() {
    openReport(360);
    assertThat(findElement("#chart-distribution-of-the-ratio svg").getDomProperty("textContent"))
        .containsIgnoringWhitespaces("excess over the best value known (%)");
    assertThat(
            findElement("#chart-how-often-the-best-value-is-found svg")
                .getDomProperty("textContent"))
        .containsIgnoringWhitespaces(LONG_NAME_PREFIX + "50)", LONG_NAME_PREFIX + "500)");
    assertThat(countOverflowingElements("svg text", "svg")).isEqualTo(0L);
  }

  @Test
  void printsAllContentWithoutOverflow() {
    browser.executeScript("dispatchEvent(new Event('beforeprint'))");
    browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    // Printing narrows the page without redrawing the charts.
    browser.executeScript("document.body.style.width = '700px'");
    assertThat(
            browser.executeScript(
                "return [document.querySelectorAll('details:not([open])').length,"
                    + " document.querySelectorAll('#ratios td[data-label=instance]').length]"))
        .isEqualTo(List.of(0L, 2000L));
    assertThat(countOverflowingElements("table", "details")).isEqualTo(0L);
    assertThat(countOverflowingElements("svg", "figure")).isEqualTo(0L);
  }
}
