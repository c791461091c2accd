package docfile.ole;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import docfile.CompoundFile;
import docfile.Options;
import docfile.StorageEntry;
import docfile.inspect.Inspection;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.poi.hpsf.DocumentSummaryInformation;
import org.apache.poi.hpsf.PropertySetFactory;
import org.apache.poi.hpsf.SummaryInformation;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentPropertiesTest {
  private static final Instant SAVED = Instant.parse("2020-01-02T03:04:05Z");

  @TempDir Path folder;

  private interface Edit {
    void apply(StorageEntry root) throws IOException;
  }

  private Path edited(String sample, Edit edit) throws IOException {
    Path path = Files.copy(Outside.sample(sample), folder.resolve(sample));
    try (CompoundFile file = CompoundFile.edit(path)) {
      edit.apply(file.root());
      file.commit();
    }
    return path;
  }

  private Path chineseInWestern() throws IOException {
    return edited(
        "letter.doc",
        root -> {
          DocumentProperties.empty()
              .with(Property.AUTHOR, "Café €")
              .with(Property.COMPANY, "Société")
              .writeTo(root);
          DocumentProperties western = DocumentProperties.read(root);
          assertThat(western.section(Section.SUMMARY).codePage()).isEqualTo(1252);
          western
              .with(Property.TITLE, "中文标题")
              .with(Property.LAST_SAVED, SAVED)
              .with(Property.PAGE_COUNT, 7)
              .with(Property.EDITING_TIME, Duration.ofMinutes(3))
              .withCustom("客户", PropertyValue.of("北京"))
              .withCustom("Done", PropertyValue.of(true))
              .writeTo(root);
        });
  }

  @Test
  void poiReadsWhatWeWrite() throws Exception {
    try (POIFSFileSystem poi = new POIFSFileSystem(chineseInWestern().toFile(), true)) {
      var summary =
          (SummaryInformation) PropertySetFactory.create(poi.getRoot(), "\5SummaryInformation");
      var document =
          (DocumentSummaryInformation)
              PropertySetFactory.create(poi.getRoot(), "\5DocumentSummaryInformation");
      assertThat(summary.getTitle()).isEqualTo("中文标题");
      assertThat(summary.getAuthor()).isEqualTo("Café €");
      assertThat(summary.getLastSaveDateTime().toInstant()).isEqualTo(SAVED);
      assertThat(summary.getPageCount()).isEqualTo(7);
      assertThat(summary.getEditTime()).isEqualTo(1_800_000_000L);
      assertThat(document.getCompany()).isEqualTo("Société");
      assertThat(document.getCustomProperties().get("客户")).isEqualTo("北京");
      assertThat(document.getCustomProperties().get("Done")).isEqualTo(true);
    }
  }

  @Test
  void olefileReadsWhatWeWrite() throws IOException {
    String script =
        "import olefile, sys; m = olefile.OleFileIO(sys.argv[1]).get_metadata();"
            + " sys.stdout.buffer.write(b'%d|%s|%s|%d' % (m.codepage % 65536, m.title, m.author, m.num_pages))";
    assertThat(
            Run.of(Outside.python("olefile"), "-c", script, chineseInWestern()).succeeded().text())
        .isEqualTo("65001|中文标题|Café €|7");
  }

  @Test
  void anEditLeavesTheOtherStreamAloneAndADeletedValueIsGone() throws IOException {
    Path path =
        edited(
            "letter.doc",
            root -> {
              byte[] other = root.stream("\5DocumentSummaryInformation").readAllBytes();
              DocumentProperties.read(root)
                  .with(Property.SUBJECT, "s")
                  .without(Property.TITLE)
                  .writeTo(root);
              assertThat(root.stream("\5DocumentSummaryInformation").readAllBytes())
                  .isEqualTo(other);
              assertThat(DocumentProperties.read(root).title()).isEmpty();
            });
    assertThat(Bytes.contains(Files.readAllBytes(path), "A short letter\0".getBytes(UTF_8)))
        .isFalse();
  }

  @Test
  void aClearedInstallerKeepsWhatItNeeds() throws IOException {
    try (CompoundFile file = CompoundFile.open(edited("setup.msi", DocumentProperties::clear))) {
      DocumentProperties properties = DocumentProperties.read(file.root());
      assertThat(properties.author()).isEmpty();
      assertThat(properties.created()).isEmpty();
      assertThat(properties.template()).contains("Intel;1033");
      assertThat(properties.pageCount()).contains(200);
    }
  }

  @Test
  void anUnreadableStreamIsReportedAndNotOverwritten() throws IOException {
    StorageEntry root = CompoundFile.inMemory().root();
    root.putStream("\5SummaryInformation", Bytes.random(100));
    DocumentProperties properties = DocumentProperties.read(root);
    assertThat(properties.problems())
        .singleElement()
        .asString()
        .startsWith("SummaryInformation: it does not start");
    assertThatIOException().isThrownBy(() -> properties.with(Property.TITLE, "t").writeTo(root));
    assertThatIOException().isThrownBy(() -> properties.without(Property.TITLE).writeTo(root));
    root.setClsid(UUID.fromString("000c1084-0000-0000-c000-000000000046"));
    assertThatIOException().isThrownBy(() -> DocumentProperties.clear(root));
    properties.with(Property.COMPANY, "c").writeTo(root);
    assertThat(root.stream("\5SummaryInformation").readAllBytes()).isEqualTo(Bytes.random(100));
  }

  @Test
  void everyAccessorGivesThePropertyOfItsName() throws Exception {
    Map<Class<?>, Object> samples =
        Map.of(
            String.class,
            "a",
            Integer.class,
            3,
            Boolean.class,
            true,
            Instant.class,
            SAVED,
            Duration.class,
            Duration.ofDays(1),
            PropertyValue.Clipboard.class,
            new PropertyValue.Clipboard(0, Binary.of(new byte[0])),
            PropertyValue.Blob.class,
            new PropertyValue.Blob(PropertyType.BLOB, Binary.of(new byte[1])),
            PropertyValue.Vector.class,
            new PropertyValue.Vector(PropertyType.LPSTR, List.of(PropertyValue.of("a"))));
    for (Property<?> property : Property.all()) {
      StorageEntry root = CompoundFile.inMemory().root();
      with(property, samples.get(property.type())).writeTo(root);
      assertThat(
              DocumentProperties.class
                  .getMethod(property.name())
                  .invoke(DocumentProperties.read(root)))
          .isEqualTo(Optional.of(samples.get(property.type())));
    }
  }

  private static <T> DocumentProperties with(Property<T> property, Object value) {
    return DocumentProperties.empty().with(property, property.type().cast(value));
  }

  @Test
  void valuesDescribeThemselves() throws IOException {
    Path path = Outside.sample("letter.doc");
    try (CompoundFile file = CompoundFile.open(path);
        Inspection inspection = Inspection.open(path)) {
      DocumentInfo info = DocumentInfo.of(file);
      assertThat(
              List.of(
                  Options.defaults(),
                  info,
                  info.properties(),
                  info.properties().section(Section.SUMMARY),
                  inspection.layout(),
                  inspection.layout().extents(),
                  inspection.repair(),
                  inspection.repair().outcomes(),
                  inspection.remnants(),
                  EmbeddedObject.list(file.root())))
          .allSatisfy(
              value ->
                  assertThat(value.toString())
                      .doesNotContainPattern("docfile\\.[\\w.$]+@|\\p{Cntrl}"));
    }
  }
}
