package docfile.ole;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.StorageEntry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.UUID;

/** Runs each parser on any bytes. Only a {@link CompoundFileException} is excused. */
final class OleExercise {
  private OleExercise() {}

  /** Tells whether the bytes parsed. What is written back must hold the same readable values. */
  static boolean propertySet(byte[] bytes) throws IOException {
    PropertySet set;
    byte[] written;
    try {
      set = PropertySet.parse(bytes);
    } catch (CompoundFileException e) {
      return false;
    }
    try {
      written = set.toBytes();
    } catch (CompoundFileException e) {
      assertThat(set.problems()).isNotEmpty();
      return true;
    }
    List<Section> again = PropertySet.parse(written).sections();
    assertThat(again).hasSameSizeAs(set.sections());
    for (int i = 0; i < again.size() && set.problems().isEmpty(); i++) {
      assertThat(again.get(i).values()).isEqualTo(set.sections().get(i).values());
      assertThat(again.get(i).names()).isEqualTo(set.sections().get(i).names());
    }
    return true;
  }

  /** Gives the bytes to every parser, as the stream that it reads. */
  static void streams(byte[] bytes) throws IOException {
    propertySet(bytes);
    CompoundFile file = CompoundFile.inMemory();
    StorageEntry object = file.root().createStorage("object");
    object.setClsid(UUID.fromString("0003000c-0000-0000-c000-000000000046"));
    object.putStream(OlePackage.NAME, bytes);
    for (String name :
        List.of(CompObj.NAME, "\5SummaryInformation", "\5DocumentSummaryInformation")) {
      file.root().putStream(name, bytes);
    }
    file.root().createStorage("slides").putStream("PowerPoint Document", bytes);
    document(file);
  }

  static void document(CompoundFile file) throws IOException {
    DocumentProperties properties = DocumentInfo.of(file).properties();
    Property.all().forEach(properties::get);
    properties
        .thumbnail()
        .ifPresent(
            thumbnail ->
                assertThat(thumbnail.contents().size())
                    .isLessThanOrEqualTo(thumbnail.data().size()));
    try {
      for (EmbeddedObject object : EmbeddedObject.list(file.root())) {
        assertThat(object.suggestedName()).isNotEmpty();
        object.writeTo(OutputStream.nullOutputStream());
      }
      StorageEntry target = CompoundFile.inMemory().root();
      properties.with(Property.TITLE, "中").withCustom("名", PropertyValue.of(1)).writeTo(target);
      assertThat(DocumentProperties.read(target).title()).contains("中");
    } catch (CompoundFileException e) {
      assertThat(e.problem()).isNotEmpty();
    }
  }
}
