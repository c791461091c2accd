package docfile.crypt;

import static docfile.testkit.RawContents.zip;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.LibreOffice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** LibreOffice checks the HMAC too, which POI does not. */
class LibreOfficeTest {
  /** A document of exactly a size, by way of a picture and the archive's comment. */
  private static byte[] document(int size) {
    // LibreOffice looks for the end of an archive in its last kilobyte only.
    int picture = size - archive(size, 0).length;
    byte[] archive =
        archive(size, Math.max(0, picture - (archive(size, picture).length - size) - 20));
    int comment = size - archive.length;
    return Bytes.join(
        Arrays.copyOf(archive, archive.length - 2),
        Bytes.numbers(2, comment),
        Bytes.of(" ".repeat(comment)));
  }

  private static byte[] archive(int size, int picture) {
    String schemas = "http://schemas.openxmlformats.org/";
    return zip(
        "[Content_Types].xml",
        "<Types xmlns='"
            + schemas
            + "package/2006/content-types'><Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/><Default Extension='png' ContentType='image/png'/>"
            + "<Override PartName='/word/document.xml' ContentType='application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml'/></Types>",
        "_rels/.rels",
        "<Relationships xmlns='"
            + schemas
            + "package/2006/relationships'><Relationship Id='a' Target='word/document.xml' Type='"
            + schemas
            + "officeDocument/2006/relationships/officeDocument'/></Relationships>",
        "word/document.xml",
        "<document xmlns='"
            + schemas
            + "wordprocessingml/2006/main'><body><p><r><t>"
            + size
            + "</t></r></p></body></document>",
        "a.png",
        Bytes.random(picture));
  }

  @Test
  void opensEverySize(@TempDir Path folder) throws IOException {
    Map<Path, String> passwords = new LinkedHashMap<>();
    List<Integer> sizes =
        List.of(2000, 4079, 4080, 4081, 4088, 4096, 4097, 8192, 65_536, 7_500_000);
    for (int size : sizes) {
      passwords.put(
          Files.write(
              folder.resolve(size + ".docx"), EncryptTest.encrypt(document(size), "päss 中")),
          "päss 中");
    }
    assertThat(LibreOffice.read(folder, passwords))
        .isEqualTo(sizes.stream().map(size -> "('" + size + "', 0)").toList());
  }
}
