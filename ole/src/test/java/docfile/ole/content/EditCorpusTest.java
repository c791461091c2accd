package docfile.ole.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.ole.EditRefusedException;
import docfile.ole.vba.VbaModule;
import docfile.ole.vba.VbaProject;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hsmf.MAPIMessage;
import org.apache.poi.hsmf.datatypes.AttachmentChunks;
import org.apache.poi.hsmf.exceptions.ChunkNotFoundException;
import org.apache.poi.hssf.extractor.ExcelExtractor;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.poifs.macros.VBAMacroReader;
import org.apache.poi.sl.extractor.SlideShowExtractor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every real file with macros or attachments: an edit is refused, or POI and the strict checker
 * accept it.
 */
class EditCorpusTest {
  private static final byte[] ADDED =
      Bytes.of("Attribute VB_Name = \"Added\"\nSub Answer()\nEnd Sub");

  @TempDir Path folder;

  private final List<Path> containers = new ArrayList<>();
  private final Map<String, Integer> counts = new TreeMap<>();

  private static List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>(Corpus.allFiles());
    for (String name : List.of("macros", "wrapped")) {
      try (Stream<Path> more = Files.list(Outside.shared("corpus/" + name))) {
        more.sorted()
            .filter(file -> !file.toString().matches(".*\\.(eml|dat)"))
            .forEach(files::add);
      }
    }
    return files;
  }

  private static Macros macrosOf(Path file) throws IOException {
    return Found.macros(Files.readAllBytes(file));
  }

  /** Null if it is refused. */
  private Path edit(Path file, DocumentEdit edit) throws IOException {
    Path copy = folder.resolve(counts.getOrDefault("edited", 0) + "-" + file.getFileName());
    try (EditedDocument edited = edit.applyTo(file);
        OutputStream output = Files.newOutputStream(copy)) {
      edited.writeTo(output);
      assertThat(edited.changes()).as("%s", file).isNotEmpty();
    } catch (EditRefusedException e) {
      counts.merge(
          "refused: " + e.getMessage().replaceAll("/\\S*|attachment .* would", "..."),
          1,
          Integer::sum);
      return null;
    }
    counts.merge("edited", 1, Integer::sum);
    if (CompoundFile.hasSignature(copy)) {
      containers.add(copy);
    }
    return copy;
  }

  private void finish(String title, int leastEdited) throws IOException {
    System.out.println(title + ": " + counts);
    assertThat(counts.get("edited")).isGreaterThanOrEqualTo(leastEdited);
    Outside.assertConforming(containers, "--copied");
  }

  private static Map<String, String> modulesForPoi(Path file) throws IOException {
    try (VBAMacroReader reader =
        new VBAMacroReader(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      return reader.readMacros();
    } catch (IllegalArgumentException noProject) {
      return Map.of();
    }
  }

  /** POI's own failure on the original counts as its text. */
  private static String textForPoi(Path file) throws IOException {
    if (!CompoundFile.hasSignature(file)) {
      return "";
    }
    try (POIFSFileSystem poi =
        new POIFSFileSystem(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      if (poi.getRoot().hasEntryCaseInsensitive("WordDocument")) {
        return new HWPFDocument(poi).getDocumentText();
      }
      if (poi.getRoot().hasEntryCaseInsensitive("Workbook")) {
        return new ExcelExtractor(poi).getText() + sheetStarts(poi);
      }
      return poi.getRoot().hasEntryCaseInsensitive("PowerPoint Document")
          ? new SlideShowExtractor<>(new HSLFSlideShow(poi)).getText()
          : "";
    } catch (RuntimeException e) {
      return e.getClass().getName();
    }
  }

  /**
   * The bytes to which the offsets of the sheets, their indexes and the strings lead, which POI
   * itself does not follow.
   */
  private static String sheetStarts(POIFSFileSystem poi) throws IOException {
    ByteBuffer records =
        ByteBuffer.wrap(poi.createDocumentInputStream("Workbook").readAllBytes())
            .order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder targets = new StringBuilder();
    for (int at = 0;
        at + 4 <= records.limit() && records.getChar(at) != 0;
        at += 4 + records.getChar(at + 2)) {
      int field =
          Map.of(0x85, 0, 0xFF, 2, 0x20B, 12).getOrDefault((int) records.getChar(at), 0xFFFF);
      int offset = field + 4 <= records.getChar(at + 2) ? records.getInt(at + 4 + field) : 0;
      targets.append(
          offset > 0 && offset < records.limit() - 12 ? records.getInt(offset) + " " : "");
    }
    return targets.toString();
  }

  @Test
  void macrosAreStripped() throws IOException {
    for (Path file : files()) {
      boolean hasMacros;
      try (Document document = Document.open(file)) {
        hasMacros = document.checkForMacros().found();
      }
      Path copy = hasMacros ? edit(file, DocumentEdit.none().withoutMacros()) : null;
      if (copy != null) {
        assertThat(modulesForPoi(copy)).as("%s", file).isEmpty();
        assertThat(Bytes.contains(Files.readAllBytes(copy), Bytes.of("Attribut\0e")))
            .as("%s", file)
            .isFalse();
        assertThat(textForPoi(copy)).as("%s", file).isEqualTo(textForPoi(file));
      }
    }
    finish("strip --macros", 15);
  }

  @Test
  void whatIsExportedComesBackWithOneMoreModule() throws IOException {
    for (Path file : files()) {
      List<VbaProject> projects = macrosOf(file).projects();
      if (projects.isEmpty()) {
        continue;
      }
      DocumentEdit edit = DocumentEdit.none().withModule("Added.bas", ADDED);
      for (VbaModule module : projects.get(0).modules()) {
        edit =
            edit.withModule(
                module.name() + "." + module.kind().extension(),
                (module.header() + module.source()).getBytes(UTF_8));
      }
      Path copy = edit(file, edit);
      if (copy != null) {
        List<VbaModule> modules = macrosOf(copy).projects().get(0).modules();
        assertThat(modules.subList(0, modules.size() - 1))
            .as("%s", file)
            .isEqualTo(projects.get(0).modules());
        assertThat(modules.get(modules.size() - 1).kind()).isEqualTo(VbaModule.Kind.MODULE);
        Map<String, String> forPoi = modulesForPoi(copy);
        assertThat(forPoi.remove("Added")).as("%s", file).contains("Sub Answer()");
        assertThat(forPoi).as("%s", file).isEqualTo(modulesForPoi(file));
        assertThat(textForPoi(copy)).as("%s", file).isEqualTo(textForPoi(file));
      }
    }
    finish("macros --import", 15);
  }

  private static List<String> mailForPoi(Path file) throws IOException {
    try (MAPIMessage mail = new MAPIMessage(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      mail.setReturnNullOnMissingChunk(true);
      List<String> parts =
          new ArrayList<>(List.of(mail.getSubject() + mail.getTextBody() + mail.getDisplayTo()));
      for (AttachmentChunks attachment : mail.getAttachmentFiles()) {
        parts.add(
            attachment.getAttachLongFileName()
                + (attachment.getAttachData() == null
                    ? ""
                    : Bytes.hash(attachment.getAttachData().getValue())));
      }
      return parts;
    } catch (ChunkNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void attachmentsAreStripped() throws IOException {
    for (Path file : files()) {
      List<EmbeddedFile> attached =
          file.toString().endsWith(".msg") ? Found.in(Files.readAllBytes(file)).files() : List.of();
      if (attached.isEmpty()) {
        continue;
      }
      List<String> expected = mailForPoi(file);
      Path withoutFirst = edit(file, DocumentEdit.none().withoutAttachment(attached.get(0).path()));
      Path withoutAll = edit(file, DocumentEdit.none().withoutAttachments());
      if (withoutFirst != null) {
        expected.remove(1);
        assertThat(mailForPoi(withoutFirst)).as("%s", file).isEqualTo(expected);
      }
      if (withoutAll != null) {
        assertThat(mailForPoi(withoutAll)).as("%s", file).isEqualTo(expected.subList(0, 1));
      }
    }
    finish("strip --attachment and --attachments", 10);
  }
}
