package docfile.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RawContents;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

/** The overview, embedded files and macros on the page of {@code report}. */
class ReportContentsIT extends PageTest {
  private static final String SOURCE = "Sub Go()\r\nEnd Sub\r\n";

  private static String answers() {
    return element("answers").getText().replace('\n', '|');
  }

  private Path mailWith(String name, byte[] contents) throws IOException {
    return Files.write(folder.resolve("mail"), RawContents.mail(name, contents));
  }

  @Test
  void itOpensWithWhatTheFileIsAndHolds() throws IOException {
    show(Outside.sample("inbox/figures.msg"));
    assertThat(answers())
        .isEqualTo(
            "What it is|Outlook message|Macros|Yes: 1 module|Embedded files|2|Password|None|Damage|None found");
    show(Outside.sample("letter.doc"));
    assertThat(answers()).contains("Macros|None|Embedded files|None|");
    show(Outside.sample("salaries.xlsx"));
    assertThat(answers()).contains("Macros|Unknown", "files|Unknown", "was not opened");
    show(Outside.sample("salaries.xlsx"), "--password-file", Outside.sample("password.txt"));
    assertThat(answers()).contains("Macros|None", "Password|Yes");
    show(mailWith("a.xlsx", Files.readAllBytes(Outside.sample("salaries.xlsx"))));
    assertThat(answers()).contains("Macros|Unknown", "a file within it has one");
    show(Outside.sample("damaged.doc"));
    assertThat(answers()).contains("Macros|Unknown", "Damage|Yes");
  }

  @Test
  void aDocumentWithoutSectorsHasItsContentsToo() {
    show(Outside.sample("inbox/letter.eml"), "--full");
    assertThat(answers()).contains("Mail in MIME", "Embedded files|1");
    assertThat(element("structure").isDisplayed()).isFalse();
    press("embedded", "letter.doc");
    assertThat(element("preview").getText()).contains("D0 CF 11 E0");
  }

  @Test
  void aPackageThatIsCutShortGetsAPageToo() throws IOException {
    byte[] whole = RawContents.zip("a", Bytes.random(5000));
    show(Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, 3000)));
    assertThat(element("warning").getText()).contains("cut short");
    assertThat(answers()).contains("Damage|Yes").doesNotContain("None");
  }

  @Test
  void everyModuleShowsItsSource() throws IOException {
    show(Outside.sample("inbox/figures.msg"));
    assertThat(element("macros").getText()).contains("Greeting in budget.xls");
    press("macros", "Greeting");
    assertThat(element("decoded").getText()).contains("MsgBox \"Hello\"");

    Map<String, byte[]> project = RawContents.project("Macros/", "Module2", SOURCE);
    // The directory has the name of the module first, and that of its stream after it.
    byte[] directory = RawContents.projectDirectory("Module2");
    directory[new String(directory, ISO_8859_1).indexOf("e\0002") + 2] = '1';
    project.put("Macros/VBA/dir", RawContents.compressedVba(directory));
    show(Files.write(folder.resolve("renamed"), RawContents.compound(project)));
    press("macros", "Module1");
    assertThat(element("decoded").getText()).contains("Sub Go()");
  }

  @Test
  void aFullPageSavesAnEmbeddedFileUnderItsName() throws IOException {
    byte[] contents = Bytes.random(100_000);
    Path mail = mailWith("a.zip", RawContents.zip("../../inner.dat", contents));
    show(mail);
    press("embedded", "inner.dat");
    assertThat(element("note").getText()).contains("--full");
    assertThat(element("views").getText()).isEmpty();
    show(mail, "--full");
    press("embedded", "inner.dat");
    browser.executeScript(
        "HTMLAnchorElement.prototype.click = function () { window.savedAs = this.download; }; URL.createObjectURL = blob => { window.saved = blob; }");
    press("views", "Save");
    assertThat(browser.executeScript("return savedAs + ' ' + saved.type"))
        .isEqualTo("inner.dat application/octet-stream");
    assertThat(
            browser.executeAsyncScript(
                "saved.bytes().then(bytes => arguments[0](btoa(Array.from(bytes, b => String.fromCharCode(b)).join(''))))"))
        .isEqualTo(Base64.getEncoder().encodeToString(contents));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.html", "a.svg", "a.png"})
  void markupInAnEmbeddedFileIsShownAsText(String name) throws IOException {
    String markup =
        "<svg xmlns='http://www.w3.org/2000/svg' onload='x=1'><script>x=1</script></svg>";
    show(mailWith(name, markup.getBytes(UTF_8)), "--full");
    press("embedded", name);
    assertThat(element("decoded").getText()).isEqualTo(markup);
    assertThat(browser.findElements(By.cssSelector("svg, img, iframe, object"))).isEmpty();
    assertThat(browser.executeScript("return window.x")).isNull();
  }

  @Test
  void anEmbeddedPictureIsDrawn() throws IOException {
    ByteArrayOutputStream picture = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(70, 50, BufferedImage.TYPE_INT_RGB), "png", picture);
    show(mailWith("photo.png", picture.toByteArray()), "--full");
    press("embedded", "photo.png");
    assertThat(
            browser.executeAsyncScript(
                "const image = document.querySelector('img'); const done = () => arguments[0](image.naturalWidth); image.naturalWidth ? done() : image.onload = done;"))
        .isEqualTo(70L);
  }

  @Test
  void backAndForwardGoThroughTheViews() {
    show(Outside.sample("inbox/figures.msg"));
    press("macros", "Greeting");
    press("parts", "0x0000");
    element("tree").sendKeys(Keys.DOWN, Keys.DOWN, Keys.DOWN);
    String entry = element("path").getText();
    for (String title : List.of("Header", "Greeting", "Overview")) {
      browser.navigate().back();
      assertThat(element("path").getText()).isEqualTo(title);
    }
    for (String title : List.of("Greeting", "Header", entry)) {
      browser.navigate().forward();
      assertThat(element("path").getText()).isEqualTo(title);
    }
    browser.navigate().refresh();
    assertThat(element("path").getText()).isEqualTo(entry);
    browser.executeAsyncScript(
        "onhashchange = arguments[0].bind(null, 0); location.hash = 'entry/999'");
    assertThat(element("path").getText()).isEqualTo("Overview");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "protanopia", "deuteranopia", "tritanopia"})
  void theColoursOfTheMapStayApart(String vision) throws IOException {
    show(Outside.sample("letter.doc"));
    browser.executeCdpCommand("Emulation.setEmulatedVisionDeficiency", Map.of("type", vision));
    BufferedImage screen =
        ImageIO.read(new ByteArrayInputStream(browser.getScreenshotAs(OutputType.BYTES)));
    browser.executeCdpCommand("Emulation.setEmulatedVisionDeficiency", Map.of("type", "none"));
    List<Color> seen = new ArrayList<>();
    for (WebElement swatch : element("legend").findElements(By.tagName("i"))) {
      Color colour = new Color(screen.getRGB(swatch.getRect().x + 1, swatch.getRect().y + 2));
      for (Color other : seen) {
        assertThat(distance(colour, other)).as("%s and %s", colour, other).isGreaterThan(40);
      }
      seen.add(colour);
    }
    assertThat(seen).hasSize(10);
  }

  private static double distance(Color a, Color b) {
    return Math.hypot(
        Math.hypot(a.getRed() - b.getRed(), a.getGreen() - b.getGreen()),
        a.getBlue() - b.getBlue());
  }
}
