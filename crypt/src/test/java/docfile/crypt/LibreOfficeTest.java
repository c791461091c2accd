package docfile.crypt;

import static docfile.testkit.RawContents.zip;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** LibreOffice checks the HMAC too, which POI does not. */
class LibreOfficeTest {
  private static final String OPEN_EACH =
      """
      import subprocess, sys, time, uno
      from com.sun.star.beans import PropertyValue
      office = subprocess.Popen(['soffice', '--headless', '-env:UserInstallation=file://' + sys.argv[1],
          '--accept=pipe,name=docfile%d;urp;' % id(sys)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
      local = uno.getComponentContext()
      resolver = local.ServiceManager.createInstance('com.sun.star.bridge.UnoUrlResolver')
      for attempt in range(600):
          try:
              context = resolver.resolve('uno:pipe,name=docfile%d;urp;StarOffice.ComponentContext' % id(sys))
              break
          except Exception:
              time.sleep(0.2)
      desktop = context.ServiceManager.createInstanceWithContext('com.sun.star.frame.Desktop', context)
      try:
          for path in sys.argv[2:]:
              options = (PropertyValue('Hidden', 0, True, 0), PropertyValue('Password', 0, 'p\\u00e4ss \\u4e2d', 0))
              document = desktop.loadComponentFromURL('file://' + path, '_blank', 0, options)
              print(document.Text.String)
              document.close(True)
      finally:
          try:
              desktop.terminate()
          except Exception:
              pass
          office.wait()
      """;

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
    Outside.tool("soffice");
    List<Object> command =
        new ArrayList<>(List.of(Outside.python("uno"), "-c", OPEN_EACH, folder.resolve("profile")));
    List<Integer> sizes =
        List.of(2000, 4079, 4080, 4081, 4088, 4096, 4097, 8192, 65_536, 7_500_000);
    for (int size : sizes) {
      command.add(
          Files.write(
              folder.resolve(size + ".docx"), EncryptTest.encrypt(document(size), "päss 中")));
    }
    assertThat(Run.of(command.toArray()).succeeded().text().lines().map(Integer::valueOf))
        .isEqualTo(sizes);
  }
}
