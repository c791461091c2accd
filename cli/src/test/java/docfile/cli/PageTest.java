package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Outside;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** What the tests of the page of {@code report} share: a headless browser. */
abstract class PageTest extends CommandTest {
  static ChromeDriver browser;

  @BeforeAll
  static void startBrowser() {
    ChromeOptions options = new ChromeOptions().setBinary(Outside.tool("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1280,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    File driver = new File(Outside.tool("chromedriver"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @AfterEach
  void thePageRaisedNoErrorAndLoadedNothing() {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
  }

  Path show(Path file, Object... options) {
    Path page = folder.resolve("page.html");
    docfile(
            Stream.concat(Stream.of("report", file, "-o", page, "--force"), Stream.of(options))
                .toArray())
        .succeeded();
    browser.get(page.toUri().toString());
    return page;
  }

  static WebElement element(String id) {
    return browser.findElement(By.id(id));
  }

  static void press(String within, String text) {
    element(within).findElement(By.xpath(".//button[.='" + text + "']")).click();
  }
}
