package docfile.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFileBuilder;
import docfile.Metadata;
import docfile.Options;
import docfile.Version;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawContents;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The container on the page of {@code report}. */
class ReportIT extends PageTest {
  private static final String MARKUP_NAME = "</script><img onerror=x=1 src>";
  private static final String MARKUP = "<script>x=1</script><!--<b id=bold>";
  private static final String LIT_PIXELS =
      """
      const map = document.getElementById('map');
      const copy = new OffscreenCanvas(map.width, map.height).getContext('2d');
      copy.drawImage(map, 0, 0);
      const pixels = new Uint32Array(copy.getImageData(0, 0, map.width, map.height).data.buffer);
      return pixels.filter(pixel => pixel === 0xff9944aa).length;
      """;

  private static String marked() {
    return element("decoded").findElement(By.cssSelector("tr.marked")).getText();
  }

  private static void choose(String name) {
    element("filter").clear();
    element("filter").sendKeys(name);
    browser.findElement(By.cssSelector("[role=treeitem]")).click();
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
    assertThat(element("preview").getText()).contains("3C 73 63 72", "<script>x=1</scr");
    press("views", "Text");
    assertThat(element("decoded").getText()).isEqualTo(MARKUP);
    element("tree").sendKeys(Keys.HOME);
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
    element("filter").sendKeys(Keys.TAB);
    WebElement tree = browser.switchTo().activeElement();
    tree.sendKeys(Keys.DOWN);
    assertThat(browser.executeScript(LIT_PIXELS)).isEqualTo(0L);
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
    press("parts", "0x0000");
    assertThat(element("preview").getText()).contains("D0 CF 11 E0");
    byte[] version4 =
        Files.readAllBytes(
            write(new CompoundFileBuilder(Options.defaults().withVersion(Version.V4))));
    show(Files.write(folder.resolve("cut"), Arrays.copyOf(version4, 8192)));
    press("parts", "0x0000");
    press("decoded", "sector 0");
    assertThat(element("decoded").getText())
        .startsWith("0x1000 Next Sector in Chain, of 0 FATSECT");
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
    assertThat(browser.findElements(By.cssSelector("[role=treeitem]"))).hasSizeBetween(10, 40);
    element("filter").sendKeys("s54321");
    assertThat(element("tree").getText()).contains("s54321");
  }

  @Test
  void theStructuresShowTheirFieldsAndLinkToEachOther() {
    show(Outside.sample("letter.doc"));
    press("parts", "0x0000");
    assertThat(element("preview").getText()).contains("D0 CF 11 E0");
    assertThat(element("decoded").getText())
        .contains("0x001E Sector Shift 9 (512 bytes)", "DIFAT[0] sector 0");
    element("decoded")
        .findElement(By.xpath(".//tr[td='First Directory Sector Location']//button"))
        .click();
    assertThat(element("path").getText()).endsWith(": Directory");
    assertThat(element("decoded").getText())
        .contains(
            "Directory Entry Name Root Entry",
            "Object Type 5 (root storage)",
            "00020906-0000-0000-C000-000000000046");
    press("decoded", "entry 1");
    assertThat(marked()).contains("Directory Entry Name \\x01CompObj");
    WebElement map = element("map");
    int side = ((Long) browser.executeScript("return grid.side")).intValue();
    new Actions(browser)
        .moveToLocation(map.getRect().x + side + 2, map.getRect().y + 2)
        .click()
        .perform();
    assertThat(element("path").getText()).isEqualTo("Sector 0: FAT");
    assertThat(element("decoded").getText()).contains("Next Sector in Chain, of 0 FATSECT");
  }

  @Test
  void aStreamShowsItsChainAndALargeFileItsDifat() throws IOException {
    show(write(new CompoundFileBuilder().addStream("big", new byte[8 << 20])));
    choose("big");
    assertThat(element("attributes").getText()).contains("132–16515");
    press("attributes", "132");
    assertThat(element("path").getText()).isEqualTo("Sector 132: /big");
    element("parts").findElement(By.xpath("dt[.='DIFAT']/following-sibling::dd[1]/button")).click();
    assertThat(element("decoded").getText())
        .contains("FAT Sector Location [109] sector 109", "Next DIFAT Sector Location ENDOFCHAIN");
  }

  @Test
  void aFindingLeadsToItsBytesAndIsOnTheMap() throws IOException {
    show(damaged());
    press("answers", "Show the first");
    assertThat(marked()).contains("of 3 ENDOFCHAIN");
    String offset = marked().split(" ", -1)[0];
    element("tree").sendKeys(Keys.HOME);
    assertThat((Long) browser.executeScript(LIT_PIXELS.replace("0xff9944aa", "0xff000000")))
        .isPositive();
    press("findings", offset);
    assertThat(
            element("preview").findElements(By.className("marked")).stream()
                .limit(4)
                .map(cell -> cell.getText().strip()))
        .containsExactly("FE", "FF", "FF", "FF");
  }

  @Test
  void repeatedNotesFoldAndAllFitsANarrowWindow() {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 500, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    try {
      show(Corpus.damaged("24d908d34dd5.xlsx"));
      assertThat(element("findings").getText())
          .containsOnlyOnce("storage-extent")
          .contains("4 times")
          .doesNotContain("StrongEncryption");
      element("findings")
          .findElement(By.xpath(".//summary[contains(., 'storage-extent')]"))
          .click();
      assertThat(element("findings").getText()).contains("StrongEncryption");
      assertThat(
              browser.executeScript(
                  "return [document.documentElement, ...document.querySelectorAll('section, #findings, #preview')].filter(box => box.scrollWidth > box.clientWidth).length"))
          .isEqualTo(0L);
    } finally {
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg", "gif", "bmp"})
  void picturesAreDrawn(String format) throws IOException {
    ByteArrayOutputStream picture = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(70, 50, BufferedImage.TYPE_INT_RGB), format, picture);
    show(write(new CompoundFileBuilder().addStream("picture", picture.toByteArray())));
    choose("picture");
    assertThat(
            browser.executeAsyncScript(
                "const image = document.querySelector('img'); const done = () => arguments[0](image.naturalWidth); image.naturalWidth ? done() : image.onload = done;"))
        .isEqualTo(70L);
  }

  @Test
  void streamsAreDecodedAndContentsListed() throws IOException {
    Path file =
        Files.write(
            folder.resolve("macros"),
            RawContents.compound(
                RawContents.project(
                    "Macros/", "Module1", "Sub Go()\r\n' " + MARKUP + "\r\nEnd Sub\r\n")));
    docfile("props", file, "--set", "title=Hello").succeeded();
    withInput("wide ü中".getBytes(UTF_16LE), "put", file, "wide", "-").succeeded();
    show(file);
    press("macros", "Module1");
    assertThat(element("decoded").getText()).contains("Sub Go()\n' " + MARKUP);
    choose("Summary");
    assertThat(element("decoded").getText()).contains("title", "Hello");
    choose("wide");
    press("views", "UTF-16");
    assertThat(element("decoded").getText()).isEqualTo("wide ü中");
    Corpus.Fact saved =
        Corpus.facts("saves").stream()
            .filter(fact -> fact.file().toString().endsWith(".msg"))
            .findFirst()
            .orElseThrow();
    show(saved.file());
    assertThat(element("embedded").getText())
        .contains(json("embedded", "--json", saved.file()).findValue("label").asText());
  }

  @Test
  void aFullPageScrollsThroughAndSavesAnyStream() throws IOException {
    byte[] contents = Bytes.join(Bytes.random(3_000_000), Bytes.of("the very end"));
    Path file =
        write(
            new CompoundFileBuilder()
                .addStream("big", contents)
                .addStream("small", Bytes.of("tiny")));
    assertThat(Files.size(show(file))).isLessThan(200_000);
    assertThat(Files.size(show(file, "--full"))).isBetween(4_000_000L, 4_200_000L);
    assertThat(element("holds").getText()).contains("whole document");
    choose("small");
    assertThat(element("preview").getText()).contains("tiny");
    choose("big");
    browser.executeScript("preview.scrollTop = 1e9; preview.onscroll()");
    assertThat(element("preview").getText()).endsWith("the very end");
    browser.executeScript(
        "HTMLAnchorElement.prototype.click = () => {}; URL.createObjectURL = blob => { window.saved = blob; }");
    press("views", "Save");
    assertThat(
            browser.executeAsyncScript(
                "saved.arrayBuffer().then(bytes => crypto.subtle.digest('SHA-256', bytes)).then(hash => arguments[0](new BigUint64Array(new Uint8Array(hash).slice(0, 8).reverse().buffer)[0].toString(16).padStart(16, '0')))"))
        .isEqualTo(Bytes.hash(contents));
    try (RandomAccessFile longer = new RandomAccessFile(file.toFile(), "rw")) {
      longer.setLength(65 << 20);
    }
    assertFails(2, "64 MiB", "report", file, "--full", "-o", "-");
  }

  @Test
  void thePageFillsTheWindowAndDoesNotScroll() {
    show(Outside.sample("letter.doc"));
    long window = (Long) browser.executeScript("return innerHeight");
    assertThat(browser.executeScript("return document.documentElement.scrollHeight"))
        .isEqualTo(window);
    assertThat((long) browser.findElement(By.tagName("main")).getRect().height)
        .isGreaterThan(window * 2 / 3);
  }
}
