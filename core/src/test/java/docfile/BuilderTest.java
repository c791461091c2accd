package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFileException.Reason;
import docfile.testkit.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuilderTest {
  @Test
  void theSameContentsGiveTheSameBytesInAnyOrder() throws IOException {
    CompoundFileBuilder forward = new CompoundFileBuilder().addStream("a/x", Bytes.random(10));
    Samples.bytes(forward);
    forward.addStream("b", Bytes.random(5000));
    CompoundFileBuilder backward =
        new CompoundFileBuilder()
            .addStream("/b", Bytes.random(5000))
            .addStream("a/x", Bytes.random(10));
    assertThat(Samples.bytes(forward)).isEqualTo(Samples.bytes(backward));

    CompoundFile edited = CompoundFile.inMemory();
    edited.root().putStream("b", Bytes.random(99_999));
    edited.commit();
    edited.root().createStorage("a").putStream("x", Bytes.random(10));
    edited.root().stream("b").newOutputStream().write(Bytes.random(5000));
    assertThat(Samples.copy(edited)).isEqualTo(Samples.bytes(forward));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 9, only 9 of",
    "10, 11, more than",
    "5000, 4999, only 4999 of",
    "0, 1, more than"
  })
  void aSourceMustGiveWhatWasDeclared(int declared, int given, String message) throws IOException {
    CompoundFileBuilder builder =
        new CompoundFileBuilder()
            .addStream("a", declared, () -> new ByteArrayInputStream(new byte[given]));
    assertThatIOException()
        .isThrownBy(() -> Samples.bytes(builder))
        .withMessageContaining("/a: the source gave " + message);
  }

  @ParameterizedTest
  @CsvSource({"V3, 2147483000", "V3, 9223372036854775807", "V4, 9223372036854775807"})
  void tooMuchIsRefusedBeforeAnyByteIsWritten(Version version, long size) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder(Options.defaults().withVersion(version));
    builder.addStream("a", size, InputStream::nullInputStream);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(Samples.fault(() -> builder.writeTo(out)).reason()).isEqualTo(Reason.TOO_LARGE);
    assertThat(out.size()).isZero();
  }

  @Test
  void aRefusedCallAddsNothing() throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder().addStream("a", new byte[1]);
    assertThatThrownBy(() -> builder.addStream("A", new byte[1]))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThatThrownBy(() -> builder.addStorage("a/b"))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThatIllegalArgumentException().isThrownBy(() -> builder.addStream("b/c:d", new byte[1]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.addStream("b/c", -1, InputStream::nullInputStream));
    assertThat(Samples.listing(Samples.bytes(builder)))
        .isEqualTo(Samples.listing(Map.of("/a", new byte[1])));
  }

  @Test
  void restoresWhatTheFormatForbids() throws IOException {
    Metadata metadata = Metadata.NONE.withCreated(Instant.EPOCH).withStateBits(3);
    CompoundFileBuilder builder =
        new CompoundFileBuilder()
            .headerClsid(new UUID(3, 4))
            .restoreStorage(List.of(), metadata)
            .restoreStream(List.of("a/b"), metadata, 0, InputStream::nullInputStream);
    CompoundFile file = CompoundFile.open(Samples.bytes(builder));
    assertThat(file.headerClsid()).isEqualTo(new UUID(3, 4));
    assertThat(file.root().walk().map(Entry::metadata)).containsExactly(metadata, metadata);
    assertThat(file.root().child("a/b")).isPresent();
  }

  @Test
  void aStorageBecomesAFileOfItsOwn() throws IOException {
    Metadata metadata = Metadata.NONE.withClsid(new UUID(1, 2)).withCreated(Instant.EPOCH);
    byte[] outer =
        Samples.bytes(
            new CompoundFileBuilder().addStorage("a", metadata).addStream("a/b", Bytes.random(9)));
    ByteArrayOutputStream inner = new ByteArrayOutputStream();
    CompoundFile.open(outer).root().storage("a").writeTo(inner);
    assertThat(CompoundFile.open(inner.toByteArray()).root().clsid()).isEqualTo(metadata.clsid());
    assertThat(Samples.listing(inner.toByteArray()))
        .isEqualTo(Samples.listing(Map.of("/b", Bytes.random(9))));
    assertThat(Samples.rules(inner.toByteArray())).isEmpty();
  }
}
