package docfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFileBuilder;
import docfile.Metadata;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** The page of {@code report}, in a headless browser. */
class ReportIT extends CommandTest {
  private static final String MARKUP_NAME = "</script><img onerror=x=1 src>";
  private static final String MARKUP = "<script>x=1</script><!--<b id=bold>";
  private static final String LIT_PIXELS =
      """
      const map = document.getElementById('map');
      const copy = new OffscreenCanvas(map.width, map.height).getContext('2d');
      copy.drawImage(map, 0, 0);
      const pixels = new Uint32Array(copy.getImageData(0, 0, map.width, map.height).data.buffer);
      return pixels.filter(pixel => pixel === 0xff8f1fff).length;
      """;

  private static ChromeDriver browser;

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

  private Path show(Path file) {
    Path page = folder.resolve("page.html");
    docfile("report", file, "-o", page, "--force").succeeded();
    browser.get(page.toUri().toString());
    return page;
  }

  private static WebElement element(String id) {
    return browser.findElement(By.id(id));
  }

  @Test
  void markupInNamesContentsAndPropertiesStaysText() throws IOException {
    byte[] contents = MARKUP.getBytes(UTF_8);
    Path file =
        write(
            new CompoundFileBuilder()
                .restoreStream(
                    List.of(MARKUP_NAME),
                    Metadata.NONE,
                    contents.length,
                    () -> new ByteArrayInputStream(contents)));
    docfile("props", file, "--set", "title=" + MARKUP).succeeded();
    show(Files.move(file, folder.resolve("<b id=bold>@data@")));
    element("tree").sendKeys(Keys.END);
    assertThat(element("path").getText()).isEqualTo("/" + MARKUP_NAME);
    assertThat(element("preview").getText()).contains("3c 73 63 72", "<script>x=1</scr");
    assertThat(element("properties").getText()).contains(MARKUP);
    assertThat(element("findings").getText()).contains(MARKUP_NAME);
    assertThat(browser.findElements(By.cssSelector("img, #bold"))).isEmpty();
    assertThat(browser.executeScript("return window.x")).isNull();
  }

  @Test
  void theKeyboardChoosesAStreamAndLightsItsChain() throws IOException {
    show(
        write(
            new CompoundFileBuilder()
                .addStream("a/x", new byte[10 * 512])
                .addStream("b", new byte[30 * 512])));
    assertThat(browser.executeScript(LIT_PIXELS)).isEqualTo(0L);
    element("filter").sendKeys(Keys.TAB);
    WebElement tree = browser.switchTo().activeElement();
    tree.sendKeys(Keys.DOWN, Keys.RIGHT);
    assertThat(element("path").getText()).isEqualTo("/a/x");
    long tenSectors = (Long) browser.executeScript(LIT_PIXELS);
    tree.sendKeys(Keys.LEFT, Keys.LEFT, Keys.DOWN);
    assertThat(element("path").getText()).isEqualTo("/b");
    assertThat((Long) browser.executeScript(LIT_PIXELS)).isPositive().isEqualTo(3 * tenSectors);
  }

  @Test
  void worksOnDamagedFiles() throws IOException {
    show(damaged());
    element("entry-1").click();
    assertThat(element("damage").getText()).contains("only 1024 of 5000");
    assertThat(element("findings").getText()).contains("chain-short");

    show(Files.write(folder.resolve("headless"), twoStreams().fill(0, 512, 0).bytes()));
    assertThat(element("warning").getText()).contains("repair");
    assertThat(element("tree").getText()).contains("20,000");

    show(Files.write(folder.resolve("cut"), Arrays.copyOf(twoStreams().bytes(), 600)));
    assertThat(element("findings").getText()).contains("root-missing");
  }

  @Test
  void aHundredThousandEntriesMakeASmallPage() throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    byte[] contents = Bytes.random(100);
    for (int i = 0; i < 100_000; i++) {
      builder.addStream("s" + i, contents);
    }
    assertThat(Files.size(show(write(builder)))).isLessThan(20_000_000);
    element("tree").sendKeys(Keys.END);
    assertThat(element("path").getText()).isEqualTo("/s99999");
    assertThat(browser.findElements(By.cssSelector("[role=treeitem]"))).hasSizeBetween(10, 20);
    element("filter").sendKeys("s54321");
    assertThat(element("tree").getText()).contains("s54321");
  }
}
