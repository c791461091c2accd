package docfile.ole;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.StreamEntry;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class OleCorpusTest {
  @Test
  void everyListedPropertyMatches() throws IOException {
    List<String> lines = Files.readAllLines(Outside.shared("corpus/properties.tsv"));
    assertThat(lines).hasSizeGreaterThan(800);
    for (String line : lines) {
      String[] fields = line.split("\t", 3);
      try (CompoundFile file = CompoundFile.open(Corpus.file(fields[0]))) {
        Property<?> property =
            Property.all().stream()
                .filter(p -> p.name().equals(fields[1]))
                .findFirst()
                .orElseThrow();
        Object value = DocumentProperties.read(file.root()).get(property).orElse(null);
        assertThat(value instanceof Instant time ? time.truncatedTo(ChronoUnit.SECONDS) : value)
            .as(line)
            .hasToString(fields[2]);
      }
    }
  }

  @Test
  void everySetParsesAndIsWrittenBackWithItsValues() throws IOException {
    Outside.needModule("jdk.charsets");
    List<String> problems = new ArrayList<>();
    int sets = 0;
    for (Path path : Corpus.files()) {
      try (CompoundFile file = CompoundFile.open(path)) {
        for (Entry entry : file.root().walk().toList()) {
          if (PropertySet.isPropertySet(entry)) {
            sets++;
            PropertySet.read(entry)
                .problems()
                .forEach(p -> problems.add(path.getFileName() + entry.toString() + ": " + p));
            assertThat(
                    OleExercise.propertySet(
                        ((StreamEntry) PropertySet.contentsOf(entry)).readAllBytes()))
                .isTrue();
          }
        }
        OleExercise.document(file);
      }
    }
    assertThat(problems).isEmpty();
    assertThat(sets).isGreaterThan(500);
  }

  @Test
  void theTypeAgreesWithTheExtension() throws IOException {
    // A template has the contents of a workbook, and encryption hides which OOXML type is inside.
    Map<String, String> shown =
        Map.of("xlt", "xls", "docx", "ooxml", "xlsx", "ooxml", "xlsb", "ooxml", "pptx", "ooxml");
    Set<String> withoutOwnType = Set.of("dat", "cfs", "ole2", "vor", "adm");
    List<String> misnamed = new ArrayList<>();
    for (Path path : Corpus.files()) {
      String extension = path.toString().replaceAll(".*\\.", "");
      try (CompoundFile file = CompoundFile.open(path)) {
        String type = DocumentType.of(file).extension();
        if (!withoutOwnType.contains(extension)
            && !type.equalsIgnoreCase(shown.getOrDefault(extension, extension))) {
          misnamed.add(path.getFileName() + " is " + type);
        }
      }
    }
    assertThat(misnamed).containsExactly("e1932cabff10.docm is doc");
  }

  @Test
  void everyCompObjAndPackageParsesAndEveryObjectIsSaved() throws IOException {
    Set<EmbeddedObject.Kind> kinds = new HashSet<>();
    for (Path path : Corpus.files()) {
      try (CompoundFile file = CompoundFile.open(path)) {
        CompObj.read(file.root());
        for (EmbeddedObject object : EmbeddedObject.list(file.root())) {
          assertThat(object.problem()).isEmpty();
          CompObj.read(object.storage());
          kinds.add(object.kind());
          ByteArrayOutputStream saved = new ByteArrayOutputStream();
          object.writeTo(saved);
          if (object.kind() != EmbeddedObject.Kind.PACKAGE) {
            assertThat(DocumentType.of(CompoundFile.open(saved.toByteArray())))
                .isEqualTo(object.type());
          } else if (object.suggestedName().endsWith(".pdf")) {
            assertThat(saved.toString(ISO_8859_1)).startsWith("%PDF").contains("%%EOF");
          }
        }
      }
    }
    assertThat(kinds).containsOnly(EmbeddedObject.Kind.values());
  }
}
