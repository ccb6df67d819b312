package org.rbsp.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.page.HtmlWriter;
import org.rbsp.report.page.Page;
import org.w3c.dom.Element;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Renders a 20,000-row report with special characters in every name in headless Chromium. */
class BrowserIT {
  @TempDir Path directory;

  @Test
  void rendersOfflineAndEscapesNames() throws Exception {
    ChromeDriver browser = ChromiumLauncher.startBrowser(directory);
    try {
      ResultFixtures.writeAllFiles(directory, ResultFixtures.SPECIAL_NAME, 5000);
      Page page = Report.of(directory).page();
      Path file = directory.resolve("report.html");
      try (Writer out = Files.newBufferedWriter(file)) {
        HtmlWriter.writePage(page, out);
      }
      browser.get("about:blank");
      drainRequestedUrls(browser);
      browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
      browser.get(file.toUri().toString());
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
      browser.findElement(By.cssSelector("body[data-drawn]"));

      checkCharts(
          browser, page.sections().stream().flatMap(section -> section.charts().stream()).toList());
      assertThat(browser.findElement(By.tagName("h1")).getDomProperty("textContent"))
          .endsWith(ResultFixtures.SPECIAL_NAME);

      checkTooltip(browser);
      checkDownload(browser);
      checkTable(browser);
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 375, "height", 700, "deviceScaleFactor", 1, "mobile", false));
      assertThat(
              browser.executeScript(
                  "return [...document.querySelectorAll('.scroll')].filter(box => box.scrollWidth >"
                      + " box.clientWidth + 1).length"))
          .as("tables that overflow a 375 px viewport")
          .isEqualTo(0L);
      assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);
      assertThat(drainRequestedUrls(browser)).containsExactly(file.toUri().toString());

      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    } finally {
      browser.quit();
    }
  }

  private static void checkCharts(ChromeDriver browser, List<Chart> charts) {
    List<WebElement> svgElements = browser.findElements(By.cssSelector("figure svg"));
    assertThat(svgElements).hasSizeGreaterThan(9).hasSameSizeAs(charts);
    for (int i = 0; i < charts.size(); i++) {
      Chart chart = charts.get(i);
      // Long labels are wrapped.
      assertThat(svgElements.get(i).getDomProperty("textContent"))
          .containsIgnoringWhitespaces(
              CharMatcher.javaIsoControl().removeFrom(chart.x().label()),
              CharMatcher.javaIsoControl().removeFrom(chart.y().label()));
      assertThat(svgElements.get(i).getDomProperty("innerHTML"))
          .doesNotContain("NaN")
          .contains(Lists.transform(chart.series(), series -> "#" + series.seriesStyle().colour()));
    }
    assertThat(svgElements.get(0).getDomProperty("textContent"))
        .containsIgnoringWhitespaces("</script><img id=odd src=x><!-- {a|b}");
  }

  private static void checkTooltip(ChromeDriver browser) {
    WebElement canvas = browser.findElement(By.className("canvas"));
    browser.executeScript(
        "echarts.getInstanceByDom(arguments[0]).dispatchAction({type: 'showTip', seriesIndex: 1,"
            + " dataIndex: 0})",
        canvas);
    assertThat(canvas.getDomProperty("textContent"))
        .contains(ResultFixtures.SPECIAL_NAME.strip() + "items n: 100");
  }

  private static void checkTable(ChromeDriver browser) {
    WebElement table = browser.findElement(By.cssSelector("#ratios details:not([open])"));
    table.findElement(By.tagName("summary")).click();
    assertThat(table.getText()).contains("a sample of 2000 of the 20000", "25 of 2000");
    String instance =
        (String)
            browser.executeScript(
                "return JSON.parse(document.getElementById('data').textContent).sections.find(s =>"
                    + " s.id == 'ratios').tables.at(-1).rows.findLast(row =>"
                    + " row.includes('greedy')).at(-1).match(/[0-9]+$/)[0]");
    table.findElement(By.tagName("input")).sendKeys(instance + " greedy");
    assertThat(table.findElements(By.cssSelector("tbody tr"))).hasSize(1);
    table.findElement(By.className("replay")).click();
    assertThat(table.findElement(By.tagName("pre")).getDomProperty("textContent"))
        .isEqualTo("echo " + ResultFixtures.SPECIAL_NAME + instance);
  }

  private void checkDownload(ChromeDriver browser) throws Exception {
    browser.findElement(By.cssSelector("#ratios figcaption button")).click();
    Path svg = directory.resolve("distribution-of-the-ratio.svg");
    for (int attempt = 0; attempt < 300 && svg.toFile().length() == 0; attempt++) {
      Thread.sleep(100);
    }
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg.toFile())
            .getDocumentElement();
    assertThat(root.getTextContent()).contains("best value known", "</script><img");
    assertThat(root.getElementsByTagName("title").item(0).getTextContent())
        .isEqualTo("Distribution of the ratio");
    assertThat(root.getAttribute("viewBox"))
        .isEqualTo("0 0 " + root.getAttribute("width") + " " + root.getAttribute("height"));
  }

  /** Returns the URLs that were requested since the previous call. */
  private static List<String> drainRequestedUrls(ChromeDriver browser) throws IOException {
    List<String> urls = new ArrayList<>();
    for (LogEntry entry : browser.manage().logs().get("performance")) {
      JsonNode event = new ObjectMapper().readTree(entry.getMessage()).path("message");
      String url = event.at("/params/request/url").asString("");
      if (event.path("method").asString("").equals("Network.requestWillBeSent")
          && !url.startsWith("data:")) {
        urls.add(url);
      }
    }
    return urls;
  }
}
