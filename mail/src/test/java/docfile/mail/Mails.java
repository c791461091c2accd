package docfile.mail;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.ole.Problem;
import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.EmbeddedFiles;
import docfile.testkit.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mails put together without the library, and what a search gives of them. */
final class Mails {
  static final byte[] PDF = Bytes.of("%PDF-1.4");
  static final String SIGNED = "\6\11*\206H\206\367\r\1\7\2";
  static final String DATA = "\6\11*\206H\206\367\r\1\7\1";

  private Mails() {}

  record Found(
      List<EmbeddedFile> files,
      List<String> contents,
      List<Problem> problems,
      List<String> signatures) {
    List<String> names() {
      return files.stream().map(EmbeddedFile::name).toList();
    }
  }

  static Found search(byte[] mail) throws IOException {
    try (Document document = Document.open(mail);
        EmbeddedFiles search = document.embeddedFiles()) {
      List<EmbeddedFile> files = new ArrayList<>();
      List<String> contents = new ArrayList<>();
      for (EmbeddedFile file : search) {
        files.add(file);
        contents.add(
            file.hasContents()
                ? new String(file.newInputStream().readAllBytes(), ISO_8859_1)
                : null);
      }
      return new Found(files, contents, search.problems(), search.unverifiedSignatures());
    }
  }

  static Found search(String mail) throws IOException {
    return search(Bytes.of(mail));
  }

  static String multipart(String kind, String boundary, String... parts) {
    return "Content-Type: multipart/"
        + kind
        + "; boundary="
        + boundary
        + "\r\n\r\n"
        + Stream.of(parts)
            .map(part -> "--" + boundary + "\r\n" + part + "\r\n")
            .collect(Collectors.joining())
        + "--"
        + boundary
        + "--\r\n";
  }

  static String attached(String name, byte[] bytes) {
    return "Content-Disposition: attachment; filename="
        + name
        + "\r\nContent-Transfer-Encoding: base64\r\n\r\n"
        + Base64.getMimeEncoder().encodeToString(bytes);
  }

  /** With indefinite lengths, and the content in pieces. */
  static String opaque(String content) {
    StringBuilder pieces = new StringBuilder();
    for (int at = 0; at < content.length(); at += 100) {
      String piece = content.substring(at, Math.min(content.length(), at + 100));
      pieces.append('\4').append((char) piece.length()).append(piece);
    }
    return "0\200"
        + SIGNED
        + "\240\2000\200\2\1\0011\2000\0\0\0"
        + "0\200"
        + DATA
        + "\240\200$\200"
        + pieces
        + "\0".repeat(12);
  }

  static byte[] attribute(int level, int id, byte[] data) {
    return join(
        numbers(1, level),
        numbers(4, id, data.length),
        data,
        numbers(2, IntStream.range(0, data.length).map(i -> data[i] & 0xFF).sum()));
  }

  static byte[] property(int id, int type, byte[] value) {
    return join(
        numbers(2, type, id), numbers(4, 1, value.length), value, new byte[-value.length & 3]);
  }

  static byte[] attachment(String title, byte[] data, byte[]... properties) {
    return join(
        attribute(2, 0x69002, new byte[14]),
        attribute(2, 0x18010, Bytes.of(title + "\0")),
        attribute(2, 0x6800F, data),
        attribute(2, 0x69005, join(numbers(4, properties.length), join(properties))));
  }

  static byte[] tnef(byte[]... attributes) {
    return join(
        numbers(4, 0x223E9F78),
        new byte[2],
        attribute(1, 0x69007, numbers(4, 1251, 0)),
        join(attributes));
  }
}
