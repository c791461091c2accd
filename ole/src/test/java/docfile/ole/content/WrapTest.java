package docfile.ole.content;

import static docfile.ole.content.DocumentEditTest.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFile;
import docfile.ole.OlePackage;
import docfile.testkit.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.poi.poifs.filesystem.Ole10Native;
import org.apache.poi.poifs.filesystem.Ole10NativeException;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;

class WrapTest {
  @Test
  void aWrappedFileIsReadByPoiAndHasNoFolders() throws IOException, Ole10NativeException {
    byte[] contents = Bytes.random(70_000);
    ByteArrayOutputStream object = new ByteArrayOutputStream();
    OlePackage.wrap(
        "C:\\Users\\me/\u4e2d.pdf", contents.length, new ByteArrayInputStream(contents), object);
    Found.in(object.toByteArray()).assertOnly("\u4e2d.pdf", contents);
    assertThat(Bytes.hash(stream(object.toByteArray(), "\1CompObj"))).startsWith("d577d58b");
    Ole10Native forPoi =
        Ole10Native.createFromEmbeddedOleObject(
            new POIFSFileSystem(new ByteArrayInputStream(object.toByteArray())));
    assertThat(forPoi.getDataBuffer()).isEqualTo(contents);
    assertThat(
            List.of(
                forPoi.getLabel(),
                forPoi.getFileName(),
                forPoi.getCommand(),
                forPoi.getLabel2(),
                forPoi.getFileName2(),
                forPoi.getCommand2()))
        .containsOnly("?.pdf", "\u4e2d.pdf");
    try (CompoundFile file = CompoundFile.inMemory()) {
      OlePackage.wrap(
          "a", 1, new ByteArrayInputStream(new byte[1]), file.root().createStorage("Object"));
      assertThat(OlePackage.read(file.root().storage("Object")).orElseThrow().size()).isOne();
    }
    for (long size : new long[] {0, 2}) {
      assertThatThrownBy(
              () -> OlePackage.wrap("a", size, new ByteArrayInputStream(new byte[1]), object))
          .hasMessageContaining("that were stated");
    }
    assertThatThrownBy(() -> OlePackage.wrap("a\n", 0, InputStream.nullInputStream(), object))
        .hasMessageContaining("control character");
  }
}
