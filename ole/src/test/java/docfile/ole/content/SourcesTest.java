package docfile.ole.content;

import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.Slice;
import docfile.testkit.RecordingChannel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What it costs to read a document from a channel or an array. */
class SourcesTest {
  @Test
  void shortReadsOfAChannelGiveItsBytesWhereverTheyLie() throws IOException {
    Random random = new Random(1);
    byte[] bytes = new byte[20_000];
    random.nextBytes(bytes);
    Slice slice = Slice.of(new RecordingChannel(bytes));

    for (int round = 0; round < 5000; round++) {
      int offset = random.nextInt(bytes.length + 1);
      int length = Math.min(random.nextInt(1 << random.nextInt(14)), bytes.length - offset);
      assertThat(slice.read(offset, length)).isEqualTo(ByteBuffer.wrap(bytes, offset, length));
    }
  }

  @Test
  void aChannelThatIsCutShortFailsTheRead() throws IOException {
    RecordingChannel channel = new RecordingChannel(new byte[1000]);
    Slice slice = Slice.of(channel);
    channel.bytes = new byte[500];

    assertThatThrownBy(() -> slice.read(490, 20)).hasMessageContaining("cut short");
  }

  @Test
  void theSmallPartsOfAnArchiveShareTheirReads() throws IOException {
    List<Object> members = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      members.addAll(List.of(i + ".txt", "text " + i));
    }
    RecordingChannel channel = new RecordingChannel(zip(members.toArray()));

    try (Document archive = Document.open(channel)) {
      assertThat(readAll(archive)).isEqualTo(200);
    }
    assertThat(channel.reads).isLessThan(50);
  }

  @Test
  void aCommitIsNoticedThroughAChannel() throws IOException {
    RecordingChannel channel = new RecordingChannel(mail("a.bin", new byte[1 << 20]));

    try (Document mail = Document.open(channel)) {
      // The transaction number of the header.
      channel.bytes[52]++;
      assertThatThrownBy(() -> readAll(mail))
          .isInstanceOfSatisfying(
              CompoundFileException.class,
              e -> assertThat(e.reason()).isEqualTo(CompoundFileException.Reason.CHANGED));
    }
  }

  @Test
  void anArrayIsReadWhereItIs() throws IOException {
    byte[] file = mail("a.txt", "first".getBytes(ISO_8859_1));

    try (Document mail = Document.open(file);
        EmbeddedFiles files = mail.embeddedFiles()) {
      file[new String(file, ISO_8859_1).indexOf("first")] = 'F';
      assertThat(files.next().newInputStream()).hasContent("First");
    }
  }

  private static int readAll(Document document) throws IOException {
    int count = 0;
    try (EmbeddedFiles files = document.embeddedFiles()) {
      for (EmbeddedFile file = files.next(); file != null; file = files.next()) {
        file.writeTo(OutputStream.nullOutputStream());
        count++;
      }
      assertThat(files.problems()).isEmpty();
    }
    return count;
  }
}
