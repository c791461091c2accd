package docfile.ole.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.ole.DocumentInfo;
import docfile.ole.DocumentProperties;
import docfile.ole.Problem;
import docfile.ole.PropertySet;
import docfile.ole.vba.VbaModule;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.hslf.record.ExOleObjAtom;
import org.apache.poi.hslf.record.RecordContainer;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hsmf.MAPIMessage;
import org.apache.poi.hsmf.datatypes.AttachmentChunks;
import org.apache.poi.poifs.macros.VBAMacroReader;
import org.junit.jupiter.api.Test;

/** The public files, against their listed contents and against POI. */
class ContentCorpusTest {
  private static Found filesOf(Path path) throws IOException {
    try (Document document = Document.open(path)) {
      return Found.of(document.embeddedFiles());
    }
  }

  private static Stream<VbaModule> modulesOf(Path path) throws IOException {
    try (Document document = Document.open(path)) {
      return document.macros().projects().stream().flatMap(project -> project.modules().stream());
    }
  }

  private static DocumentInfo infoOf(Path path) throws IOException {
    try (CompoundFile file = CompoundFile.open(path)) {
      return DocumentInfo.of(file);
    }
  }

  private static List<Path> named(String pattern) throws IOException {
    return Corpus.allFiles().stream()
        .filter(path -> path.toString().matches(".*\\.(" + pattern + ")"))
        .toList();
  }

  @Test
  void typesAndPasswordsAreAsListed() throws IOException {
    for (Corpus.Fact fact : Corpus.facts("type")) {
      assertThat(infoOf(fact.file()).type().extension()).as("%s", fact).isEqualTo(fact.value());
    }
    for (Corpus.Fact fact : Corpus.facts("locked")) {
      assertThat(infoOf(fact.file()).isEncrypted()).as("%s", fact).isTrue();
    }
  }

  @Test
  void filesAreAsListed() throws IOException {
    for (Corpus.Fact fact : Corpus.facts("objects")) {
      assertThat(filesOf(fact.file()).files())
          .as("%s", fact)
          .hasSize(Integer.parseInt(fact.value()));
    }
    for (Corpus.Fact fact : Corpus.facts("saves")) {
      Found found = filesOf(fact.file());
      boolean named = fact.value().contains(" ");
      assertThat(
              IntStream.range(0, found.files().size())
                  .mapToObj(
                      i ->
                          Bytes.hash(found.contents().get(i))
                              + (named ? " " + found.names().get(i) : "")))
          .contains(fact.value());
    }
  }

  @Test
  void modulesAreAsListed() throws IOException {
    Outside.needModule("jdk.charsets");
    for (Corpus.Fact fact : Corpus.facts("module")) {
      assertThat(modulesOf(fact.file()).map(module -> Bytes.hash(module.source().getBytes(UTF_8))))
          .as("%s", fact)
          .contains(fact.value().substring(0, 16));
    }
  }

  @Test
  void everySetInARootIsRead() throws IOException {
    for (Path path : named("ipt|par|mix|pub")) {
      try (CompoundFile file = CompoundFile.open(path)) {
        assertThat(DocumentProperties.read(file.root()).problems()).isEmpty();
        for (Entry entry : DocumentProperties.otherSets(file.root())) {
          assertThat(PropertySet.read(entry).problems()).as("%s%s", path, entry).isEmpty();
        }
      }
    }
  }

  @Test
  void poiFindsTheSameAttachments() throws IOException {
    for (Path path : named("msg")) {
      Found found = filesOf(path);
      try (MAPIMessage message = new MAPIMessage(path.toFile())) {
        assertThat(
                IntStream.range(0, found.files().size())
                    .mapToObj(
                        i ->
                            found.files().get(i).kind() == EmbeddedFile.Kind.MESSAGE
                                ? "mail"
                                : Bytes.hash(found.contents().get(i))))
            .as("%s", path)
            .containsExactlyInAnyOrderElementsOf(attachments(message));
      }
    }
  }

  private static List<String> attachments(MAPIMessage message) throws IOException {
    List<String> all = new ArrayList<>();
    for (AttachmentChunks attachment : message.getAttachmentFiles()) {
      all.add(
          attachment.isEmbeddedMessage()
              ? "mail"
              : Bytes.hash(attachment.getAttachData().getValue()));
      all.addAll(
          attachment.isEmbeddedMessage()
              ? attachments(attachment.getEmbeddedMessage())
              : List.of());
    }
    return all;
  }

  /** POI lists stale records too, so of its objects only those count that the document names. */
  @Test
  void poiFindsTheSameObjectsInSlides() throws IOException {
    Outside.needModule("java.sql");
    List<String> refused = new ArrayList<>();
    for (Path path : named("ppt")) {
      Found found = filesOf(path);
      Set<String> theirs = new TreeSet<>();
      try (InputStream input = Files.newInputStream(path);
          HSLFSlideShow slides = new HSLFSlideShow(input)) {
        var list = slides.getDocumentRecord().getExObjList(false);
        for (var child : list == null ? List.of() : List.of(list.getChildRecords())) {
          if (child instanceof RecordContainer object
              && object.findFirstOfType(0x0FC3) instanceof ExOleObjAtom atom) {
            theirs.add("/PowerPoint Document#" + atom.getObjStgDataRef());
          }
        }
      } catch (IOException | RuntimeException e) {
        refused.add(path.getFileName() + " " + found.problemKinds());
        continue;
      }
      assertThat(
              Stream.concat(
                  found.files().stream().map(EmbeddedFile::path),
                  found.problems().stream().map(Problem::path)))
          .as("%s", path)
          .containsExactlyInAnyOrderElementsOf(theirs);
    }
    assertThat(refused)
        .containsExactly("35dc3cbf3166.ppt [ENCRYPTED]", "ee8efce34a5e.ppt [ENCRYPTED]");
  }

  @Test
  void poiFindsTheSameModules() throws IOException {
    Outside.needModule("jdk.charsets");
    Map<String, String> differing = new TreeMap<>();
    for (Path path : named("doc|xls|xlt|ppt|bin|pub|mpp|msg|vsd")) {
      List<String> ours = modulesOf(path).map(VbaModule::source).sorted().toList();
      try (VBAMacroReader reader = new VBAMacroReader(path.toFile())) {
        List<String> theirs = reader.readMacros().values().stream().sorted().toList();
        if (!ours.equals(theirs)) {
          differing.put(path.getFileName().toString(), ours.size() + " against " + theirs.size());
        }
      } catch (IOException | RuntimeException e) {
        differing.put(path.getFileName().toString(), ours.size() + " against a failure");
      }
    }
    assertThat(differing)
        .as("this reader does not look into slides")
        .isEqualTo(Map.of("c6755e4c5363.ppt", "1 against 0"));
  }
}
