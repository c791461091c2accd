package docfile.ole;

import static docfile.ole.RawSet.CUSTOM;
import static docfile.ole.RawSet.SUMMARY;
import static docfile.ole.RawSet.codePage;
import static docfile.ole.RawSet.i32;
import static docfile.ole.RawSet.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import docfile.CompoundFile;
import docfile.StorageEntry;
import docfile.testkit.Outside;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.poi.hpsf.SummaryInformation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an edit of properties must not cost. */
class PropertyLossTest {
  private static String dictionary(String name, String charset) {
    return i32(1) + i32(2) + text(name, charset).substring(8);
  }

  @ParameterizedTest
  @CsvSource({"Клиент ђЃ, windows-1251, 1251", "顧客、名前, windows-31j, 932"})
  void aNewNameLeavesTheOthersAsStored(String name, String charset, int number) throws IOException {
    Outside.needModule("jdk.charsets");
    String names = dictionary(name, charset);
    for (byte[] set :
        List.of(
            RawSet.of(CUSTOM, 0, names, 2, text("x", charset)),
            RawSet.of(CUSTOM, 0, names, 1, codePage(0), 2, text("x", charset)),
            RawSet.of(CUSTOM, 0, names, 1, codePage(12_345), 2, text("x", charset)))) {
      PropertySet old = PropertySet.parse(set);
      Section section = old.sections().get(0);
      byte[] edited = old.with(section.with("New", PropertyValue.of(1))).toBytes();
      assertThat(
              PropertySet.parse(edited, number)
                  .section(Section.CUSTOM)
                  .orElseThrow()
                  .names()
                  .values())
          .containsExactly(name, "New");
      assertThatIOException()
          .isThrownBy(old.with(section.with("신규", PropertyValue.of(1)))::toBytes);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "café"})
  void noEditStatesCodePageZero(String title) throws Exception {
    String value = text(title, "windows-1252");
    for (byte[] set :
        List.of(RawSet.of(SUMMARY, 2, value), RawSet.of(SUMMARY, 1, codePage(0), 2, value))) {
      PropertySet old = PropertySet.parse(set);
      byte[] edited = old.with(old.sections().get(0).with(4, PropertyValue.of("me"))).toBytes();
      SummaryInformation poi = new SummaryInformation(new ByteArrayInputStream(edited));
      assertThat(List.of(poi.getTitle(), poi.getAuthor())).containsExactly(title, "me");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "41000000 08000000 0102030405060708",
        "41000000 08000000 0102030400000000",
        "99000000 0102030405060708"
      })
  void theLastValueMayOutrunTheSectionsSize(String value) throws IOException {
    byte[] bytes = RawSet.of(SUMMARY, 1, codePage(1252), 20, value);
    PropertySet whole = PropertySet.parse(bytes);
    bytes[48] -= 4;
    PropertySet set = PropertySet.parse(Arrays.copyOf(bytes, 4096));
    assertThat(set.problems()).isEqualTo(whole.problems());
    byte[] edited = set.with(set.sections().get(0).with(2, PropertyValue.of("x"))).toBytes();
    assertThat(PropertySet.parse(edited).sections().get(0).get(20))
        .isEqualTo(whole.sections().get(0).get(20));
  }

  @ParameterizedTest
  @CsvSource({"Łukasz, 1250", "Иван, 1251", "José, 1252"})
  void anInstallerGetsAnAnsiCodePageOrIsRefused(String author, int number) throws IOException {
    StorageEntry root =
        CompoundFile.inMemory(Files.readAllBytes(Outside.sample("setup.msi"))).root();
    DocumentProperties.read(root)
        .with(Property.AUTHOR, author)
        .with(Property.TEMPLATE, author)
        .writeTo(root);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DocumentProperties.read(root).with(Property.TITLE, "😀").writeTo(root))
        .withMessageContaining("ANSI");
    assertThat(DocumentProperties.read(root).author()).contains(author);
    assertThat(DocumentProperties.read(root).section(Section.SUMMARY).codePage()).isEqualTo(number);

    DocumentProperties.clear(root);
    assertThat(DocumentProperties.read(root).template()).contains(author);
    assertThat(DocumentProperties.read(root).section(Section.SUMMARY).codePage()).isEqualTo(number);
  }

  @Test
  void anInstallerThatIsInUtf8IsBroughtBack() throws IOException {
    StorageEntry root =
        CompoundFile.inMemory(Files.readAllBytes(Outside.sample("setup.msi"))).root();
    root.putStream(
        "\5SummaryInformation",
        RawSet.of(SUMMARY, 1, codePage(65_001), 4, text("Łukasz", "UTF-8")));
    DocumentProperties.read(root).with(Property.TITLE, "Setup").writeTo(root);
    assertThat(DocumentProperties.read(root).section(Section.SUMMARY).codePage()).isEqualTo(1250);
    assertThat(DocumentProperties.read(root).author()).contains("Łukasz");
  }

  @Test
  void aStrayPropertyZeroGivesWay() throws IOException {
    byte[] bytes = RawSet.of(SUMMARY, 0, "", 2, text("Title", "US-ASCII"));
    PropertySet set = PropertySet.parse(bytes);
    assertThat(set.problems()).isEmpty();
    assertThat(set.sections().get(0).values()).isEqualTo(Map.of(2, PropertyValue.of("Title")));
  }

  @ParameterizedTest
  @CsvSource({
    "Birthday cards, US-ASCII",
    "Birthday card, US-ASCII",
    "Birthday, UTF-16LE",
    "生日, UTF-16LE"
  })
  void narrowTextIsKnownUnderCodePage1200(String title, String charset) throws IOException {
    assertThat(RawSet.section(SUMMARY, 1, codePage(1200), 2, text(title, charset)).get(2))
        .contains(PropertyValue.of(title));
  }
}
