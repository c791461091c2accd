package docfile.ole.content;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.Options;
import docfile.ole.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** All that a search gave. */
record Found(List<EmbeddedFile> files, List<byte[]> contents, List<Problem> problems) {
  static Document open(byte[] bytes) throws IOException {
    return Document.open(new ByteArrayInputStream(bytes), Options.defaults());
  }

  static Found in(byte[] bytes) throws IOException {
    try (Document document = open(bytes)) {
      return of(document.embeddedFiles());
    }
  }

  static Macros macros(byte[] bytes) throws IOException {
    try (Document document = open(bytes)) {
      return document.macros();
    }
  }

  static Found of(EmbeddedFiles search) throws IOException {
    try (search) {
      List<EmbeddedFile> files = new ArrayList<>();
      List<byte[]> contents = new ArrayList<>();
      for (EmbeddedFile file = search.next(); file != null; file = search.next()) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (file.hasContents()) {
          file.writeTo(bytes);
          assertThat(file.newInputStream()).hasBinaryContent(bytes.toByteArray());
          assertThat(file.size().orElse(bytes.size())).isEqualTo(bytes.size());
        }
        files.add(file);
        contents.add(bytes.toByteArray());
      }
      return new Found(files, contents, search.problems());
    }
  }

  List<String> names() {
    return files.stream().map(EmbeddedFile::name).toList();
  }

  List<Problem.Kind> problemKinds() {
    return problems.stream().map(Problem::kind).toList();
  }

  void assertOnly(String name, byte[] bytes) {
    assertThat(problems).isEmpty();
    assertThat(names()).containsExactly(name);
    assertThat(contents.get(0)).isEqualTo(bytes);
  }
}
