package org.rbsp.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Starts the headless browser that is on the PATH. Nothing is downloaded. */
final class ChromiumLauncher {
  /** Warns if Selenium has no DevTools bindings for the browser version; the tests need none. */
  private static final Logger DEV_TOOLS_LOGGER = Logger.getLogger("org.openqa.selenium.devtools");

  private ChromiumLauncher() {}

  static ChromeDriver startBrowser(Path directory) {
    Optional<File> browser =
        findExecutable("chromium").or(() -> findExecutable("chromium-browser"));
    Optional<File> driver = findExecutable("chromedriver");
    if (browser.isEmpty() || driver.isEmpty()) {
      String reason = "chromium and chromedriver are not both on the PATH";
      assertThat(System.getenv("RBSP_REQUIRE_TOOLS"))
          .withFailMessage(reason + ", and RBSP_REQUIRE_TOOLS is set")
          .isNull();
      System.err.println("Skipping the browser test: " + reason);
      Assumptions.abort(reason);
    }
    DEV_TOOLS_LOGGER.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser.orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1200,900",
                "--user-data-dir=" + directory.resolve("profile"))
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", directory.toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium's sandbox cannot run as root.
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
        options);
  }

  private static Optional<File> findExecutable(String name) {
    return Splitter.on(File.pathSeparator)
        .splitToStream(System.getenv().getOrDefault("PATH", ""))
        .map(directory -> new File(directory, name))
        .filter(File::canExecute)
        .findFirst();
  }
}
